package dev.lra.data.search;

import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.picture.FoundPictures;
import dev.lra.data.sheet.TextFormat;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which files hold the training rows, the test rows and their labels, judged by their names.
 *
 * <p>A file that is not named as a test or validation file serves for training if there is no
 * other. Test rows without labels, such as Kaggle's, are left for prediction. If one file of rows
 * has a file of labels, other files beside it are left out with a note. A workbook or ARFF file is
 * used only if the folder has no IDX, NumPy or CSV data.
 *
 * <p>A file that is named directly brings the labels beside it, and an IDX training file also
 * brings its test set. That is how one part of EMNIST is picked from a folder that has them all.
 */
public record Layout(Part train, Optional<Part> test) {
  private static final int DEEPEST = 4;
  private static final int MOST_FILES = 2_000;

  /**
   * The file of some rows, and that of their labels if they have their own.
   *
   * @param pictures the rows, if they are in many files. Then {@code data} is only a name.
   */
  public record Part(Source data, Optional<Source> labels, Optional<FoundPictures> pictures) {
    public Part(Source data, Optional<Source> labels) {
      this(data, labels, Optional.empty());
    }

    static Part of(FoundPictures pictures) {
      return new Part(
          Source.of(pictures.origin(), new byte[0]), Optional.empty(), Optional.of(pictures));
    }
  }

  /** Searches a folder and those below it, pictures aside. An {@code .npz} counts as a folder. */
  public static List<Source> search(Path folder) {
    List<Source> sources = new ArrayList<>();
    collect(folder, DEEPEST, sources);
    return sources;
  }

  /**
   * Returns those of {@code sources} that are named for the same part as the IDX file {@code name}.
   */
  public static List<Source> idxFilesLike(String name, String root, List<Source> sources) {
    FileName wanted = FileName.of(Source.of(name, new byte[0]), "");
    return sources.stream()
        .map(source -> FileName.of(source, root))
        .filter(f -> f.idx() && f.split() == wanted.split() && f.labels() == wanted.labels())
        .map(FileName::source)
        .toList();
  }

  /** Returns the files that may hold rows. */
  static List<FileName> rowFiles(String root, List<Source> sources) {
    List<FileName> files = candidates(root, sources);
    // A lone trees_with_labels.csv holds rows, and a lone labels.txt the names of classes.
    boolean alone = files.size() == 1 && !files.get(0).family().isEmpty();
    return files.stream().filter(file -> alone || !file.labels()).toList();
  }

  /** Chooses among files whose names all start with {@code root}. */
  static Layout of(String root, List<Source> sources, Notes notes) {
    List<FileName> files = candidates(root, sources);
    if (files.stream().anyMatch(file -> file.idx() && file.split() == SplitName.TRAIN)) {
      // Collections often carry the same rows a second time as CSV.
      files = files.stream().filter(FileName::idx).toList();
    }
    if (files.size() == 1 && files.get(0).table()) {
      return new Layout(new Part(files.get(0).source(), Optional.empty()), Optional.empty());
    }
    List<FileName> data = files.stream().filter(file -> !file.labels()).toList();
    if (data.isEmpty()) {
      throw Refusal.of(
          "%s holds no IDX, NumPy or CSV file of rows, no workbook, no %s and no pictures; name the folder or file that"
              + " has the data.",
          root, String.join(", no ", TextFormat.ALL.stream().map(TextFormat::name).toList()));
    }
    SplitName first = Collections.min(data.stream().map(FileName::split).toList());
    FileName train =
        only(
            root, withLabels(data.stream().filter(f -> f.split() == first).toList(), files, notes));
    if (first.compareTo(SplitName.TEST) >= 0) {
      notes.add("%s has no training file, so the rows are those of %s.", root, train);
      return new Layout(part(train, files), Optional.empty());
    }
    data.stream()
        .filter(file -> file.split() == SplitName.VALIDATION)
        .forEach(file -> notes.add("%s is not used: validation rows are drawn anew.", file));
    return new Layout(part(train, files), test(train, files, true));
  }

  /** Finds the labels of a named array beside it, and if asked the test files of an IDX file. */
  static Layout ofFile(Path file, Source source, boolean withTest) {
    if (Cifar.isBatch(source.fileName()) && Files.isRegularFile(file)) {
      return new Layout(Part.of(Cifar.of(file)), Optional.empty());
    }
    Path parent = Optional.ofNullable(file.getParent()).orElse(Path.of(""));
    FileName named = FileName.of(source, parent.toString());
    List<FileName> family = new ArrayList<>();
    if (!named.labels()
        && Input.formatOf(source) != Format.PICTURE
        && Files.isRegularFile(file)
        && Files.isReadable(parent)) {
      for (Path sibling : list(parent)) {
        if (Files.isRegularFile(sibling)) {
          family.add(FileName.of(Source.of(sibling), parent.toString()));
        }
      }
      family.removeIf(other -> !other.family().equals(named.family()) || !holdsData(other));
    }
    boolean paired = withTest && named.idx() && named.split() == SplitName.TRAIN;
    return new Layout(
        part(named, family),
        paired
            ? test(named, family.stream().filter(FileName::idx).toList(), false)
            : Optional.empty());
  }

  /** A workbook or ARFF file beside other data is usually where that data was exported from. */
  private static List<FileName> candidates(String root, List<Source> sources) {
    List<FileName> all =
        sources.stream()
            .filter(source -> !source.fileName().startsWith("."))
            .map(source -> FileName.of(source, root))
            .sorted(Comparator.comparing(file -> file.source().name().endsWith(".gz")))
            .toList();
    List<FileName> data = all.stream().filter(Layout::holdsData).toList();
    return data.isEmpty() ? all.stream().filter(FileName::sheet).toList() : data;
  }

  /** Passes over what lies beside rows that have a file of labels, such as the classes' names. */
  private static List<FileName> withLabels(List<FileName> data, List<FileName> files, Notes notes) {
    List<FileName> paired =
        data.stream()
            .filter(file -> related(file, labels(file, files), false).isPresent())
            .toList();
    if (paired.isEmpty()) {
      return data;
    }
    data.stream()
        .filter(file -> !paired.contains(file))
        .forEach(file -> notes.add("%s is not used: the rows are %s.", file, paired.get(0)));
    return paired;
  }

  private static boolean holdsData(FileName file) {
    String extension = FileName.extension(file.source().name());
    if (file.idx() || Set.of("npy", "csv", "tsv").contains(extension)) {
      return true;
    } else if (extension.equals("txt")) {
      return file.split() != SplitName.UNNAMED || file.labels();
    }
    return Set.of("", "bin", "dat").contains(extension)
        && !Cifar.isBatch(file.source().fileName())
        && Input.formatOf(file.source()).isArray();
  }

  private static Optional<Part> test(FileName train, List<FileName> files, boolean anyFamily) {
    List<FileName> tests =
        files.stream().filter(file -> file.split() == SplitName.TEST && !file.labels()).toList();
    return related(train, tests, anyFamily).map(test -> part(test, files));
  }

  private static Part part(FileName data, List<FileName> files) {
    return new Part(
        data.source(), related(data, labels(data, files), !data.table()).map(FileName::source));
  }

  private static List<FileName> labels(FileName data, List<FileName> files) {
    return files.stream()
        .filter(file -> file.labels() && file.split() == data.split())
        .sorted(Comparator.comparing(file -> file.table() != data.table()))
        .toList();
  }

  /** Returns the first of the same family as {@code file}, or else perhaps the only one. */
  private static Optional<FileName> related(FileName file, List<FileName> others, boolean any) {
    return others.stream()
        .filter(other -> other.family().equals(file.family()))
        .findFirst()
        .or(() -> any && others.size() == 1 ? Optional.of(others.get(0)) : Optional.empty());
  }

  /** Returns the first, if the rest are its copies: packed, or in a folder of their own name. */
  private static FileName only(String root, List<FileName> files) {
    FileName first = files.get(0);
    if (files.stream()
        .anyMatch(f -> !f.family().equals(first.family()) || f.table() != first.table())) {
      throw Refusal.of(
          "%s holds more than one data set (%s); name the one file or folder with %s.",
          root, Sentence.first(6, files.stream().map(FileName::toString).toList()), Mentions.DATA);
    }
    return first;
  }

  private static void collect(Path folder, int depth, List<Source> into) {
    for (Path path : list(folder)) {
      if (Files.isDirectory(path)) {
        if (depth > 1 && Files.isReadable(path)) {
          collect(path, depth - 1, into);
        }
      } else if (path.toString().endsWith(".npz")) {
        into.addAll(unzip(path));
      } else if (Files.isRegularFile(path) && !Folder.isPicture(path.toString())) {
        into.add(Source.of(path));
      }
      if (into.size() > MOST_FILES) {
        throw Refusal.of(
            "The search for data met more than %,d files by %s; name the folder or file that has"
                + " the data.",
            MOST_FILES, folder);
      }
    }
  }

  private static List<Source> unzip(Path file) {
    Format format = Input.formatOf(Source.of(file));
    if (format != Format.ZIP) {
      throw format.refusal(file, "a zip of arrays");
    }
    return Source.entries(file);
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.filter(p -> !String.valueOf(p.getFileName()).startsWith(".")).sorted().toList();
    } catch (IOException e) {
      throw Refusal.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw Refusal.unreadable(folder, new IOException(e.getMessage(), e));
    }
  }
}
