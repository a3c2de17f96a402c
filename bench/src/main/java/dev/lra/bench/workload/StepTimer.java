package dev.lra.bench.workload;

import dev.lra.bench.harness.Allocations;
import dev.lra.bench.harness.Contender;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Recorder;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.harness.Work;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Times the steps of a real trainer, and at the end records the bytes that one allocates. */
public final class StepTimer implements Work {
  private static final String BYTES = " bytes";

  private final String group;
  private final String name;
  private final Consumer<IntConsumer> epoch;

  /** Takes an epoch of at least two steps, which tells its argument when each is done. */
  public StepTimer(String group, String name, Consumer<IntConsumer> epoch) {
    this.group = group;
    this.name = name;
    this.epoch = epoch;
  }

  /** Adds rows for each contender's time over that of the first, and then for its bytes. */
  public static void compare(Sheet sheet, List<Contender> contenders) {
    List<Readings> times = contenders.stream().map(sheet::time).toList();
    for (int i = 0; i < times.size(); i++) {
      sheet.add(Finding.ratio(contenders.get(i).name(), times.get(i), times.get(0), Unit.SECONDS));
    }
    for (Contender each : contenders) {
      Readings bytes = sheet.recorded(each.name() + BYTES);
      sheet.add(Finding.of(each.name() + ": allocated once warm", bytes, Unit.BYTES).atMost(0));
    }
  }

  @Override
  public void run() {
    epoch.accept(done -> {});
  }

  @Override
  public void close() {
    Recorder.number(group, name + BYTES, bytesPerStep());
  }

  /** Counts from the end of the first step to the end of the last, which leaves out the shuffle. */
  double bytesPerStep() {
    LongSummaryStatistics allocated = new LongSummaryStatistics();
    epoch.accept(done -> allocated.accept(Allocations.allocated()));
    return (allocated.getMax() - allocated.getMin()) / (allocated.getCount() - 1.0);
  }
}
