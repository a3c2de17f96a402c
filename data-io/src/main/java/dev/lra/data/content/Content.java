package dev.lra.data.content;

import dev.lra.data.ImageShape;
import dev.lra.data.White;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * All that was read from one file. An example is a row of the table, or else a sequence of rows.
 *
 * @param origin the file
 * @param categories the cells of each feature that is a category; its column of the table is all 0
 * @param labels for each example; a column of classes, a column for each numeric target, or none
 * @param ties gives the groups and the times of a table, for which it may read the file again
 */
public record Content(
    String origin,
    Schema schema,
    Table table,
    Map<Integer, Labels> categories,
    List<Labels> labels,
    Names names,
    Optional<Sequences> steps,
    Tones tones,
    Supplier<Ties> ties) {
  /** So many images are enough to tell a background. */
  private static final int SAMPLE = 200;

  /**
   * What the user knows the examples by.
   *
   * @param places the place of each in its file, from 1
   * @param heading what heads the ids
   * @param ids a name for each, or none at all
   */
  public record Names(IntUnaryOperator places, String heading, List<String> ids) {
    public static final Names NONE = new Names(example -> example + 1, "", List.of());

    public Names select(int[] chosen) {
      List<String> kept = ids.isEmpty() ? ids : IntStream.of(chosen).mapToObj(ids::get).toList();
      return new Names(example -> places.applyAsInt(chosen[example]), heading, kept);
    }
  }

  /**
   * What a file says about values that may be pixels.
   *
   * @param bytes whether it declared unsigned bytes, which marks them as pixels
   * @param sixteenBits whether they are pictures of 16 bits, however dark
   * @param laidOn the colour, as 0xRRGGBB, behind pictures that were transparent
   */
  public record Tones(boolean bytes, boolean sixteenBits, Optional<Integer> laidOn) {
    public static final Tones NONE = new Tones(false, false, Optional.empty());
    public static final Tones BYTES = new Tones(true, false, Optional.empty());
  }

  /** Makes rows that hold only numbers. */
  public static Content of(String origin, Schema schema, Table table, Tones tones) {
    return new Content(
        origin,
        schema,
        table,
        Map.of(),
        List.of(),
        Names.NONE,
        Optional.empty(),
        tones,
        Ties::none);
  }

  public Content withCategories(Map<Integer, Labels> given) {
    return new Content(origin, schema, table, given, labels, names, steps, tones, ties);
  }

  public Content withLabels(List<Labels> given) {
    return new Content(origin, schema, table, categories, given, names, steps, tones, ties);
  }

  public Content withNames(Names given) {
    return new Content(origin, schema, table, categories, labels, given, steps, tones, ties);
  }

  public Content withTies(Supplier<Ties> given) {
    return new Content(origin, schema, table, categories, labels, names, steps, tones, given);
  }

  /** Returns the rows as the steps of sequences. Labels and names must then be theirs. */
  public Content withSteps(Sequences given) {
    Optional<Sequences> runs = Optional.of(given);
    return new Content(origin, schema, table, categories, labels, names, runs, tones, ties);
  }

  public Shape shape() {
    return schema.shape();
  }

  /** Returns the number of examples. */
  public int size() {
    return steps.isPresent() ? steps.get().size() : table.rows();
  }

  /** Returns the number of rows that an example has in the table. */
  public int length(int example) {
    return steps.isPresent() ? steps.get().length(example) : 1;
  }

  /** Returns the row of the table that holds one step of an example. */
  public int row(int example, int step) {
    Objects.checkIndex(example, size());
    int first = steps.isPresent() ? steps.get().start(example) : example;
    return first + Objects.checkIndex(step, length(example));
  }

  /** Returns the rows of the table that hold some examples. */
  public int[] rows(int... examples) {
    return steps.map(all -> all.rows(examples)).orElse(examples);
  }

  /** Returns the place of an example in its file, from 1. */
  public int place(int example) {
    return names.places.applyAsInt(example);
  }

  /** Returns that of a row of the table. */
  public int placeOfRow(int row) {
    return steps.map(Sequences::places).orElse(names.places).applyAsInt(row);
  }

  /** Returns a number, or the code of a category, or NaN for a missing cell. */
  public double cell(int row, int feature) {
    Labels words = categories.get(feature);
    if (words == null) {
      return table.exact(row, feature);
    }
    return words.code(row) == Labels.NONE ? Double.NaN : words.code(row);
  }

  /** Returns the examples that lack no label. */
  public int[] labelledRows() {
    return IntStream.range(0, size())
        .filter(row -> labels.stream().allMatch(column -> column.code(row) != Labels.NONE))
        .toArray();
  }

  /** Returns a copy of some of the examples. */
  public Content select(int[] examples) {
    int[] rows = rows(examples);
    Map<Integer, Labels> words = new TreeMap<>();
    categories.forEach((feature, column) -> words.put(feature, column.select(rows)));
    return new Content(
        origin,
        schema,
        table.select(rows),
        words,
        labels.stream().map(column -> column.select(examples)).toList(),
        names.select(examples),
        steps.map(all -> all.select(examples, rows)),
        tones,
        ties);
  }

  @Override
  public String toString() {
    return origin;
  }

  /** Returns the scale of rows to learn from. What is no image, or on no scale, counts as bytes. */
  public White white(Table.Range range) {
    if (shape().image().isEmpty()) {
      return tones.sixteenBits ? White.SIXTEEN_BITS : White.BYTE;
    } else if (tones.sixteenBits || (range.least() >= 0 && !range.suits(White.BYTE))) {
      return White.SIXTEEN_BITS;
    }
    return !tones.bytes && range.suits(White.UNIT) ? White.UNIT : White.BYTE;
  }

  /** Returns the background of images on that scale, as 0xRRGGBB. */
  public Optional<Integer> background(White white) {
    return tones.laidOn.or(() -> border(IntStream.range(0, table.rows()).toArray(), white));
  }

  /** Returns the median colour along the edges of some images. */
  public Optional<Integer> border(int[] rows, White white) {
    if (shape().image().isEmpty() || rows.length == 0) {
      return Optional.empty();
    }
    ImageShape image = shape().image().get();
    int width = image.width();
    int[] edge =
        IntStream.range(0, image.height() * width)
            .filter(at -> at < width || at / width == image.height() - 1 || (at + 1) % width < 2)
            .toArray();
    int count = Math.min(SAMPLE, rows.length);
    int colour = 0;
    for (int channel = 0; channel < 3; channel++) {
      double[] values = new double[count * edge.length];
      for (int i = 0; i < values.length; i++) {
        int row = rows[(int) ((long) (i % count) * rows.length / count)];
        values[i] = table.get(row, edge[i / count] * image.channels() + channel % image.channels());
      }
      Arrays.sort(values);
      long level = Math.round(255 * values[values.length / 2] / white.value());
      colour = colour << 8 | (int) Math.max(0, Math.min(255, level));
    }
    return Optional.of(colour);
  }
}
