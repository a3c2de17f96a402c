package dev.lra.data.schema;

import dev.lra.data.Scaling;
import dev.lra.data.store.Features;
import dev.lra.data.store.Range;
import dev.lra.data.store.Shape;
import dev.lra.data.store.White;
import java.util.Optional;
import java.util.function.Supplier;

/** Brings later images onto the scale of those that a model was trained on. */
final class Brightness {
  private Brightness() {}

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

  static Scaler scaler(Fitted model, Features rows, Supplier<Range> range) {
    if (model.unitImages()) {
      return scaleOf(rows, range.get())
          .map(w -> Scaler.dividingBy(w.value()))
          .orElse(model.scaler());
    } else if (model.white() == White.UNIT && rows.storedAsBytes() && !range.get().within(0, 1)) {
      return model.scaler() instanceof Scaler.Standard standard
          ? standard.times(White.BYTE.value())
          : Scaler.dividingBy(White.BYTE.value());
    }
    return model.scaler();
  }

  /** Returns a sentence if the scale of fractional values was guessed, or cannot be. */
  static Optional<String> note(Fitted model, Features rows, Supplier<Range> range) {
    if (!model.unitImages() || rows.table().holdsBytes() || range.get().within(0, 1)) {
      return Optional.empty();
    }
    String values = "has values from " + range.get().least() + " to " + range.get().greatest();
    return Optional.of(
        White.clearIn(range.get())
            .map(white -> values + ", and white is taken to be " + white.value() + ".")
            .orElse(values + ", but the model takes 0 to 1 or 0 to 255; check their scale."));
  }

  private static Optional<White> scaleOf(Features rows, Range range) {
    if (!rows.table().holdsBytes()) {
      return White.clearIn(range);
    }
    // Bytes that are all 0 or 1 could be on either scale, and stay on the model's.
    return range.within(0, 1) ? Optional.empty() : Optional.of(White.BYTE);
  }
}
