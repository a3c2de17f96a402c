package dev.lra.data.search;

import dev.lra.data.ImageShape;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.picture.FoundPictures;
import dev.lra.data.picture.FoundPictures.Item;
import dev.lra.data.picture.Picture;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import dev.lra.data.source.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * CIFAR-10's binary batches. A record is a label byte and then a red, a green and a blue plane. The
 * files have no header, so they are known by their names.
 *
 * <p>The names are {@code data_batch_1.bin} to {@code data_batch_5.bin} and {@code test_batch.bin}.
 * The classes are named by {@code batches.meta.txt}.
 */
public final class Cifar {
  private static final ImageShape SHAPE = new ImageShape(32, 32, 3);
  private static final int PLANE = 32 * 32;
  private static final int RECORD = 1 + 3 * PLANE;
  private static final int CLASSES = 10;
  private static final int TRAINING_BATCHES = 5;
  private static final String TRAIN = "data_batch_\\d\\.bin";
  private static final String TEST = "test_batch\\.bin";
  private static final String NAMES = "batches.meta.txt";

  private Cifar() {}

  static boolean isBatch(String fileName) {
    return fileName.matches(TRAIN + "|" + TEST);
  }

  /** Returns one batch, with the names of the classes if they lie beside it. */
  public static FoundPictures of(Path batch) {
    Optional<Source> names =
        Optional.of(batch.resolveSibling(NAMES)).filter(Files::isRegularFile).map(Source::of);
    return of(batch.toString(), List.of(Source.of(batch)), classes(names));
  }

  static Optional<PictureFolder> find(String root, List<Source> files) {
    List<Source> train = named(files, TRAIN);
    List<Source> test = named(files, TEST);
    if (train.isEmpty() && test.isEmpty()) {
      return Optional.empty();
    } else if (test.size() > 1
        || train.stream().map(Source::fileName).distinct().count() < train.size()) {
      throw Refusal.of(
          "%s holds CIFAR-10 more than once; name one folder with %s.", root, Mentions.DATA);
    }
    List<String> classes = classes(named(files, NAMES).stream().findFirst());
    Optional<FoundPictures> tested =
        test.stream().findFirst().map(b -> of(b.name(), test, classes));
    Notes notes = new Notes();
    if (train.size() < TRAINING_BATCHES) {
      notes.add("%s has %s of CIFAR-10's five training batches.", root, train.size());
    }
    return Optional.of(
        train.isEmpty()
            ? new PictureFolder(tested.orElseThrow(), Optional.empty(), Optional.empty(), notes)
            : new PictureFolder(of(root, train, classes), tested, Optional.empty(), notes));
  }

  private static FoundPictures of(String origin, List<Source> files, List<String> classes) {
    List<Supplier<List<Item>>> batches = new ArrayList<>();
    for (Source batch : files) {
      if (batch.size() == 0 || batch.size() % RECORD != 0) {
        throw Refusal.of(
            "%s is cut off or no batch of CIFAR-10: its %,d bytes are not records of %,d; copy or"
                + " fetch it again.",
            batch, batch.size(), RECORD);
      }
      batches.add(() -> items(batch, classes));
    }
    int count = Math.toIntExact(files.stream().mapToLong(Source::size).sum() / RECORD);
    return new FoundPictures(origin, count, List.of(), batches);
  }

  private static List<Item> items(Source batch, List<String> classes) {
    try (Input input = Input.openPlain(batch)) {
      byte[] bytes = input.bytes(batch.size());
      input.requireEnd();
      return IntStream.range(0, bytes.length / RECORD)
          .mapToObj(i -> item(batch, bytes, i, classes))
          .toList();
    }
  }

  private static Item item(Source batch, byte[] bytes, int record, List<String> classes) {
    int label = bytes[record * RECORD] & 0xFF;
    if (label >= classes.size()) {
      throw Refusal.of(
          "%s has the label %d in record %,d, but there are %d classes; copy or fetch it again.",
          batch.name(), label, record + 1, classes.size());
    }
    return new Item(batch.name(), classes.get(label), () -> picture(bytes, record * RECORD + 1));
  }

  private static Picture picture(byte[] bytes, int start) {
    char[] samples = new char[3 * PLANE];
    for (int channel = 0; channel < 3; channel++) {
      for (int pixel = 0; pixel < PLANE; pixel++) {
        samples[3 * pixel + channel] = (char) (bytes[start + channel * PLANE + pixel] & 0xFF);
      }
    }
    return Picture.ofBytes(SHAPE, samples);
  }

  private static List<Source> named(List<Source> files, String pattern) {
    return files.stream().filter(f -> f.fileName().matches(pattern)).toList();
  }

  private static List<String> classes(Optional<Source> file) {
    return file.isEmpty()
        ? IntStream.range(0, CLASSES).mapToObj(Integer::toString).toList()
        : Text.read(
            file.get(), text -> text.lines().map(String::strip).filter(n -> !n.isEmpty()).toList());
  }
}
