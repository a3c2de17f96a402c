package dev.lra.data.picture;

import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Pictures with a file each.
 *
 * @param labels the label of each file, which is empty if it has none; or no labels at all
 */
public record PictureFiles(String origin, List<Source> files, List<String> labels)
    implements FoundPictures {
  /** Returns these files, in their order, and all pictures below these folders, without labels. */
  public static PictureFiles of(List<Path> paths) {
    List<Source> files = new ArrayList<>();
    for (Path path : paths) {
      if (!Files.isDirectory(path)) {
        files.add(Source.of(path));
      } else if (!files.addAll(Listing.of(path).pictures().stream().map(Entry::source).toList())) {
        throw Refusal.of("%s holds no pictures; check the path.", path);
      }
    }
    String origin =
        paths.isEmpty() ? "" : Refusal.some(paths.stream().map(Path::toString).toList());
    return new PictureFiles(origin, files, List.of());
  }

  @Override
  public int count() {
    return files.size();
  }

  @Override
  public void giveTo(Consumer<List<Item>> reader) {
    List<Item> items = IntStream.range(0, files.size()).mapToObj(this::item).toList();
    Source.whileOpen(files, () -> reader.accept(items));
  }

  private Item item(int index) {
    Source file = files.get(index);
    String label = labels.isEmpty() ? "" : labels.get(index);
    return new Item(file.name(), label, () -> Picture.read(file));
  }
}
