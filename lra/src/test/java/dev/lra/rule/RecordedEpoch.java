package dev.lra.rule;

import dev.lra.numeric.RandomStream;
import java.util.LinkedHashMap;
import java.util.Map;

/** An epoch that only notes the extra passes that a rule asks for, each with its learning rate. */
record RecordedEpoch(int number, Map<LearningRule, Double> passes) implements Epoch {
  RecordedEpoch(int number) {
    this(number, new LinkedHashMap<>());
  }

  @Override
  public RandomStream random() {
    return new RandomStream(number);
  }

  @Override
  public void extraPass(LearningRule rule, double learningRate) {
    passes.put(rule, learningRate);
  }
}
