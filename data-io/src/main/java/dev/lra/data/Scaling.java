package dev.lra.data;

import java.util.Locale;

/** How the values in a file become a network's input. */
public enum Scaling {
  /**
   * Chooses one of the others. Unsigned bytes are {@link #PIXELS}, as are any whole numbers from 0
   * to 255 that reach above 127. Data within ±1 gets {@link #NONE}, and the rest {@link
   * #STANDARDIZE}.
   */
  AUTO,
  /** Divides by 255. */
  PIXELS,
  /** Gives each feature mean 0 and standard deviation 1 on the training rows. */
  STANDARDIZE,
  /** Leaves the values as they are. */
  NONE;

  /** Returns the name in lower case, as the command line and the model file spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
