package dev.lra.network;

import dev.lra.numeric.Matrix;

/** What a layer begins with, and the word for it in a layer's text. */
enum LayerKind {
  DENSE("", 1),
  CONVOLUTION("conv:", 1),
  ELMAN("rnn:", 1),
  GRU("gru:", GruCell.BLOCKS);

  final String prefix;

  /** The columns of W for each unit. */
  final int products;

  LayerKind(String prefix, int products) {
    this.prefix = prefix;
    this.products = products;
  }

  boolean isRecurrent() {
    return this == ELMAN || this == GRU;
  }

  Cell cell(Parameter recurrentWeights, Matrix product) {
    return this == GRU
        ? new GruCell(recurrentWeights, product)
        : new ElmanCell(recurrentWeights, product);
  }
}
