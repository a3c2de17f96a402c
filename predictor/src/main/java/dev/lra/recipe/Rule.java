package dev.lra.recipe;

import dev.lra.network.Network;
import dev.lra.rule.LearningRule;
import java.util.function.BiFunction;

/**
 * A learning rule before it has a network. {@link Rules} has those that are built in.
 *
 * @param name what a run records
 * @param maker makes the rule for a network, from the values in a complete recipe
 */
public record Rule(String name, BiFunction<Network, Recipe, LearningRule> maker) {
  @Override
  public String toString() {
    return name;
  }
}
