package dev.lra.model;

import dev.lra.numeric.BadInputException;
import dev.lra.training.Sequence;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.Collectors;

/** The characters that a model knows. A character is a Unicode code point; they are kept sorted. */
public final class Alphabet {
  private final int[] characters;

  private Alphabet(int[] characters) {
    this.characters = characters;
  }

  /** Returns the characters that occur in {@code text}. */
  public static Alphabet of(String text) {
    BitSet seen = new BitSet();
    text.codePoints().forEach(seen::set);
    return new Alphabet(seen.stream().toArray());
  }

  /** Returns the number of characters. */
  public int size() {
    return characters.length;
  }

  /** Returns the code point that has the input and the output numbered {@code symbol}. */
  public int character(int symbol) {
    return characters[symbol];
  }

  /**
   * Returns a text as one-hot steps.
   *
   * @throws IllegalArgumentException if it has a character that this alphabet lacks
   */
  public Sequence encode(String text) {
    int[] symbols = new int[text.codePointCount(0, text.length())];
    for (int i = 0, at = 0; i < symbols.length; i++) {
      int character = text.codePointAt(at);
      symbols[i] = Arrays.binarySearch(characters, character);
      if (symbols[i] < 0) {
        throw unknown(character, 1 + text.chars().limit(at).filter(c -> c == '\n').count());
      }
      at += Character.charCount(character);
    }
    return Sequence.oneHot(symbols, size());
  }

  /** Returns the code points in decimal with commas between, which no tool will re-encode. */
  String toMetadata() {
    return Arrays.stream(characters).mapToObj(Integer::toString).collect(Collectors.joining(","));
  }

  static Alphabet fromMetadata(String text) {
    int[] characters =
        Arrays.stream(text.split(",", -1))
            .mapToInt(number -> number.matches("[0-9]{1,7}") ? Integer.parseInt(number) : -1)
            .toArray();
    for (int i = 0; i < characters.length; i++) {
      if (!Character.isValidCodePoint(characters[i])
          || (i > 0 && characters[i] <= characters[i - 1])) {
        throw new BadInputException("The model's alphabet is no rising list of code points");
      }
    }
    return new Alphabet(characters);
  }

  private static BadInputException unknown(int character, long line) {
    String shown =
        Character.isISOControl(character) ? "" : "'" + Character.toString(character) + "' ";
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "The model does not know the character %s(U+%04X) in line %d: remove it, or train on a"
                + " text that has it",
            shown,
            character,
            line));
  }
}
