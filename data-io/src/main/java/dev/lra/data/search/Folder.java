package dev.lra.data.search;

import dev.lra.data.message.Refusal;
import dev.lra.data.source.Source;
import dev.lra.data.source.Text;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.FileVisitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folder, perhaps in a zip, with the files in it and below it. They are in order of character
 * code, which no file system and no locale changes. What systems and editors leave behind is not
 * among them.
 */
public record Folder(String name, List<Entry> entries) {
  /** Those that Java cannot read are here too, so that they are refused and not passed over. */
  private static final Pattern PICTURE =
      Pattern.compile(
          "(?is).*\\.(png|jpg|jpeg|jpe|jfif|gif|bmp|wbmp|tif|tiff"
              + "|webp|heic|heif|avif|jxl|jp2|pbm|pgm|ppm|pnm|tga|dcm)");

  private static final Set<String> LITTER =
      Set.of("__macosx", "__pycache__", "@eadir", "$recycle.bin", "thumbs.db", "desktop.ini");
  private static final int DEEPEST = 16;

  /** A file, with the folders that lead to it and then its own name. */
  record Entry(List<String> path, Source source) {
    /** Returns the outermost folder, or nothing for a file that lies at the top. */
    String folder() {
      return path.size() > 1 ? path.get(0) : "";
    }
  }

  public static Folder of(Path root) {
    List<Entry> entries = new ArrayList<>();
    FileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return isLitter(pathOf(folder))
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          /** A link that leads nowhere is kept, to be named when it is read. */
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!attributes.isOther()) {
              entries.add(new Entry(pathOf(file), Source.of(file, attributes.size())));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            if (failure instanceof FileSystemLoopException || isLitter(pathOf(file))) {
              return FileVisitResult.CONTINUE;
            }
            throw Refusal.unreadable(file, failure);
          }

          private List<String> pathOf(Path file) {
            return names(
                root.relativize(file).toString(),
                Pattern.quote(root.getFileSystem().getSeparator()));
          }
        };
    try {
      Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), DEEPEST, visitor);
    } catch (IOException e) {
      throw Refusal.unreadable(root, e);
    }
    return sorted(root.toString(), entries.stream());
  }

  /** Takes the entries of a zip, whose names all start with {@code root}. */
  public static Folder of(String root, List<Source> sources) {
    return sorted(
        root,
        sources.stream()
            .map(s -> new Entry(names(s.name().substring(root.length()), "[/\\\\]"), s)));
  }

  public static boolean isPicture(String fileName) {
    return PICTURE.matcher(fileName).matches();
  }

  /** Returns the same folder with only its pictures, or with only its other files. */
  Folder only(boolean pictures) {
    return new Folder(
        name, entries.stream().filter(e -> isPicture(e.source.fileName()) == pictures).toList());
  }

  List<Source> files() {
    return entries.stream().map(Entry::source).toList();
  }

  /** Returns the files that lie in this folder itself. */
  List<Source> loose() {
    return entries.stream().filter(entry -> entry.folder().isEmpty()).map(Entry::source).toList();
  }

  /** Returns the folders in this one that have files, by name. */
  Map<String, Folder> folders() {
    Map<String, Folder> folders = new TreeMap<>();
    for (Entry entry : entries) {
      if (!entry.folder().isEmpty()) {
        Folder inner =
            folders.computeIfAbsent(
                entry.folder(), key -> new Folder(name + "/" + key, new ArrayList<>()));
        inner.entries.add(new Entry(entry.path.subList(1, entry.path.size()), entry.source));
      }
    }
    return folders;
  }

  /** Returns whether most files lie in this folder itself, so that its folders are no classes. */
  boolean isFlat() {
    return 2 * loose().size() > entries.size();
  }

  private static List<String> names(String path, String separator) {
    return Stream.of(path.split(separator))
        .filter(part -> !part.isEmpty() && !part.equals("."))
        .map(Text::composed)
        .toList();
  }

  private static boolean isLitter(List<String> path) {
    return path.stream()
        .anyMatch(part -> part.startsWith(".") || LITTER.contains(part.toLowerCase(Locale.ROOT)));
  }

  private static Folder sorted(String name, Stream<Entry> entries) {
    Comparator<Entry> order =
        Comparator.comparing(e -> e.path.toArray(String[]::new), Arrays::compare);
    return new Folder(
        name,
        entries
            .filter(entry -> !entry.path.isEmpty() && !isLitter(entry.path))
            .sorted(order.thenComparing(entry -> entry.source.name()))
            .toList());
  }
}
