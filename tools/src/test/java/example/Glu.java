package example;

import dev.lra.network.Activation;
import dev.lra.network.Carrier;
import dev.lra.network.Connection;
import dev.lra.network.Mode;
import dev.lra.network.Parameter;
import dev.lra.network.Part;
import dev.lra.network.Pass;
import dev.lra.network.RoutedPass;
import dev.lra.network.Transform;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.function.Function;

/** A gated linear unit, x ⊗ sigmoid(x·W + b): a block with a weight matrix of its own. */
record Glu(Extent output, Connection product) implements Transform {
  static final Part PART =
      Part.inBody(
          "glu", (prefix, in) -> new Glu(in, Transform.product(prefix + "glu.", in, in.size())));

  @Override
  public List<Connection> connections() {
    return List.of(product);
  }

  @Override
  public Pass newPass(Mode mode) {
    Matrix h = new Matrix(0, output.size());
    Matrix open = new Matrix(0, output.size());
    Matrix work = new Matrix(0, output.size());
    return new RoutedPass() {
      @Override
      public void forward(Matrix x, RandomStream random, Matrix result) {
        product.forward(x, h.resize(x.rows()));
        Activation.SIGMOID.apply(h, open.resize(x.rows()));
        Elementwise.multiply(x, open, result);
      }

      @Override
      public void backward(
          Matrix x,
          Matrix result,
          Matrix error,
          Function<Parameter, Direction> directions,
          Carrier route,
          Matrix out) {
        // The product sets its own update, and sends the error on by the rule's Wᵀ or E.
        Elementwise.multiply(error, x, work.resize(x.rows()));
        Activation.SIGMOID.multiplyBySlope(h, open, work);
        product.backward(x, h, work, directions, route, out);
        // The error also reaches x directly.
        Elementwise.multiply(error, open, work);
        Elementwise.add(out, work, out);
      }

      @Override
      public double[][] inFloat64(double[][] x, Function<Parameter, double[][]> values) {
        double[][] result = product.inFloat64(x, values);
        for (int row = 0; row < x.length; row++) {
          for (int i = 0; i < x[row].length; i++) {
            result[row][i] = x[row][i] / (1 + Math.exp(-result[row][i]));
          }
        }
        return result;
      }
    };
  }
}
