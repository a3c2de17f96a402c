package dev.lra.bench.groups;

import dev.lra.bench.harness.Allocations;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Recorder;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.harness.Work;
import dev.lra.numeric.Curve;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.Locale;

/** Tanh, sigmoid and exp against loops over {@link Math}. */
final class FunctionsGroup {
  private static final List<Curve> CURVES = List.of(Curve.TANH, Curve.SIGMOID, Curve.EXP);

  static final Group GROUP =
      new Group(
          "functions",
          "A function of 50×128 normal numbers with σ = 3, against a loop over `Math`.",
          21,
          FunctionsGroup::fillIn);

  private FunctionsGroup() {}

  private static void fillIn(Sheet sheet) {
    for (Curve curve : CURVES) {
      String word = word(curve);
      Readings ours = sheet.time(word, () -> ours(curve));
      Readings loop = sheet.time(word + " loop", () -> loop(curve));
      sheet.add(Finding.speedUp(word, ours, loop).atLeast(10));
      Readings error = sheet.recorded(word + " error");
      sheet.add(Finding.of(word + ": largest error on those numbers", error, Unit.ULP).atMost(3));
    }
  }

  private static Work ours(Curve curve) {
    Matrix x = inputs();
    Matrix y = x.copy();
    Work work = Allocations.<Work>warm(() -> curve.apply(x, y));
    float[] arguments = x.toArray();
    float[] values = y.toArray();
    double worst = 0;
    for (int i = 0; i < values.length; i++) {
      double exact = exact(curve, arguments[i]);
      worst = Math.max(worst, Math.abs(values[i] - exact) / Math.ulp((float) exact));
    }
    Recorder.number(GROUP.name(), word(curve) + " error", worst);
    return work;
  }

  private static Work loop(Curve curve) {
    float[] x = inputs().toArray();
    float[] y = new float[x.length];
    // Three loops, so that each is compiled for its own function alone.
    return switch (curve) {
      case TANH ->
          () -> {
            for (int i = 0; i < x.length; i++) {
              y[i] = (float) Math.tanh(x[i]);
            }
          };
      case EXP ->
          () -> {
            for (int i = 0; i < x.length; i++) {
              y[i] = (float) Math.exp(x[i]);
            }
          };
      default ->
          () -> {
            for (int i = 0; i < x.length; i++) {
              y[i] = 1 / (1 + (float) Math.exp(-x[i]));
            }
          };
    };
  }

  private static double exact(Curve curve, double x) {
    if (curve == Curve.TANH) {
      return Math.tanh(x);
    }
    return curve == Curve.EXP ? Math.exp(x) : 1 / (1 + Math.exp(-x));
  }

  private static Matrix inputs() {
    Matrix x = new Matrix(50, 128);
    new RandomStream(1).fillNormal(3, x);
    return x;
  }

  private static String word(Curve curve) {
    return curve.name().toLowerCase(Locale.ROOT);
  }
}
