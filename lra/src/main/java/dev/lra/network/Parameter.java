package dev.lra.network;

import static dev.lra.numeric.BadInputException.require;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Products;
import dev.lra.numeric.Tensor;
import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A named matrix that a model stores. Weights are held as inputs × outputs, which is what the
 * kernels read fastest, and stored as outputs × inputs, as in the paper and in PyTorch.
 */
public final class Parameter {
  private final String name;
  private final int rows;
  private final int columns;
  private final List<Integer> storedShape;

  /** Whether the values are held with a row for each output, as they are stored. */
  private final boolean outputsFirst;

  /** Made when first asked for, so that a network's sizes can be checked before it takes memory. */
  private volatile @Nullable Matrix values;

  private Parameter(
      String name, int rows, int columns, List<Integer> storedShape, boolean outputsFirst) {
    this.name = name;
    this.rows = rows;
    this.columns = columns;
    this.storedShape = storedShape;
    this.outputsFirst = outputsFirst;
  }

  /** Makes a matrix of zeros that maps {@code inputs} values to {@code outputs}. */
  public static Parameter matrix(String name, int inputs, int outputs) {
    return new Parameter(name, inputs, outputs, List.of(outputs, inputs), false);
  }

  /** Makes one row of zeros, stored with one dimension. */
  public static Parameter vector(String name, int size) {
    return new Parameter(name, 1, size, List.of(size), false);
  }

  /** Makes a convolution's weights, which are stored as filters × channels × size × size. */
  static Parameter filters(String name, int channels, int size, int filters) {
    return new Parameter(
        name, size * size * channels, filters, List.of(filters, channels, size, size), false);
  }

  /**
   * Makes zeros in the shape of this matrix transposed, as its feedback needs. The feedback of
   * filters is stored in their own shape, as PyTorch stores a transposed convolution.
   */
  public Parameter newTransposed(String otherName) {
    return storedShape.size() <= 2
        ? matrix(otherName, /* inputs= */ columns, /* outputs= */ rows)
        : new Parameter(
            otherName, /* rows= */ columns, /* columns= */ rows, storedShape, !outputsFirst);
  }

  /** Returns a copy of each parameter under its name. */
  public static NamedTensors save(List<Parameter> parameters) {
    Map<String, Tensor> tensors = new HashMap<>();
    for (Parameter parameter : parameters) {
      float[] stored = parameter.turned(parameter.values()).toArray();
      tensors.put(
          parameter.name, Tensor.of(parameter.storedShape, parameter.reordered(stored, true)));
    }
    return new NamedTensors(tensors, Map.of());
  }

  /**
   * Sets each parameter to the tensor of its name.
   *
   * @throws IllegalArgumentException if one is missing or has another shape; none is then changed
   */
  public static void load(NamedTensors saved, List<Parameter> parameters) {
    parameters.forEach(parameter -> parameter.requireIn(saved));
    for (Parameter parameter : parameters) {
      FloatBuffer tensor = saved.tensor(parameter.name).values();
      float[] stored = new float[tensor.remaining()];
      tensor.get(stored);
      Matrix held = parameter.values();
      int outputs = parameter.outputsFirst ? held.rows() : held.columns();
      int inputs = parameter.outputsFirst ? held.columns() : held.rows();
      held.copyFrom(
          parameter.turned(Matrix.of(outputs, inputs, parameter.reordered(stored, false))));
    }
  }

  void requireIn(NamedTensors saved) {
    List<Integer> shape = saved.tensor(name).shape();
    require(
        shape.equals(storedShape),
        "The tensor '%s' has the shape %s and should have %s",
        name,
        shape,
        storedShape);
  }

  /** Returns the name, such as {@code layers.0.weight}. */
  public String name() {
    return name;
  }

  /** Returns the matrix itself, not a copy. */
  public Matrix values() {
    Matrix made = values;
    return made == null ? allocate() : made;
  }

  /** Returns the shape in which it is stored. A bias has one dimension, and weights have more. */
  public List<Integer> shape() {
    return storedShape;
  }

  @Override
  public String toString() {
    return name;
  }

  /** Returns the number of its values. */
  public long size() {
    return (long) rows * columns;
  }

  private synchronized Matrix allocate() {
    Matrix made = Objects.requireNonNullElseGet(values, () -> new Matrix(rows, columns));
    values = made;
    return made;
  }

  /** Turns the held values into a row for each output, or back. */
  private Matrix turned(Matrix matrix) {
    return outputsFirst ? matrix : Products.transposed(matrix);
  }

  /** Within each filter, moves the channels from last to first for storing, or back. */
  private float[] reordered(float[] source, boolean storing) {
    if (storedShape.size() <= 2) {
      return source;
    }
    int channels = storedShape.get(1);
    int taps = storedShape.get(2) * storedShape.get(3);
    float[] result = new float[source.length];
    for (int held = 0; held < source.length; held++) {
      int within = held % (taps * channels);
      int stored = held - within + within % channels * taps + within / channels;
      result[storing ? stored : held] = source[storing ? held : stored];
    }
    return result;
  }
}
