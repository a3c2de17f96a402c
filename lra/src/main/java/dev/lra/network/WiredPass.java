package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.function.Function;

/** A {@link Wiring} at work. */
final class WiredPass implements Pass {
  private final Wiring wiring;
  private final Steps buffer = new Steps();
  private final Wiring.Terms forwards = this::add;
  private final Wiring.Terms backwards =
      (row, column, inputRow, inputColumn, count, factor) ->
          add(inputRow, inputColumn, row, column, count, factor);

  private Steps from = buffer;
  private Steps to = buffer;
  private Matrix lastInput = new Matrix(0, 0);

  /** What the terms in hand are read from, and what they are added to. */
  private Matrix source = lastInput;

  private Matrix sums = lastInput;

  WiredPass(Wiring wiring) {
    this.wiring = wiring;
  }

  @Override
  public Steps start(Steps batch) {
    from = batch;
    to = wiring.stepsOf(batch, buffer);
    return to;
  }

  @Override
  public void forward(Matrix input, RandomStream random, Matrix output) {
    lastInput = input;
    follow(forwards, input, output);
  }

  @Override
  public void backward(
      Matrix input,
      Matrix output,
      Matrix error,
      Function<Parameter, Direction> directions,
      Matrix out) {
    follow(backwards, error, out);
  }

  @Override
  public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
    double[][] output = new double[to.rows()][wiring.output().size()];
    wiring.list(
        lastInput,
        from,
        to,
        (row, column, inputRow, inputColumn, count, factor) -> {
          for (int i = 0; i < count; i++) {
            output[row][column + i] += factor * input[inputRow][inputColumn + i];
          }
        });
    return output;
  }

  private void follow(Wiring.Terms terms, Matrix newSource, Matrix out) {
    source = newSource;
    sums = out;
    out.fill(0);
    wiring.list(lastInput, from, to, terms);
  }

  private void add(int row, int column, int sourceRow, int sourceColumn, int count, double factor) {
    if (count == sums.columns() && count == source.columns()) {
      sums.addToRow(row, (float) factor, source, sourceRow);
      return;
    }
    for (int i = 0; i < count; i++) {
      float term = (float) factor * source.get(sourceRow, sourceColumn + i);
      sums.set(row, column + i, sums.get(row, column + i) + term);
    }
  }
}
