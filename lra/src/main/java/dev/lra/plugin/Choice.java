package dev.lra.plugin;

/** What the user chose for one thing of a plugin. The library implements it. */
public interface Choice {
  /**
   * Returns the name to give the thing, such as {@code leaky:0.1}. It holds the values of the
   * options, so that a saved model can be made again from its names alone.
   */
  String name();

  /** Returns the value of an option that the thing was offered with. */
  <T> T get(Option<T> option);
}
