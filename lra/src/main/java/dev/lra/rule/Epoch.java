package dev.lra.rule;

import dev.lra.numeric.RandomStream;

/** What a rule may know and do when an epoch starts. */
public interface Epoch {
  /** Returns the number of this epoch, from 1. */
  int number();

  /** Returns random numbers for the rule, the same in this epoch of a resumed run. */
  RandomStream random();

  /** Goes through the training data now with another rule, at its own learning rate. */
  void extraPass(LearningRule rule, double learningRate);
}
