package dev.lra.network;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;

/** The kinds of layer that read their own g(z) of the step before. A {@link Cell} runs one. */
enum Recurrence implements LayerKind {
  ELMAN(1),
  GRU(GruCell.BLOCKS);

  /** The columns of W and of V for each unit. */
  private final int blocks;

  Recurrence(int blocks) {

    this.blocks = blocks;
  }

  @Override
  public Transforms body(String prefix, Extent input, int width) {
    return Dense.KIND.body(prefix, input, (int) Math.min(Integer.MAX_VALUE, (long) blocks * width));
  }

  @Override
  public boolean readsSteps() {
    return true;
  }

  @Override
  public boolean hasOwnFunctions() {
    return this == GRU;
  }

  Cell newCell(Layer layer, Matrix product) {
    return this == GRU ? new GruCell(layer, product) : new ElmanCell(layer, product);
  }
}
