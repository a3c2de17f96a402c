package dev.lra.data.picture;

import dev.lra.data.io.Source;
import dev.lra.data.io.TextEncoding;
import java.util.List;
import java.util.stream.Stream;

/**
 * A file in a folder or a zip.
 *
 * @param path the folders that lead to it, and then its own name
 */
record Entry(List<String> path, Source source) implements Comparable<Entry> {
  static Entry of(Stream<String> path, Source source) {
    return new Entry(path.map(TextEncoding::composed).toList(), source);
  }

  /** Returns the outermost folder, or nothing for a file that lies at the top. */
  String folder() {
    return path.size() > 1 ? path.get(0) : "";
  }

  /** Returns the same file as seen from inside its outermost folder. */
  Entry inside() {
    return new Entry(path.subList(1, path.size()), source);
  }

  String fileName() {
    return path.get(path.size() - 1);
  }

  /** Orders by character code, which no file system and no locale changes. */
  @Override
  public int compareTo(Entry other) {
    for (int i = 0; i < Math.min(path.size(), other.path.size()); i++) {
      int order = path.get(i).compareTo(other.path.get(i));
      if (order != 0) {
        return order;
      }
    }
    return source.name().compareTo(other.source.name());
  }
}
