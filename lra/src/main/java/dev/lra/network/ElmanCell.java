package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.Arrays;

/** The recurrence of Appendix B. */
final class ElmanCell extends Cell {
  ElmanCell(Layer layer, Matrix product) {
    super(layer, product, /* errorsDiffer= */ false);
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
  void backToProducts(int step, Matrix delta) {
    ofInput.at(step).copyFrom(delta);
  }

  @Override
  double[] stepInFloat64(double[] fromInput, double[] fromState, double[] s) {
    double[] h = new double[s.length];
    Arrays.setAll(h, i -> fromInput[i] + fromState[i]);
    return h;
  }
}
