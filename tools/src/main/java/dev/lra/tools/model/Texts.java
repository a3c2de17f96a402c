package dev.lra.tools.model;

import dev.lra.model.Alphabet;
import dev.lra.model.TextModel;
import java.text.Normalizer;
import java.util.stream.IntStream;

/** How prompts reach a model, alike in training and afterwards. */
public final class Texts {
  /** The characters in a sample. */
  public static final int USUAL_LENGTH = 300;

  private Texts() {}

  /** Makes é one character, whether it was saved as one or as a letter and an accent. */
  static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Returns a line end, or the model's first character if it knows none. */
  public static String usualPrompt(TextModel model) {
    Alphabet alphabet = model.alphabet();
    boolean hasLines =
        IntStream.range(0, alphabet.size()).anyMatch(i -> alphabet.character(i) == '\n');
    return hasLines ? "\n" : Character.toString(alphabet.character(0));
  }
}
