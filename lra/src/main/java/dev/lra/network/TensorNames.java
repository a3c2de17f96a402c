package dev.lra.network;

/**
 * What a layer's parameters are called.
 *
 * @param prefix the start of the names of its transforms' parameters
 */
record TensorNames(String prefix, String weights, String bias, String recurrentWeights) {
  /** Appendix B's network keeps the names under which format 1 stores it. */
  static final TensorNames ELMAN_HIDDEN =
      new TensorNames("input.", "input.weight", "recurrent.bias", "recurrent.weight");

  static final TensorNames ELMAN_OUTPUT = startingWith("output.");

  static TensorNames of(String group, int index) {
    return startingWith(group + "." + index + ".");
  }

  private static TensorNames startingWith(String prefix) {
    return new TensorNames(prefix, prefix + "weight", prefix + "bias", prefix + "recurrent.weight");
  }
}
