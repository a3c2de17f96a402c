package dev.lra.tools.paper;

import dev.lra.network.Initializer;
import dev.lra.recipe.Numbers;

/**
 * The starting weights of Table 1's network.
 *
 * @param name what the name of a run calls them: their deviation, or "glorot"
 * @param initializer what draws them
 */
public record Start(String name, Initializer initializer) {
  /** All zeros. */
  public static final Start ZERO = new Start("0", Initializer.ZERO);

  /** Glorot's, which Table 1 does not have. */
  public static final Start GLOROT = new Start("glorot", Initializer.GLOROT);

  /** Returns normal weights of a deviation. */
  public static Start normal(double deviation) {
    return deviation == 0
        ? ZERO
        : new Start(Numbers.text(deviation), Initializer.normal((float) deviation));
  }
}
