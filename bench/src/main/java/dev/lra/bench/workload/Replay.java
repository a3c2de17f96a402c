package dev.lra.bench.workload;

import dev.lra.bench.harness.Work;
import dev.lra.numeric.NamedTensors;
import dev.lra.training.Trainer;

/** Times one epoch of a long run again and again: every turn starts from the same checkpoint. */
public record Replay(Trainer trainer, NamedTensors checkpoint) implements Work {
  @Override
  public void beforeTurn() {
    trainer.restore(checkpoint);
  }

  @Override
  public void run() {
    trainer.trainEpoch();
  }
}
