package dev.lra.bench.groups;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Finding;
import dev.lra.bench.harness.Group;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Recorder;
import dev.lra.bench.harness.Sheet;
import dev.lra.bench.harness.Unit;
import dev.lra.bench.harness.Work;
import dev.lra.bench.workload.Regimen;
import dev.lra.bench.workload.Replay;
import dev.lra.network.Network;
import dev.lra.numeric.NamedTensors;
import dev.lra.rule.LearningRule;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.training.Trainer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The time that LRA's variable depth saves. */
final class EpsilonGroup {
  private static final int EPOCHS_BEFORE = BenchOptions.size(15, 1);
  private static final String DEPTH = " depth";

  private static @Nullable NamedTensors checkpoint;

  static final Group GROUP =
      new Group(
          "epsilon",
          "Epoch 16 of LRA-fdbk on 784-8×128-10 with tanh, at the default ε = 10⁻⁴ against ε = 0,"
              + " both from the same weights.",
          9,
          EpsilonGroup::fillIn);

  private EpsilonGroup() {}

  private static void fillIn(Sheet sheet) {
    Readings usual = sheet.time("default", () -> replay("default", LraSettings.DEFAULT));
    Readings zero = sheet.time("zero", () -> replay("zero", Regimen.FULL_DEPTH));
    sheet.add(Finding.speedUp("An epoch", usual, zero).atLeast(1));
    Readings depth = sheet.recorded("default" + DEPTH);
    Readings full = sheet.recorded("zero" + DEPTH);
    sheet.add(Finding.ratio("Mean depth", depth, full, Unit.LAYERS).inPercent());
  }

  private static Work replay(String name, LraSettings settings) {
    if (checkpoint == null) {
      checkpoint = Regimen.NARROW.trained(rule(LraSettings.DEFAULT), EPOCHS_BEFORE).checkpoint();
    }
    Trainer trainer = Regimen.NARROW.trained(rule(settings), 0);
    trainer.restore(checkpoint);
    Recorder.number(GROUP.name(), name + DEPTH, trainer.trainEpoch().meanDepth());
    return new Replay(trainer, checkpoint);
  }

  private static Function<Network, LearningRule> rule(LraSettings settings) {
    return network -> Lra.fdbk(network, settings, 1);
  }
}
