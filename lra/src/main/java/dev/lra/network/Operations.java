package dev.lra.network;

import dev.lra.numeric.Curve;
import dev.lra.numeric.Extent;
import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * Whatever a network tells its arithmetic to, such as a writer of another file format. Each block
 * calls the operations that it performs in a prediction: see {@link Network#describe}. Most of them
 * fall back on {@link #other}, so a new one breaks no implementation.
 *
 * @param <V> what stands for a batch of values
 */
public interface Operations<V> {
  /** Hears that the operations of a layer follow, with those that lead on to the next layer. */
  default void enter(Layer layer) {}

  /** Returns x·W + b. It reads a picture as a row, with the channels last. */
  V dense(V x, Parameter weights, Parameter bias);

  /** Returns the convolution of a picture that is padded with half a filter's side of zeros. */
  V convolution(V x, Parameter weights, Parameter bias, int stride, Extent output);

  /** Returns scale · (x − mean) / √(variance + ε) + shift, with those of each channel. */
  default V batchNorm(
      V x, Parameter scale, Parameter shift, Parameter mean, Parameter variance, float epsilon) {
    return other(x, "part", "batchnorm");
  }

  /** Returns the same with the mean and the variance of all the values of each sample. */
  default V layerNorm(V x, Parameter scale, Parameter shift, float epsilon) {
    return other(x, "part", "layernorm");
  }

  /** Returns the largest value, or the mean, of each window. The windows do not overlap. */
  default V pool(V x, int height, int width, boolean largest, Extent output) {
    return other(x, "part", largest ? "pool" : "avgpool");
  }

  /** Returns a curve of each value. */
  default V curve(V x, Curve curve) {
    return other(x, "activation", curve.name().toLowerCase(Locale.ROOT));
  }

  /** Returns each value times {@code factor}. */
  default V scale(V x, float factor) {
    return other(x, "part", "scale:" + Names.text(factor));
  }

  /** Returns −1, 0 or 1, as the value is negative, zero or positive. */
  default V sign(V x) {
    return other(x, "gate", "sign");
  }

  /** Returns 1 for a value from 0 up, and otherwise 0. */
  default V step(V x) {
    return other(x, "gate", "step");
  }

  /** Returns the softmax of each block of neighbouring values in a row. */
  default V softmax(V x, int blockSize) {
    return other(x, "gate", "soft-lwta");
  }

  /** Returns the first largest value of each such block, and zeros for the others. */
  default V keepLargest(V x, int blockSize) {
    return other(x, "gate", "lwta");
  }

  /** Returns the sum in the shape of x. The other has as many values, and may be a picture. */
  V add(V x, V other);

  /** Returns what dropout makes of x, which in a prediction is x. */
  default V dropout(V x, float probability) {
    return x;
  }

  /**
   * Returns a recurrent layer's h, from W·x + b and its last state, which it reads through V.
   *
   * @param units makes the state g(f(h)) of an h
   */
  default V recurrence(V x, Parameter weights, boolean gated, UnaryOperator<V> units) {
    return other(x, "recurrence", gated ? "gru" : "rnn");
  }

  /**
   * Returns each head's values, mixed by softmax(query·key / √width), side by side. No step reads
   * the padding.
   *
   * @param causal whether a step reads only itself and earlier ones
   */
  default V attention(V queries, V keys, V values, int heads, boolean causal) {
    return other(queries, "part", "attention");
  }

  /** Returns x plus the table's row for each step's place in its sequence, or else its last row. */
  default V places(V x, Parameter table) {
    return other(x, "part", "places");
  }

  /**
   * Returns the squares of a picture as steps, line by line. A step holds its square line by line
   * with the channels last, and zeros where that juts out to the right or below.
   */
  default V patches(V x, int side, Extent picture) {
    return other(x, "part", "patches");
  }

  /**
   * Returns for every {@code stride}-th step of a sequence, from its first, the {@code size} steps
   * around it side by side. Beyond the ends are zeros.
   */
  default V window(V x, int size, int stride) {
    return other(x, "part", "window of steps");
  }

  /**
   * Returns the largest value, or the mean, of each {@code size} steps of a sequence. Its last step
   * is repeated to fill the last window.
   */
  default V poolSteps(V x, int size, boolean largest) {
    return other(x, "part", largest ? "pool" : "avgpool");
  }

  /** Returns each step of a sequence, and beside it the next step less itself, or else zeros. */
  default V slopes(V x) {
    return other(x, "part", "slopes");
  }

  /** Returns one row for each sequence, with the largest value of each channel. */
  default V maxOfSteps(V x) {
    return other(x, "part", "pool:all");
  }

  /** Returns one row for each sequence: the mean of its steps, or else the last. */
  default V overSteps(V x, boolean mean) {
    return other(x, "part", mean ? "mean of the steps" : "last step");
  }

  /**
   * Returns what an operation makes that none of the others can express, or refuses it.
   *
   * @param kind what it is, such as {@code activation}, {@code random gate} or {@code part}
   * @param name what a model stores it as
   */
  V other(V x, String kind, String name);
}
