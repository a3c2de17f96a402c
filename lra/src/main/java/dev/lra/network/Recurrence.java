package dev.lra.network;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;

/** The kinds of layer that read their own g(z) of the step before. A {@link Cell} runs one. */
enum Recurrence implements LayerKind {
  ELMAN("rnn:", 1),
  GRU("gru:", GruCell.BLOCKS);

  private final String word;

  /** The columns of W and of V for each unit. */
  private final int blocks;

  Recurrence(String word, int blocks) {
    this.word = word;
    this.blocks = blocks;
  }

  @Override
  public String text(int width) {
    return word + width;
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
