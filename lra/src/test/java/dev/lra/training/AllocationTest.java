package dev.lra.training;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.lra.network.Network;
import dev.lra.optimizer.Optimizer;
import dev.lra.rule.FeedbackKind;
import dev.lra.rule.Lra;
import dev.lra.rule.LraSettings;
import dev.lra.testing.Architectures;
import dev.lra.testing.Problem;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AllocationTest {
  /** Vector code allocates until it is compiled, which takes this many epochs at the very most. */
  private static final int MOST_EPOCHS = 400;

  @Test
  void aWarmStepThroughEveryTransformAllocatesNothing() {
    Problem problem = Architectures.of(Architectures.EVERYTHING);
    Network network = problem.network();
    LraSettings settings =
        LraSettings.DEFAULT
            .withFeedback(FeedbackKind.LEARNED)
            .withTargetSteps(2)
            .withSubgraphDepth(2);
    int[] rows = new int[600];
    Arrays.setAll(rows, i -> i % problem.samples());
    Trainer trainer =
        new Trainer(
            network,
            Lra.fdbk(network, settings.withEpsilon(0), 1),
            Optimizer.muon(network).withWeightDecay(0.1f),
            problem.rows().select(rows),
            TrainingSettings.DEFAULT.withBatchSize(4).withAugmentation(new Augmentation(true, 1)));

    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[rows.length + 1];
    long least = Long.MAX_VALUE;
    for (int epoch = 0; epoch < MOST_EPOCHS && least > 0; epoch++) {
      trainer.trainEpoch(done -> allocated[done] = threads.getCurrentThreadAllocatedBytes());
      least = Math.min(least, allocated[rows.length] - allocated[4]);
    }
    assertThat(least).isZero();
  }
}
