package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.Arrays;

/** The recurrence of Appendix B. */
final class ElmanCell extends Cell {
  private final Stepwise error;

  ElmanCell(Parameter weights, Matrix product) {
    super(weights, product);
    this.error = new Stepwise(product.columns());
  }

  @Override
  void forward(int step) {
    // h_t = W·x_t + b + V·z_{t−1}  (Equation 12)
    Products.accumulate(previous.at(step), weights.values(), product.at(step));
  }

  @Override
  Stepwise preActivation() {
    return product;
  }

  @Override
  public void backward(int step, Matrix delta) {
    error.at(step).copyFrom(delta);
  }

  @Override
  public void addDirectError(int step, Matrix delta, Matrix errorOfState) {}

  @Override
  public Stepwise errorOfInputProduct() {
    return error;
  }

  @Override
  public Stepwise errorOfStateProduct() {
    return error;
  }

  @Override
  public double[] inFloat64(double[] ofInput, double[] ofState, double[] state) {
    double[] h = new double[state.length];
    Arrays.setAll(h, i -> ofInput[i] + ofState[i]);
    return h;
  }

  @Override
  void resizeFor(Steps steps) {
    super.resizeFor(steps);
    error.resizeFor(steps);
  }
}
