package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Direction;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Heads;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Heads that mix the values by softmax(query·key / √width), where the queries, the keys and the
 * values are three products of one input.
 *
 * <p>The queries' error is a product with the keys, and the keys' error a product with the queries.
 * From zero weights both would be zero for ever, and each step would read a plain mean. So the
 * queries get their error through <em>stand-in keys</em>, input·E, from the route. LRA-fdbk puts E
 * in the place of W everywhere else too, and where the route is W itself this is the gradient.
 */
record SelfAttention(Dense queries, Dense keys, Dense values, int heads, boolean causal)
    implements Transform {
  SelfAttention(String prefix, Extent input, int width, int heads, boolean causal) {
    this(
        new Dense(prefix + "query.", input, width),
        new Dense(prefix + "key.", input, width),
        new Dense(prefix + "value.", input, width),
        heads,
        causal);
    require(
        heads >= 1 && width % heads == 0,
        "%s heads do not divide a width of %s; choose a number of heads that does",
        heads,
        width);
  }

  @Override
  public Extent output() {
    return values.output();
  }

  @Override
  public List<Connection> connections() {
    return List.of(queries, keys, values);
  }

  @Override
  public Pass newPass(Mode mode) {
    return new OfBatch();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x, String name) {
    return operations.attention(
        queries.describe(operations, x, name),
        keys.describe(operations, x, name),
        values.describe(operations, x, name),
        heads,
        causal);
  }

  private final class OfBatch implements RoutedPass {
    private final Heads.Triple products = new Heads.Triple(output().size());
    private final Heads.Triple errors = new Heads.Triple(output().size());
    private final Matrix standIn = new Matrix(0, output().size());
    private final Matrix ofInput = new Matrix(0, keys.weights().values().rows());
    private Steps steps = new Steps();
    private final Heads all = new Heads(heads, causal, sample -> steps.start(sample));

    @Override
    public Steps start(Steps batch) {
      steps = batch;
      return batch;
    }

    @Override
    public void forward(Matrix input, RandomStream random, Matrix output) {
      products.resize(input.rows());
      queries.forward(input, products.queries());
      keys.forward(input, products.keys());
      values.forward(input, products.values());
      all.forward(products, steps.samples(), output);
    }

    @Override
    public void backward(
        Matrix input,
        Matrix output,
        Matrix error,
        Function<Parameter, Direction> directions,
        Carrier route,
        Matrix out) {
      int rows = input.rows();
      Matrix standInKeys = route.standIn(keys, input, products.keys(), standIn.resize(rows));
      all.backward(products, steps.samples(), standInKeys, error, errors.resize(rows));

      queries.backward(input, products.queries(), errors.queries(), directions, route, out);
      keys.backward(input, products.keys(), errors.keys(), directions, route, ofInput.resize(rows));
      Elementwise.add(out, ofInput, out);
      values.backward(input, products.values(), errors.values(), directions, route, ofInput);
      Elementwise.add(out, ofInput, out);
      // The keys' bias adds the same to all scores of a step, so its error is only rounding.
      directions.apply(keys.bias()).clear();
    }

    @Override
    public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> weights) {
      double[][] q = queries.inFloat64(input, weights);
      double[][] k = keys.inFloat64(input, weights);
      double[][] v = values.inFloat64(input, weights);
      double[][] out = new double[input.length][output().size()];
      int size = output().size() / heads;
      for (int row = 0; row < out.length; row++) {
        int[] read = rowsReadBy(row);
        for (int from = 0; read.length > 0 && from < output().size(); from += size) {
          double[] scores = new double[read.length];
          for (int j = 0; j < read.length; j++) {
            for (int i = from; i < from + size; i++) {
              scores[j] += q[row][i] * k[read[j]][i] / Math.sqrt(size);
            }
          }
          double[] shares = Head.SOFTMAX.activation().inFloat64(scores);
          for (int j = 0; j < read.length; j++) {
            for (int i = from; i < from + size; i++) {
              out[row][i] += shares[j] * v[read[j]][i];
            }
          }
        }
      }
      return out;
    }

    private int[] rowsReadBy(int row) {
      return IntStream.range(0, causal ? row + 1 : steps.rows())
          .filter(other -> other % steps.samples() == row % steps.samples())
          .filter(other -> !steps.isPadding(other) && !steps.isPadding(row))
          .toArray();
    }
  }
}
