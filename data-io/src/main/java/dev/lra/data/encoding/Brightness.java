package dev.lra.data.encoding;

import dev.lra.data.Scaling;
import dev.lra.data.White;
import dev.lra.data.content.Content;
import dev.lra.data.content.Table;
import dev.lra.data.message.Refusal;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Brings later images onto the scale of those that a model was trained on. Each image is judged
 * alone: it runs from 0 to 1 unless it has a value above 1.5, or its file declares bytes as the
 * model's did.
 *
 * @param white the scale of the images in the training files
 * @param unitImages whether the network saw images from 0 to 1, and so takes them on either scale
 * @param background the colour, as 0xRRGGBB, on which a transparent picture is laid
 */
record Brightness(White white, boolean unitImages, Optional<Integer> background) {
  /** An image that stays below this could be a dark one of bytes, or on a scale of its own. */
  static final float DARK = 32;

  /** Takes the training rows and their range. */
  static Brightness fit(Content rows, Table.Range range, Scaling scaling) {
    White seen = scaling == Scaling.PIXELS ? White.BYTE : White.UNIT;
    boolean lines = rows.schema().lines().isPresent() && seen == White.BYTE;
    // Later images can be told by their values only if each one of training shows its scale.
    boolean unitImages =
        scaling != Scaling.STANDARDIZE
            && (lines || rows.shape().image().isPresent())
            && range.within(0, seen.value())
            && 2 * range.greatest() > seen.value()
            && IntStream.range(0, rows.size())
                .allMatch(i -> whiteOf(rows, i) == seen || !has(rows, i, value -> value != 0));
    White white = rows.white(range);
    return new Brightness(white, unitImages, rows.background(white));
  }

  /** Returns the scale of a model's images as far as format 1 shows it. */
  static White impliedBy(Scaling scaling, Scaler scaler, boolean unitImages) {
    if (!(scaler instanceof Scaler.Standard standard)) {
      return unitImages && scaling != Scaling.PIXELS ? White.UNIT : White.BYTE;
    }
    float greatest = 0;
    for (int i = 0; i < standard.mean().length; i++) {
      if (standard.mean()[i] < 0) {
        return White.BYTE;
      }
      float deviation = standard.deviation()[i]; // It is 1 for a pixel that never changes.
      greatest = Math.max(greatest, standard.mean()[i] + (deviation == 1 ? 0 : deviation));
    }
    return greatest <= White.UNIT.ceiling()
        ? White.UNIT
        : greatest <= White.BYTE.ceiling() ? White.BYTE : White.SIXTEEN_BITS;
  }

  /** Returns the scaler for some rows, given that of the training rows. */
  Scaler scaler(Scaler trained, Content rows) {
    boolean unit = white == White.UNIT;
    boolean bytes = rows.tones().bytes();
    if (unit
        ? !(unitImages || bytes) || rows.table().range().suits(White.UNIT)
        : !unitImages || bytes) {
      return trained;
    }
    Scaler unitScaler = unit ? trained : Scaler.dividingBy(White.UNIT.value());
    Scaler byteScaler =
        trained instanceof Scaler.Standard standard
            ? standard.times(White.BYTE.value())
            : Scaler.dividingBy(White.BYTE.value());
    BitSet bright = new BitSet();
    for (int image = 0; image < rows.size(); image++) {
      int first = rows.row(image, 0);
      bright.set(first, first + rows.length(image), whiteOf(rows, image) == White.BYTE);
    }
    return (table, row, batch, batchRow) ->
        (bright.get(row) ? byteScaler : unitScaler).copyRow(table, row, batch, batchRow);
  }

  /** Returns the greatest value of an image, or refuses one that is on neither scale. */
  float peak(Content rows, int image) {
    Table.Range range = rows.table().range(rows.rows(image));
    White own = whiteOf(rows, image);
    boolean dark = own == White.BYTE && range.greatest() < DARK;
    if (!range.suits(own)
        || (dark
            && (range.least() < -0.5
                || (white == White.UNIT && has(rows, image, v -> v % 1 != 0))))) {
      throw Refusal.of(
          "%s, row %d has values from %s to %s, and the model takes 0 to 1 or 0 to 255; rescale the images.",
          rows, rows.place(image), range.least(), range.greatest());
    }
    return range.greatest();
  }

  private static White whiteOf(Content rows, int image) {
    return has(rows, image, value -> value > White.UNIT.ceiling()) ? White.BYTE : White.UNIT;
  }

  private static boolean has(Content rows, int image, DoublePredicate test) {
    for (int row : rows.rows(image)) {
      for (int column = 0; column < rows.table().columns(); column++) {
        if (test.test(rows.table().get(row, column))) {
          return true;
        }
      }
    }
    return false;
  }
}
