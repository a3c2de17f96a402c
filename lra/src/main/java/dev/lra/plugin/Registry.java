package dev.lra.plugin;

import dev.lra.network.Activation;
import dev.lra.network.Gate;
import dev.lra.network.Network;
import dev.lra.network.Part;
import dev.lra.rule.LearningRule;
import java.util.function.Function;

/**
 * Takes what a {@link Plugin} offers. The library implements it, and may gain methods.
 *
 * <p>A name is a lower-case letter, and then any letters, digits and dashes. A maker may be called
 * many times, from several threads. It refuses a value or a network with {@link
 * IllegalArgumentException}, whose message the user sees.
 */
public interface Registry {
  /** Makes a rule for one network. */
  @FunctionalInterface
  interface RuleMaker {
    /** Returns a new rule, which draws all that is random at its start from {@code seed}. */
    LearningRule make(Network network, Choice choice, long seed);
  }

  /** Offers a learning rule. */
  void rule(String name, RuleMaker maker, Option<?>... options);

  /** Offers an activation, which must be called {@link Choice#name}. */
  void activation(String name, Function<Choice, Activation> maker, Option<?>... options);

  /** Offers a gate, which must be called {@link Choice#name}. */
  void gate(String name, Function<Choice, Gate> maker, Option<?>... options);

  /** Offers a transform as a part of a layer, which must be called {@link Choice#name}. */
  void part(String name, Function<Choice, Part> maker, Option<?>... options);
}
