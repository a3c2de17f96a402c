package dev.lra.data;

import dev.lra.data.io.Source;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the words in a file's path say about it.
 *
 * @param family the words that are left, which the files of one data set share
 */
record FileName(Source source, Split split, boolean labels, List<String> family) {
  /** The part of a data set that a file belongs to. */
  enum Split {
    TRAIN,
    UNNAMED,
    TEST,
    VALIDATION
  }

  private static final Pattern BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\b[xyXY])(?=[tT](rain|est))");
  private static final Set<String> TRAIN = Set.of("train", "training", "trn");
  private static final Set<String> TEST = Set.of("test", "testing", "t10k", "tst");
  private static final Set<String> VALIDATION = Set.of("val", "valid", "validation", "dev");
  private static final Set<String> LABELS =
      Set.of("labels", "label", "y", "target", "targets", "lbl", "lbls", "idx1");
  private static final Set<String> FEATURES =
      Set.of("images", "image", "imgs", "img", "x", "features", "inputs", "idx3");
  private static final Set<String> FILLER =
      Set.of(
          "data", "set", "idx", "idx2", "ubyte", "int", "gz", "npy", "npz", "zip", "csv", "tsv",
          "txt");

  /** Reads the path of {@code source} below {@code root}. */
  static FileName of(Source source, String root) {
    String path = source.name().substring(root.length());
    // numpy.savez numbers the arrays that have no name: the data comes first, then its labels.
    List<String> words =
        words(path.replace("arr_0.npy", "").replace("arr_1.npy", "labels")).toList();
    Split split = Split.UNNAMED;
    boolean labels = false;
    for (String word : words) {
      if (TRAIN.contains(word)) {
        split = Split.TRAIN;
      } else if (TEST.contains(word)) {
        split = Split.TEST;
      } else if (VALIDATION.contains(word)) {
        split = Split.VALIDATION;
      }
      labels = LABELS.contains(word) || (labels && !FEATURES.contains(word));
    }
    return new FileName(
        source, split, labels, words.stream().filter(FileName::isOwn).distinct().toList());
  }

  static Stream<String> words(String name) {
    return BREAK.splitAsStream(name).filter(w -> !w.isEmpty()).map(w -> w.toLowerCase(Locale.ROOT));
  }

  /** Returns the last extension but for gzip's, such as {@code csv}. */
  static String extension(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("(\\.gz)+$", "");
    return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
  }

  /** Returns whether the file is named as IDX files are. */
  boolean idx() {
    return words(source.fileName()).anyMatch(w -> w.startsWith("idx") || w.equals("ubyte"));
  }

  boolean table() {
    return Set.of("csv", "tsv", "txt").contains(extension(source.name()));
  }

  private static boolean isOwn(String word) {
    return Stream.of(TRAIN, TEST, VALIDATION, LABELS, FEATURES, FILLER)
        .noneMatch(known -> known.contains(word));
  }
}
