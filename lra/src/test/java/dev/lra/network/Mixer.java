package dev.lra.network;

import dev.lra.numeric.Curve;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.testing.Plain;
import java.util.List;
import java.util.function.Function;

/**
 * A kind of layer that no rule has heard of, with what attention needs: it begins with a norm, has
 * two products side by side and a third after them, may read other steps, and has a skip. It is
 * short for two layers where its input has another width.
 */
record Mixer(boolean readsSteps) implements LayerKind {
  LayerPlan plan(int width) {
    return new LayerPlan(this, new Units(width, Activation.LINEAR)).withSkip(1);
  }

  @Override
  public String text(int width) {
    return "mixer:" + width;
  }

  @Override
  public List<LayerPlan> layersOf(LayerPlan entry, Extent input, boolean first) {
    return input.size() == entry.units().width()
        ? List.of(entry)
        : List.of(LayerPlan.dense(entry.units()), entry);
  }

  @Override
  public Transforms body(String prefix, Extent input, int width) {
    Gated gated =
        new Gated(
            new Dense(prefix + "gate.", input, 2 * width),
            new Dense(prefix + "value.", input, 2 * width));
    Transforms body = new Transforms(input).then(new LayerNorm(prefix, input));
    body = readsSteps ? body.then(new PlusPrevious(input)) : body;
    return body.then(gated).then(new Dense(prefix + "out.", gated.output(), width));
  }

  /** sigmoid(gate(x)) ⊗ value(x). */
  private record Gated(Connection gate, Connection value) implements Transform {
    @Override
    public Extent output() {
      return value.output();
    }

    @Override
    public List<Connection> connections() {
      return List.of(gate, value);
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(gate.weights(), gate.bias(), value.weights(), value.bias());
    }

    @Override
    public Pass newPass(Mode mode) {
      Matrix open = new Matrix(0, output().size());
      Matrix values = new Matrix(0, output().size());
      return new RoutedPass() {
        @Override
        public void forward(Matrix input, RandomStream random, Matrix output) {
          gate.forward(input, open.resize(input.rows()));
          Curve.SIGMOID.apply(open, open);
          value.forward(input, values.resize(input.rows()));
          Elementwise.multiply(open, values, output);
        }

        @Override
        public void backward(
            Matrix input,
            Matrix output,
            Matrix error,
            Function<Parameter, Direction> directions,
            Carrier route,
            Matrix out) {
          Matrix inner = error.copy();
          Matrix throughGate = out.copy();
          Elementwise.multiply(error, values, inner);
          Curve.SIGMOID.multiplyBySlope(open, open, inner);
          gate.backward(input, open, inner, directions, route, throughGate);
          Elementwise.multiply(error, open, inner);
          value.backward(input, values, inner, directions, route, out);
          Elementwise.add(out, throughGate, out);
        }

        @Override
        public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> of) {
          return Plain.combine(
              gate.inFloat64(input, of),
              value.inFloat64(input, of),
              (g, v) -> v / (1 + Math.exp(-g)));
        }
      };
    }
  }

  /** x_t + x_{t−1}, unless that step is padding. */
  private record PlusPrevious(Extent output) implements Transform {
    @Override
    public Pass newPass(Mode mode) {
      return new Pass() {
        private Steps steps = new Steps();

        @Override
        public Steps start(Steps batch) {
          steps = batch;
          return batch;
        }

        @Override
        public void forward(Matrix input, RandomStream random, Matrix result) {
          add(input, 0, steps.samples(), result);
        }

        @Override
        public void backward(
            Matrix input,
            Matrix result,
            Matrix error,
            Function<Parameter, Direction> directions,
            Matrix out) {
          add(error, steps.samples(), 0, out);
        }

        @Override
        public double[][] inFloat64(double[][] input, Function<Parameter, double[][]> values) {
          double[][] sum = Plain.map(input, x -> x);
          for (int row = 0; row + steps.samples() < input.length; row++) {
            for (int i = 0; !steps.isPadding(row) && i < sum[row].length; i++) {
              sum[row + steps.samples()][i] += input[row][i];
            }
          }
          return sum;
        }

        private void add(Matrix source, int from, int to, Matrix out) {
          out.copyFrom(source);
          for (int row = 0; row + steps.samples() < source.rows(); row++) {
            if (!steps.isPadding(row)) {
              Matrix sum = out.rowWindow(row + to, 1);
              Elementwise.add(sum, source.rowWindow(row + from, 1), sum);
            }
          }
        }
      };
    }
  }
}
