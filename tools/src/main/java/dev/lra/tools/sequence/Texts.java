package dev.lra.tools.sequence;

import dev.lra.data.TextFile;
import dev.lra.recurrent.Alphabet;
import dev.lra.recurrent.TextModel;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.stream.IntStream;

/** How texts and prompts reach a model, alike in training and afterwards. */
final class Texts {
  /** The characters in a sample. */
  static final int USUAL_LENGTH = 300;

  private Texts() {}

  static String read(Path file) {
    return composed(TextFile.read(file));
  }

  /** Makes é one character, whether it was saved as one or as a letter and an accent. */
  static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Returns a line end, or the model's first character if it knows none. */
  static String usualPrompt(TextModel model) {
    Alphabet alphabet = model.alphabet();
    boolean hasLines =
        IntStream.range(0, alphabet.size()).anyMatch(i -> alphabet.character(i) == '\n');
    return hasLines ? "\n" : Character.toString(alphabet.character(0));
  }
}
