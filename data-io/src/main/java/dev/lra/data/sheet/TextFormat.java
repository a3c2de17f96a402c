package dev.lra.data.sheet;

import dev.lra.data.source.Source;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A way to write a table as text, other than with separators as in CSV. Each is tried on a file's
 * content before CSV is.
 *
 * @param name what messages call it
 * @param extension in lower case and without the dot. It serves only to find a file in a folder.
 * @param test tells the format from the start of any text, and refuses nothing
 * @param opener opens a text that passed the test
 */
public record TextFormat(
    String name, String extension, Predicate<Source> test, Function<Source, Sheet> opener) {
  /** The formats, in the order in which they are tried. To add one, add a line. */
  public static final List<TextFormat> ALL =
      List.of(new TextFormat("ARFF", "arff", Arff::is, Arff::open));
}
