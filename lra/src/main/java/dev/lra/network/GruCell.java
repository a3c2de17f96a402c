package dev.lra.network;

import static dev.lra.numeric.Curve.SIGMOID;
import static dev.lra.numeric.Curve.TANH;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.List;

/**
 * The gated recurrent unit (Cho et al. 2014) in PyTorch's form, without its second bias. Both
 * products have three blocks of columns: for the reset gate r, the update gate u, and the candidate
 * n. The new state is the layer's h.
 */
final class GruCell extends Cell {
  static final int BLOCKS = 3;

  private static final int R = 0;
  private static final int U = 1;
  private static final int N = 2;

  private final int width;
  private final Stepwise reset;
  private final Stepwise update;
  private final Stepwise recalled; // the block n of V·s
  private final Stepwise candidate;
  private final Stepwise mixed;

  private final List<Stepwise> kept;
  private final Matrix wide;
  private final Matrix first;
  private final Matrix second;

  GruCell(Layer layer, Matrix product) {
    super(layer, product, /* errorsDiffer= */ true);
    width = layer.width();
    reset = new Stepwise(width);
    update = new Stepwise(width);
    recalled = new Stepwise(width);
    candidate = new Stepwise(width);
    mixed = new Stepwise(width);
    kept = List.of(reset, update, recalled, candidate, mixed);
    wide = new Matrix(0, BLOCKS * width);
    first = new Matrix(0, width);
    second = new Matrix(0, width);
  }

  @Override
  void forward(int t) {
    Products.multiply(previous.at(t), weights.values(), wide);
    read(wide, N, recalled.at(t));

    // r = σ(W_r·x + b_r + V_r·s), and u likewise
    Elementwise.add(product.at(t), wide, wide);
    SIGMOID.apply(read(wide, R, first), reset.at(t));
    SIGMOID.apply(read(wide, U, first), update.at(t));

    // n = tanh(W_n·x + b_n + r ⊗ V_n·s)
    Elementwise.multiply(reset.at(t), recalled.at(t), first);
    Elementwise.add(read(product.at(t), N, second), first, first);
    TANH.apply(first, candidate.at(t));

    // h = n + u ⊗ (s − n)
    Elementwise.subtract(previous.at(t), candidate.at(t), first);
    Elementwise.multiply(update.at(t), first, first);
    Elementwise.add(candidate.at(t), first, mixed.at(t));
  }

  @Override
  void backToProducts(int t, Matrix delta) {
    // At u: δ ⊗ (s − n) ⊗ σ′. The slopes of σ and tanh follow from their results alone.
    Elementwise.subtract(previous.at(t), candidate.at(t), first);
    Elementwise.multiply(delta, first, first);
    SIGMOID.multiplyBySlope(update.at(t), update.at(t), first);
    write(first, U, ofInput.at(t));
    write(first, U, ofState.at(t));

    // At n: δ ⊗ (1 − u) ⊗ tanh′, which reaches V_n·s through r
    Elementwise.multiply(delta, update.at(t), first);
    Elementwise.subtract(delta, first, first);
    TANH.multiplyBySlope(candidate.at(t), candidate.at(t), first);
    write(first, N, ofInput.at(t));
    Elementwise.multiply(first, reset.at(t), second);
    write(second, N, ofState.at(t));

    // At r: the error at n ⊗ V_n·s ⊗ σ′
    Elementwise.multiply(first, recalled.at(t), first);
    SIGMOID.multiplyBySlope(reset.at(t), reset.at(t), first);
    write(first, R, ofInput.at(t));
    write(first, R, ofState.at(t));
  }

  @Override
  void addDirectError(int t, Matrix delta, Matrix errorOfState) {
    Elementwise.multiply(delta, update.at(t), first);
    Elementwise.add(errorOfState, first, errorOfState);
  }

  @Override
  Stepwise preActivation() {
    return mixed;
  }

  @Override
  double[] stepInFloat64(double[] x, double[] v, double[] state) {
    double[] h = new double[width];
    for (int i = 0; i < width; i++) {
      double r = 1 / (1 + StrictMath.exp(-x[R * width + i] - v[R * width + i]));
      double u = 1 / (1 + StrictMath.exp(-x[U * width + i] - v[U * width + i]));
      double n = StrictMath.tanh(x[N * width + i] + r * v[N * width + i]);
      h[i] = (1 - u) * n + u * state[i];
    }
    return h;
  }

  @Override
  void resizeFor(Steps steps) {
    super.resizeFor(steps);
    for (int i = 0; i < kept.size(); i++) {
      kept.get(i).resizeFor(steps);
    }
    wide.resize(steps.samples());
    first.resize(steps.samples());
    second.resize(steps.samples());
  }

  private Matrix read(Matrix blocks, int block, Matrix out) {
    out.copyColumns(blocks, block * width, 0, width);
    return out;
  }

  private void write(Matrix values, int block, Matrix blocks) {
    blocks.copyColumns(values, 0, block * width, width);
  }
}
