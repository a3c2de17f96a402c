package dev.lra.data;

import java.util.Locale;

/** What a model is to say about a row. */
public enum Goal {
  /** One of some classes. */
  CLASSIFY,
  /** One number, or several. */
  REGRESS;

  /** Returns the name in lower case, as the command line and the model file spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
