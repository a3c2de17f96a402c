package dev.lra.network;

import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What lets a layer read its own g(z) of the step before. A {@link Cell} runs it.
 *
 * @param weights V, through which that is read
 */
record Recurrence(Kind kind, Parameter weights) {
  Cell newCell(Layer layer, Matrix product) {
    return kind == Kind.GRU ? new GruCell(layer, product) : new ElmanCell(layer, product);
  }

  <V> V describe(Operations<V> operations, V x, UnaryOperator<V> units) {
    return operations.recurrence(x, weights, kind == Kind.GRU, units);
  }

  /** The recurrent layers. */
  enum Kind implements LayerKind {
    ELMAN("rnn:", 1),
    GRU("gru:", GruCell.BLOCKS);

    private final String word;

    /** The columns of W and of V for each unit. */
    private final int blocks;

    Kind(String word, int blocks) {
      this.word = word;
      this.blocks = blocks;
    }

    @Override
    public String text(int width) {
      return word + width;
    }

    @Override
    public Transforms body(String prefix, Extent input, int width) {
      return Dense.KIND.body(prefix, input, columns(width));
    }

    @Override
    public Optional<Recurrence> recurrence(String prefix, int width) {
      Parameter weights = Parameter.matrix(prefix + "recurrent.weight", width, columns(width));
      return Optional.of(new Recurrence(this, weights));
    }

    @Override
    public boolean readsSteps() {
      return true;
    }

    @Override
    public boolean hasOwnFunctions() {
      return this == GRU;
    }

    private int columns(int width) {
      return (int) Math.min(Integer.MAX_VALUE, (long) blocks * width);
    }
  }
}
