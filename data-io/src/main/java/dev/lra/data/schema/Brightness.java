package dev.lra.data.schema;

import dev.lra.data.Scaling;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Content;
import dev.lra.data.store.Range;
import dev.lra.data.store.Shape;
import dev.lra.data.store.Table;
import dev.lra.data.store.White;
import dev.lra.numeric.Sentence;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Brings later images onto the scale of those that a model was trained on. Each image is judged
 * alone: it runs from 0 to 1 unless it has a value above 1.5, or its file declares bytes as the
 * model's did.
 */
final class Brightness {
  /** An image that stays below this could be a dark one of bytes, or on a scale of its own. */
  private static final float DARK = 32;

  private int ofUnit;
  private int ofBytes;
  private float brightest;

  /** Returns the scale of a model's images as far as format 1 shows it. */
  static White impliedBy(Shape shape, Scaling scaling, Scaler scaler, boolean unitImages) {
    if (shape.image().isEmpty()) {
      return White.BYTE;
    }
    if (!(scaler instanceof Scaler.Standard standard)) {
      return unitImages && scaling != Scaling.PIXELS ? White.UNIT : White.BYTE;
    }
    float least = Float.POSITIVE_INFINITY;
    float greatest = 0;
    for (int i = 0; i < standard.mean.length; i++) {
      float deviation = standard.deviation[i]; // It is 1 for a pixel that never changes.
      least = Math.min(least, standard.mean[i]);
      greatest = Math.max(greatest, standard.mean[i] + (deviation == 1 ? 0 : deviation));
    }
    Range usual = new Range(least, greatest);
    if (least < 0) {
      return White.BYTE;
    }
    return White.UNIT.holds(usual)
        ? White.UNIT
        : White.BYTE.holds(usual) ? White.BYTE : White.SIXTEEN_BITS;
  }

  static Scaler scaler(Fitted model, Content rows, Supplier<Range> range) {
    boolean unit = model.white() == White.UNIT;
    boolean bytes = rows.features().storedAsBytes();
    boolean sure =
        unit
            ? !(model.unitImages() || bytes) || White.UNIT.holds(range.get())
            : !model.unitImages() || bytes;
    if (sure) {
      return model.scaler();
    }
    Scaler unitScaler = unit ? model.scaler() : Scaler.dividingBy(White.UNIT.value());
    Scaler byteScaler =
        model.scaler() instanceof Scaler.Standard standard
            ? standard.times(White.BYTE.value())
            : Scaler.dividingBy(White.BYTE.value());
    BitSet bright = new BitSet();
    for (int image = 0; image < rows.size(); image++) {
      if (whiteOf(rows, image) == White.BYTE) {
        bright.set(rows.row(image, 0), rows.row(image, 0) + rows.steps(image));
      }
    }
    return (table, row, batch, batchRow) ->
        (bright.get(row) ? byteScaler : unitScaler).copyRow(table, row, batch, batchRow);
  }

  /**
   * Returns whether each image of training shows its scale, so that later ones can be told by it.
   */
  static boolean isShownByEach(Content rows, White white) {
    return IntStream.range(0, rows.size())
        .allMatch(image -> whiteOf(rows, image) == white || rangeOf(rows, image).within(0, 0));
  }

  /** Counts the images on each scale, and refuses one that is on neither. */
  void check(Fitted model, Content rows) {
    if (!model.unitImages() || rows.features().storedAsBytes()) {
      return;
    }
    for (int image = 0; image < rows.size(); image++) {
      Range range = rangeOf(rows, image);
      White white = whiteOf(rows, image);
      if (isInDoubt(model, rows, image)) {
        throw Refusal.of(
            "%s, row %d has values from %s to %s, and the model takes 0 to 1 or 0 to 255; rescale the images.",
            rows.origin(),
            rows.names().places().applyAsInt(image),
            range.least(),
            range.greatest());
      }
      ofUnit += white == White.UNIT && range.greatest() > 0 ? 1 : 0;
      ofBytes += white == White.BYTE ? 1 : 0;
      brightest = Math.max(brightest, range.greatest());
    }
  }

  /** Warns if the images that were counted may be misjudged. */
  Optional<Sentence> warning(String origin) {
    if (ofBytes > 0 && (ofUnit > 0 || brightest < DARK)) {
      return Optional.of(
          Sentence.of(
              "Warning: in %s, which reaches %s, white is taken to be 1 in %d image(s) and 255 in %d; check"
                  + " their scale.",
              origin, brightest, ofUnit, ofBytes));
    }
    return Optional.empty();
  }

  private static boolean isInDoubt(Fitted model, Content rows, int image) {
    Range range = rangeOf(rows, image);
    White white = whiteOf(rows, image);
    boolean dark = white == White.BYTE && range.greatest() < DARK;
    return !white.holds(range)
        || (dark
            && (range.least() < -0.5
                || (model.white() == White.UNIT && hasFractions(rows, image))));
  }

  private static White whiteOf(Content rows, int image) {
    Table table = rows.table();
    for (int step = 0; step < rows.steps(image); step++) {
      for (int column = 0, row = rows.row(image, step); column < table.columns(); column++) {
        if (table.get(row, column) > White.UNIT.ceiling()) {
          return White.BYTE;
        }
      }
    }
    return White.UNIT;
  }

  private static Range rangeOf(Content rows, int image) {
    return Range.of(rows.table(), rows.rows(new int[] {image}));
  }

  private static boolean hasFractions(Content rows, int image) {
    Table table = rows.table();
    return IntStream.of(rows.rows(new int[] {image}))
        .anyMatch(
            row -> IntStream.range(0, table.columns()).anyMatch(c -> table.get(row, c) % 1 != 0));
  }
}
