package dev.lra.data;

import dev.lra.data.Layout.Part;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** The files that lie in the jar, beside this class. */
final class Resources {
  private Resources() {}

  static Layout sample() {
    List<Source> files =
        KnownSet.FILES.stream()
            .map(file -> "sample/" + file)
            .map(name -> Source.of(name, read(name)))
            .toList();
    return new Layout(
        new Part(files.get(0), Optional.of(files.get(1))),
        Optional.of(new Part(files.get(2), Optional.of(files.get(3)))));
  }

  static byte[] read(String name) {
    try (InputStream in = Resources.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException("the jar lacks it");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw DataException.unreadable(name, e);
    }
  }
}
