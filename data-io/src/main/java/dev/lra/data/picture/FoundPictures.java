package dev.lra.data.picture;

import dev.lra.data.source.Source;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Pictures that have been found, and are yet to be decoded.
 *
 * @param origin what messages call them all
 * @param files the file of each, if each has its own
 * @param batches give the pictures in their order, some at a time
 */
public record FoundPictures(
    String origin, int count, List<Source> files, List<Supplier<List<Item>>> batches) {
  /** A picture that can be decoded. Its label is empty if it has none. */
  public record Item(String name, String label, Supplier<Picture> picture) {}

  /** Returns pictures with a file each. */
  public static FoundPictures of(
      String origin, List<Source> files, Function<Source, String> label) {
    List<Item> items =
        files.stream().map(f -> new Item(f.name(), label.apply(f), () -> Picture.read(f))).toList();
    return new FoundPictures(origin, items.size(), files, List.of(() -> items));
  }

  /** Returns pictures in memory, without labels. */
  public static FoundPictures of(List<BufferedImage> images) {
    List<Item> items = new ArrayList<>();
    for (BufferedImage image : images) {
      String name = "image " + (items.size() + 1);
      items.add(new Item(name, "", () -> Picture.of(name, image)));
    }
    return new FoundPictures("The list of images", items.size(), List.of(), List.of(() -> items));
  }

  /** Returns whether there are two classes or more. A batch of many is taken to have them. */
  public boolean hasClasses() {
    return files.isEmpty() || batches.get(0).get().stream().map(Item::label).distinct().count() > 1;
  }
}
