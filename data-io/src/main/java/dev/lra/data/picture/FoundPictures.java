package dev.lra.data.picture;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Pictures that have been found, and are yet to be decoded. */
public interface FoundPictures {
  /** A picture that can be decoded. Its label is empty if it has none. */
  record Item(String name, String label, Supplier<Picture> picture) {}

  /** Returns what messages call them all. */
  String origin();

  int count();

  /** Gives the pictures to a reader in their order, some at a time. */
  void giveTo(Consumer<List<Item>> reader);

  /** Returns pictures in memory, without labels. */
  static FoundPictures of(List<BufferedImage> images) {
    return new InMemory("The list of images", images.size(), images);
  }

  /** Such pictures. */
  record InMemory(String origin, int count, List<BufferedImage> images) implements FoundPictures {
    @Override
    public void giveTo(Consumer<List<Item>> reader) {
      reader.accept(IntStream.range(0, count).mapToObj(this::item).toList());
    }

    private Item item(int index) {
      String name = "image " + (index + 1);
      return new Item(name, "", () -> Picture.of(name, images.get(index)));
    }
  }
}
