package dev.lra.data.search;

import dev.lra.data.sheet.TextFormat;
import dev.lra.data.source.Source;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the words in a file's path say about it.
 *
 * @param family the words that are left, which the files of one data set share
 */
record FileName(Source source, SplitName split, boolean labels, List<String> family) {
  private static final Set<String> LABELS =
      Set.of("labels", "label", "y", "target", "targets", "lbl", "lbls", "idx1");
  private static final Set<String> FEATURES =
      Set.of("images", "image", "imgs", "img", "x", "features", "inputs", "idx3");
  private static final Set<String> SHEETS =
      Stream.concat(
              Stream.of("xlsx", "xlsm", "xls", "xlsb", "ods", "ts"),
              TextFormat.ALL.stream().map(TextFormat::extension))
          .collect(Collectors.toUnmodifiableSet());
  private static final Set<String> FILLER =
      Set.of(
          "data", "set", "idx", "idx2", "ubyte", "int", "gz", "npy", "npz", "zip", "csv", "tsv",
          "txt");

  /** Reads the path of {@code source} below {@code root}. */
  static FileName of(Source source, String root) {
    String path = source.name().substring(root.length());
    // numpy.savez numbers the arrays that have no name: the data comes first, then its labels.
    List<String> words =
        SplitName.words(path.replace("arr_0.npy", "").replace("arr_1.npy", "labels")).toList();
    boolean labels = false;
    for (String word : words) {
      labels = LABELS.contains(word) || (labels && !FEATURES.contains(word));
    }
    return new FileName(
        source,
        SplitName.of(path),
        labels,
        words.stream().filter(FileName::isOwn).distinct().toList());
  }

  /** Returns the last extension but for gzip's, such as {@code csv}. */
  static String extension(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("(\\.gz)+$", "");
    return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
  }

  /** Returns whether the file is named as IDX files are. */
  boolean idx() {
    return SplitName.words(source.fileName())
        .anyMatch(w -> w.startsWith("idx") || w.equals("ubyte"));
  }

  boolean table() {
    return Set.of("csv", "tsv", "txt").contains(extension(source.name())) || sheet();
  }

  /** Returns whether it is named as a workbook or a text format is. Excel's lock files are not. */
  boolean sheet() {
    return SHEETS.contains(extension(source.name())) && !source.fileName().startsWith("~$");
  }

  @Override
  public String toString() {
    return source.name();
  }

  private static boolean isOwn(String word) {
    return SplitName.of(word) == SplitName.UNNAMED
        && Stream.of(LABELS, FEATURES, FILLER, SHEETS).noneMatch(known -> known.contains(word));
  }
}
