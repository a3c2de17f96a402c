package dev.lra.rule;

import dev.lra.numeric.RandomStream;
import java.util.function.ObjDoubleConsumer;

/**
 * What a rule may know and do when an epoch starts.
 *
 * @param number the number of this epoch, from 1
 * @param random random numbers for the rule, the same in this epoch of a resumed run
 * @param extraPass goes through the training data now with another rule, at its own learning rate
 */
public record Epoch(int number, RandomStream random, ObjDoubleConsumer<LearningRule> extraPass) {}
