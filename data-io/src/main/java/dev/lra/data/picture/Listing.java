package dev.lra.data.picture;

import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The files below a folder or in a zip, in order, without what systems and editors leave behind.
 */
record Listing(List<Entry> pictures, List<Entry> others) {
  /** Those that Java cannot read are here too, so that they are refused and not passed over. */
  private static final Set<String> EXTENSIONS =
      Set.of(
          ("png jpg jpeg jpe jfif gif bmp wbmp tif tiff "
                  + "webp heic heif avif jxl jp2 pbm pgm ppm pnm tga dcm")
              .split(" "));

  private static final Set<String> LITTER =
      Set.of("__macosx", "__pycache__", "@eadir", "$recycle.bin", "thumbs.db", "desktop.ini");

  private static final int DEEPEST = 16;

  static Listing of(Path folder) {
    List<Entry> entries = new ArrayList<>();
    try {
      Files.walkFileTree(
          folder, Set.of(FileVisitOption.FOLLOW_LINKS), DEEPEST, new Walk(folder, entries));
    } catch (IOException e) {
      throw Refusal.unreadable(folder, e);
    }
    return sorted(entries);
  }

  /** Lists the entries of a zip, whose names all start with {@code root}. */
  static Listing of(String root, List<Source> sources) {
    List<Entry> entries = new ArrayList<>();
    for (Source source : sources) {
      Stream<String> path = Stream.of(source.name().substring(root.length()).split("[/\\\\]"));
      Entry entry = Entry.of(path.filter(name -> !name.isEmpty() && !name.equals(".")), source);
      if (!entry.path().isEmpty() && entry.path().stream().noneMatch(Listing::isLitter)) {
        entries.add(entry);
      }
    }
    return sorted(entries);
  }

  static boolean isPicture(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot >= 0 && EXTENSIONS.contains(fileName.substring(dot + 1).toLowerCase(Locale.ROOT));
  }

  private static Listing sorted(List<Entry> entries) {
    entries.sort(null);
    return new Listing(
        entries.stream().filter(entry -> isPicture(entry.fileName())).toList(),
        entries.stream().filter(entry -> !isPicture(entry.fileName())).toList());
  }

  private static boolean isLitter(String name) {
    return name.startsWith(".") || LITTER.contains(name.toLowerCase(Locale.ROOT));
  }

  private static final class Walk extends SimpleFileVisitor<Path> {
    private final Path root;
    private final List<Entry> entries;

    Walk(Path root, List<Entry> entries) {
      this.root = root;
      this.entries = entries;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return isPassedOver(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    /** A link that leads nowhere is kept, to be named when it is read. */
    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (!isPassedOver(file) && !attributes.isOther()) {
        long size = attributes.size();
        entries.add(
            Entry.of(
                StreamSupport.stream(root.relativize(file).spliterator(), false)
                    .map(Path::toString),
                new Source(file.toString(), size, size, () -> Files.newInputStream(file))));
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
      if (failure instanceof FileSystemLoopException || isPassedOver(file)) {
        return FileVisitResult.CONTINUE;
      }
      throw Refusal.unreadable(file, failure);
    }

    private boolean isPassedOver(Path path) {
      return !path.equals(root) && isLitter(String.valueOf(path.getFileName()));
    }
  }
}
