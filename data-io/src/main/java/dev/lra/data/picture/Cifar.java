package dev.lra.data.picture;

import dev.lra.data.ImageShape;
import dev.lra.data.io.Input;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.io.TextEncoding;
import dev.lra.numeric.Sentence;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * CIFAR-10's binary batches. A record is a label byte and then a red, a green and a blue plane. The
 * files have no header, so they are known by their names.
 *
 * <p>The names are {@code data_batch_1.bin} to {@code data_batch_5.bin} and {@code test_batch.bin}.
 * The classes are named by {@code batches.meta.txt}.
 *
 * @param classes the name of each label
 */
public record Cifar(String origin, List<Source> batches, List<String> classes)
    implements FoundPictures {
  private static final ImageShape SHAPE = new ImageShape(32, 32, 3);
  private static final int PLANE = 32 * 32;
  private static final int RECORD = 1 + 3 * PLANE;
  private static final int CLASSES = 10;
  private static final int TRAINING_BATCHES = 5;
  private static final String TRAIN = "data_batch_\\d\\.bin";
  private static final String TEST = "test_batch\\.bin";
  private static final String NAMES = "batches.meta.txt";

  /** Checks that the batches are whole. */
  public Cifar {
    for (Source batch : batches) {
      if (batch.size() == 0 || batch.size() % RECORD != 0) {
        throw Refusal.of(
            "%s is cut off or no batch of CIFAR-10: its %,d bytes are not records of %,d; copy or"
                + " fetch it again.",
            batch.name(), batch.size(), RECORD);
      }
    }
  }

  public static boolean isBatch(String fileName) {
    return fileName.matches(TRAIN + "|" + TEST);
  }

  /** Returns one batch, with the names of the classes if they lie beside it. */
  public static Cifar of(Path batch) {
    Optional<Source> names =
        Optional.of(batch.resolveSibling(NAMES)).filter(Files::isRegularFile).map(Source::of);
    return new Cifar(batch.toString(), List.of(Source.of(batch)), classes(names));
  }

  static Optional<PictureFolder> find(String root, List<Entry> files) {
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
    Optional<FoundPictures> testRows =
        test.stream().findFirst().map(batch -> new Cifar(batch.name(), test, classes));
    List<Sentence> notes =
        train.size() < TRAINING_BATCHES
            ? List.of(
                Sentence.of("%s has %s of CIFAR-10's five training batches.", root, train.size()))
            : List.of();
    return Optional.of(
        train.isEmpty()
            ? new PictureFolder(testRows.orElseThrow(), Optional.empty(), Optional.empty(), notes)
            : new PictureFolder(
                new Cifar(root, train, classes), testRows, Optional.empty(), notes));
  }

  @Override
  public int count() {
    return Math.toIntExact(batches.stream().mapToLong(Source::size).sum() / RECORD);
  }

  @Override
  public void giveTo(Consumer<List<Item>> reader) {
    for (Source batch : batches) {
      try (Input input = Input.openPlain(batch)) {
        byte[] bytes = input.bytes(batch.size());
        input.requireEnd();
        reader.accept(
            IntStream.range(0, bytes.length / RECORD)
                .mapToObj(i -> item(batch, bytes, i))
                .toList());
      }
    }
  }

  private Item item(Source batch, byte[] bytes, int record) {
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
    return new Picture(new Pixels(SHAPE, samples));
  }

  private static List<Source> named(List<Entry> files, String pattern) {
    return files.stream().filter(f -> f.fileName().matches(pattern)).map(Entry::source).toList();
  }

  private static List<String> classes(Optional<Source> file) {
    if (file.isEmpty()) {
      return IntStream.range(0, CLASSES).mapToObj(Integer::toString).toList();
    }
    try (Input input = Input.open(file.get())) {
      return TextEncoding.reader(input)
          .lines()
          .map(String::strip)
          .filter(name -> !name.isEmpty())
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw TextEncoding.undecodable(file.get());
    }
  }
}
