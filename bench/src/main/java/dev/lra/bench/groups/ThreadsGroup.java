package dev.lra.bench.groups;

import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Work;
import dev.lra.bench.workload.Gemm;
import dev.lra.bench.workload.Images;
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
          "Two threads against one. Epochs are LRA-fdbk's with ε = 0, timed over some of their steps.",
          15,
          ThreadsGroup::fillIn);

  private ThreadsGroup() {}

  private static void fillIn(Sheet sheet) {
    int rows = Images.EPOCH / 25;
    Contender wide = Regimen.WIDE.contender("3x800", Regimen::lraFdbk, rows);
    Contender conv =
        Regimen.CONVOLUTIONAL.contender("conv", Regimen::lraFdbk, Math.max(50, rows / 2));
    Contender narrow = Regimen.NARROW.contender("8x128", Regimen::lraFdbk, rows);
    compare(sheet, "An epoch of 3×800, Adam", wide, 1.6);
    compare(sheet, "An epoch of the convolutional network, Adam", conv, 1.6);
    compare(sheet, "An epoch of 8×128, SGD", narrow, 0.97);
    for (Gemm shape : Stream.concat(Gemm.ALL.stream(), BETWEEN.stream()).toList()) {
      double bar = Gemm.LARGE.contains(shape) ? 1.6 : 0.97;
      compare(sheet, shape.toString(), OurBlas.contender(shape), bar);
    }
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
