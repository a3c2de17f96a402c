package dev.lra.bench.groups;

import dev.lra.bench.harness.Allocations;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.workload.Blas;
import dev.lra.bench.workload.Gemm;
import dev.lra.bench.workload.OurBlas;
import java.util.List;
import java.util.function.Supplier;

/** The steps of {@link Ladder}, and then the library. */
final class LadderGroup {
  private static final Gemm SHAPE = square(320);

  static final Group GROUP =
      new Group(
          "ladder",
          "From a naive product to the library, at 320³. Each step is set against the one before.",
          21,
          LadderGroup::fillIn);

  private LadderGroup() {}

  private static void fillIn(Sheet sheet) {
    // Lambdas, so that listing the steps does not load Ladder, which needs the vector module.
    List<Contender> steps =
        List.of(
            step("naive i-j-k", () -> Ladder::naive),
            step("loop order i-k-j", () -> Ladder::loopOrder),
            step("vectors", () -> Ladder::vectors),
            step("register tile", () -> Ladder::registerTile),
            new Contender("the library", () -> OurBlas.warmed(SHAPE)));
    List<Readings> speeds = steps.stream().map(sheet::time).map(SHAPE::gflops).toList();
    for (int i = 0; i < steps.size(); i++) {
      Readings before = speeds.get(Math.max(0, i - 1));
      sheet.add(Finding.ratio(steps.get(i).name(), speeds.get(i), before, Unit.GFLOPS));
    }
  }

  private static Contender step(String name, Supplier<Step> method) {
    return new Contender(
        name,
        () -> {
          Allocations.warm(square(32).checked(method.get()));
          return Allocations.warm(SHAPE.checked(method.get()));
        });
  }

  private static Gemm square(int n) {
    return new Gemm(Gemm.Form.PLAIN, n, n, n);
  }

  /** A method of {@link Ladder}. */
  private interface Step extends Blas {
    void multiply(float[] a, float[] b, float[] c, int n);

    @Override
    default Prepared prepare(Gemm shape, float[] a, float[] b) {
      float[] c = new float[a.length];
      return new Prepared(() -> multiply(a, b, c, shape.n()), c::clone);
    }
  }
}
