package dev.lra.bench.groups;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Work;
import dev.lra.bench.workload.Gemm;
import dev.lra.bench.workload.OurBlas;
import dev.lra.bench.workload.Regimen;
import dev.lra.numeric.Threads;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two threads against one. */
final class ThreadsGroup {
  /** Products near the size from which the library shares them out. */
  private static final List<Gemm> BETWEEN =
      Stream.of(Gemm.layer(100, 256, 256), Gemm.layer(100, 784, 128))
          .flatMap(List::stream)
          .toList();

  static final Group GROUP =
      new Group(
          "threads",
          "Two threads against one. Steps are LRA-fdbk's with ε = 0.",
          15,
          ThreadsGroup::fillIn);

  private ThreadsGroup() {}

  private static void fillIn(Sheet sheet) {
    compare(sheet, "3×800, Adam", Regimen.WIDE, 50, 1.6);
    compare(sheet, "two convolutions, Adam", Regimen.CONVOLUTIONAL, 20, 1.7);
    compare(sheet, "the residual network, Muon", Regimen.RESIDUAL, 2, 1.7);
    compare(sheet, "the transformer, Adam", Regimen.TRANSFORMER, 6, 1.7);
    compare(sheet, "the transformer, Muon", Regimen.TRANSFORMER.with(Regimen.Descent.MUON), 6, 1.7);
    compare(sheet, "8×128, SGD", Regimen.NARROW, 50, 0.97);
    for (Gemm shape : Stream.concat(Gemm.ALL.stream(), BETWEEN.stream()).toList()) {
      double bar = Gemm.LARGE.contains(shape) ? 1.6 : 0.97;
      compare(sheet, shape.toString(), OurBlas.contender(shape), bar);
    }
  }

  private static void compare(Sheet sheet, String name, Regimen regimen, int steps, double bar) {
    Contender work = regimen.contender(name, Regimen::lraFdbk, BenchOptions.size(steps, 1));
    compare(sheet, "A step of " + name, work, bar);
  }

  private static void compare(Sheet sheet, String label, Contender work, double bar) {
    Readings one = sheet.time(work);
    Supplier<Work> shared = () -> new OnTwoThreads(work.setUp().get());
    Readings two = sheet.time(new Contender(work.name() + ", two threads", work.scale(), shared));
    sheet.add(Finding.speedUp(label, two, one).atLeast(bar));
  }

  /** Has a helper only during its own turns, so that none spins beside another contender. */
  private static final class OnTwoThreads implements Work {
    private final Work work;
    private @Nullable Threads threads;

    OnTwoThreads(Work work) {
      this.work = work;
    }

    @Override
    public void beforeTurn() {
      threads = Threads.use(2);
    }

    @Override
    public void run() {
      work.run();
    }

    @Override
    public void afterTurn() {
      Objects.requireNonNull(threads).close();
    }
  }
}
