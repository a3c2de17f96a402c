package dev.lra.network;

import java.util.List;

/** A piece of a network. A network is a tree of blocks, whose leaves do the arithmetic. */
public sealed interface Block permits Layer, Transforms, Chain, Residual {
  /** Returns its layers, from the input up. */
  List<Layer> layers();

  /** Tells {@code operations} what it computes in a prediction, and returns the result. */
  <V> V describe(Operations<V> operations, V x);
}
