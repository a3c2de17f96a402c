package dev.lra.network;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Products;
import dev.lra.numeric.Tensor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A named matrix that a model stores. Weights are held as inputs × outputs, which is what the
 * kernels read fastest, and stored as outputs × inputs, as in the paper and in PyTorch.
 */
public final class Parameter {
  private final String name;
  private final Matrix values;
  private final List<Integer> storedShape;

  private Parameter(String name, Matrix values, List<Integer> storedShape) {
    this.name = name;
    this.values = values;
    this.storedShape = storedShape;
  }

  /** Makes a matrix of zeros that maps {@code inputs} values to {@code outputs}. */
  public static Parameter matrix(String name, int inputs, int outputs) {
    return new Parameter(name, new Matrix(inputs, outputs), List.of(outputs, inputs));
  }

  /** Makes one row of zeros, stored with one dimension. */
  public static Parameter vector(String name, int size) {
    return new Parameter(name, new Matrix(1, size), List.of(size));
  }

  /** Returns a copy of each parameter under its name. */
  public static NamedTensors save(List<Parameter> parameters) {
    Map<String, Tensor> tensors = new HashMap<>();
    for (Parameter parameter : parameters) {
      float[] stored = Products.transposed(parameter.values).toArray();
      tensors.put(parameter.name, Tensor.of(parameter.storedShape, stored));
    }
    return new NamedTensors(tensors, Map.of());
  }

  /**
   * Sets each parameter to the tensor of its name.
   *
   * @throws IllegalArgumentException if one is missing or has another shape; none is then changed
   */
  public static void load(NamedTensors saved, List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      requireShape(saved, parameter.name, parameter.storedShape);
    }
    for (Parameter parameter : parameters) {
      Matrix stored = saved.tensor(parameter.name).toMatrix();
      boolean vector = parameter.storedShape.size() == 1;
      parameter.values.copyFrom(vector ? stored : Products.transposed(stored));
    }
  }

  static void requireShape(NamedTensors saved, String name, List<Integer> expected) {
    List<Integer> shape = saved.tensor(name).shape();
    if (!shape.equals(expected)) {
      throw new IllegalArgumentException(
          "The tensor '" + name + "' has the shape " + shape + " and should have " + expected);
    }
  }

  /** Returns the name, such as {@code layers.0.weight}. */
  public String name() {
    return name;
  }

  /** Returns the matrix itself, not a copy. */
  public Matrix values() {
    return values;
  }

  @Override
  public String toString() {
    return name;
  }
}
