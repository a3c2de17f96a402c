package dev.lra.network;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@link Transforms} at work, with the values between them. */
public final class Passes {
  private final Transforms transforms;
  private final List<Pass> passes;

  /** What leaves each pass, and the error of what enters it. */
  private final Matrix[] outputs;

  private final Matrix[] errors;

  /** Takes the directions of a way back that is only after the error. */
  private final Function<Parameter, Direction> discarded;

  private Matrix input;
  private Steps outputSteps = new Steps();

  Passes(Transforms transforms, Mode mode) {
    Map<Parameter, Direction> unread = new HashMap<>();
    for (Parameter each : transforms.parameters()) {
      unread.put(each, new Direction(each.values().rows(), each.values().columns()));
    }
    this.discarded = unread::get;
    this.transforms = transforms;
    this.input = new Matrix(0, transforms.input.size());
    this.passes = transforms.list.stream().map(transform -> transform.newPass(mode)).toList();
    this.outputs = new Matrix[passes.size()];
    this.errors = new Matrix[passes.size()];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = new Matrix(0, transforms.list.get(i).output().size());
      errors[i] = new Matrix(0, inputOf(i).columns());
    }
  }

  /** Returns whether there is no transform. */
  public boolean isEmpty() {
    return passes.isEmpty();
  }

  /** Returns what entered the first transform. */
  public Matrix input() {
    return input;
  }

  /** Returns what left the last. */
  Matrix output() {
    return inputOf(outputs.length);
  }

  /** Returns how the rows of the output lie in time. */
  public Steps steps() {
    return outputSteps;
  }

  /** Returns what left each of them. */
  public List<Matrix> outputs() {
    return List.of(outputs);
  }

  /**
   * Takes an error back from the output, and sets the directions of the parameters on the way. It
   * stops short of passing a product that comes first, since no rule needs the error of the data:
   * {@link Transforms#carry} goes on from there. It may write over the error, and the result is
   * valid until the next call.
   *
   * @param rows the input, or those of its rows that the error has
   * @param directions absent if only the error is wanted
   */
  @SuppressWarnings("exports") // Callers need not have the annotation on their module path.
  public Matrix backward(
      Matrix rows,
      Matrix error,
      Carrier route,
      @Nullable Function<Parameter, Direction> directions) {
    Matrix above = error;
    for (int i = outputs.length - 1; i >= 0; i--) {
      Matrix in = i == 0 ? rows : inputOf(i);
      if (directions != null && passes.get(i) instanceof Connection product) {
        product.weightGradient(in, above, directions.apply(product.weights()));
        if (!isCentredAfter(i)) {
          product.biasGradient(above, directions.apply(product.bias()));
        }
      }
      if (i > 0 || transforms.leadingProduct().isEmpty()) {
        Matrix below = passes.get(i).goesBackInPlace() ? above : errors[i].resize(in.rows());
        passBack(i, in, above, route, directions == null ? discarded : directions, below);
        above = below;
      }
    }
    return above;
  }

  /**
   * Takes an error all the way back through transforms that have no parameters, into {@code out}.
   */
  public void backwardInto(Matrix error, Matrix out) {
    Matrix above = error;
    for (int i = outputs.length - 1; i >= 0; i--) {
      Matrix below = i == 0 ? out : errors[i].resize(inputOf(i).rows());
      passes.get(i).backward(inputOf(i), outputs[i], above, discarded, below);
      above = below;
    }
  }

  /** Returns the output for a batch in float64: see {@link Pass#inFloat64}. */
  public double[][] inFloat64(double[][] batch, Function<Parameter, double[][]> values) {
    double[][] rows = batch;
    for (Pass pass : passes) {
      rows = pass.inFloat64(rows, values);
    }
    return rows;
  }

  /** Runs them on an input, which is kept without copying, and returns the output. */
  Matrix forward(Matrix newInput, Steps steps, RandomStream random) {
    input = newInput;
    return forwardFrom(0, steps, random);
  }

  /** Sets z to f(h), and runs them on it. A pool that comes first does both in one pass. */
  void forward(Activation f, Matrix h, Matrix z, Steps steps, RandomStream random) {
    input = z;
    if (!isEmpty() && passes.get(0) instanceof Pool pool) {
      pool.forward(f, h, z, random, outputs[0].resize(z.rows()));
      forwardFrom(1, steps, random);
    } else {
      f.apply(h, z);
      forwardFrom(0, steps, random);
    }
  }

  void updateStatistics() {
    for (int i = 0; i < outputs.length; i++) {
      passes.get(i).updateStatistics();
    }
  }

  private Matrix forwardFrom(int first, Steps steps, RandomStream random) {
    outputSteps = steps;
    for (int i = first; i < outputs.length; i++) {
      outputSteps = passes.get(i).start(outputSteps);
      // A rule may run a layer again on only some rows of the batch.
      int rows = outputSteps.equals(steps) ? input.rows() : outputSteps.rows();
      passes.get(i).forward(inputOf(i), random, outputs[i].resize(rows));
    }
    return output();
  }

  private void passBack(
      int i,
      Matrix in,
      Matrix error,
      Carrier route,
      Function<Parameter, Direction> directions,
      Matrix out) {
    if (passes.get(i) instanceof Connection product) {
      route.carry(product, error, out);
    } else if (passes.get(i) instanceof RoutedPass routed) {
      routed.backward(in, outputs[i], error, directions, route, out);
    } else {
      passes.get(i).backward(in, outputs[i], error, directions, out);
    }
  }

  /** Returns whether a norm takes away the bias of a product. A pool passes a bias on as it is. */
  private boolean isCentredAfter(int product) {
    int next = product + 1;
    while (next < outputs.length && transforms.list.get(next) instanceof Pool) {
      next++;
    }
    return next < outputs.length && transforms.list.get(next).centresTheBatch();
  }

  private Matrix inputOf(int pass) {
    return pass == 0 ? input : outputs[pass - 1];
  }
}
