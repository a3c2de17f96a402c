package dev.lra.bench.workload;

import dev.lra.bench.harness.BenchOptions;
import dev.lra.bench.harness.Readings;
import dev.lra.bench.harness.Work;
import dev.lra.numeric.RandomStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A matrix product whose result is m × n, each element a sum of k terms.
 *
 * @param form which factor is stored transposed
 */
public record Gemm(Form form, int m, int n, int k) {
  /** The products of 784-8×128-10 with batches of 50, and of 784-3×800-10 with batches of 20. */
  public static final List<Gemm> TRAINING =
      Stream.of(
              layer(50, 784, 128).subList(0, 2), // No error goes below the first layer.
              layer(50, 128, 128),
              layer(50, 128, 10),
              layer(20, 800, 800))
          .flatMap(List::stream)
          .toList();

  /** The three forms at 1024³. */
  public static final List<Gemm> LARGE = cube(BenchOptions.size(1024, 256));

  /** The training shapes and the large ones. */
  public static final List<Gemm> ALL = Stream.concat(TRAINING.stream(), LARGE.stream()).toList();

  /** The forms that training uses. */
  public enum Form {
    /** The forward pass, and the way back through feedback matrices. */
    PLAIN("A·B"),
    /** The update of the weights. */
    LEFT_TRANSPOSED("Aᵀ·B"),
    /** The way back through the weights. */
    RIGHT_TRANSPOSED("A·Bᵀ");

    private final String formula;

    Form(String formula) {
      this.formula = formula;
    }
  }

  /** Returns a layer's forward product, its update and its backward product. */
  public static List<Gemm> layer(int batch, int inputs, int outputs) {
    return List.of(
        new Gemm(Form.PLAIN, batch, outputs, inputs),
        new Gemm(Form.LEFT_TRANSPOSED, inputs, outputs, batch),
        new Gemm(Form.RIGHT_TRANSPOSED, batch, inputs, outputs));
  }

  private static List<Gemm> cube(int n) {
    return layer(n, n, n);
  }

  /** Returns whether A is stored k × m. */
  public boolean transposesA() {
    return form == Form.LEFT_TRANSPOSED;
  }

  /** Returns whether B is stored n × k. */
  public boolean transposesB() {
    return form == Form.RIGHT_TRANSPOSED;
  }

  /** Returns the length of A's rows as stored. */
  public int columnsOfA() {
    return transposesA() ? m : k;
  }

  /** Returns the length of B's rows as stored. */
  public int columnsOfB() {
    return transposesB() ? k : n;
  }

  /** Returns the speed that these times mean. */
  public Readings gflops(Readings seconds) {
    return seconds.map(time -> 2e-9 * m * n * k / time);
  }

  /** Returns the name of this product in a library, in characters that any shell can type. */
  public String by(String library) {
    String flags = (transposesA() ? "t" : "n") + (transposesB() ? "t" : "n");
    return "%s %sx%sx%s %s".formatted(flags, m, n, k, library);
  }

  /**
   * Returns this product of seeded random factors in a library.
   *
   * @throws IllegalStateException if the library gets it wrong
   */
  public Work checked(Blas library) {
    RandomStream random = new RandomStream(1);
    float[] a = uniform(m * k, random);
    float[] b = uniform(k * n, random);
    Blas.Prepared product = library.prepare(this, a, b);
    // Twice, to catch a product that adds to what its output held.
    product.work().run();
    product.work().run();
    requireProduct(a, b, product.result().get(), random);
    return product.work();
  }

  @Override
  public String toString() {
    return "%s %s×%s×%s".formatted(form.formula, m, n, k);
  }

  /** Freivalds' test, in float64: C·v = A·(B·v) for a random v covers every element of C. */
  private void requireProduct(float[] a, float[] b, float[] c, RandomStream random) {
    double[] v = IntStream.range(0, n).mapToDouble(j -> 1 + random.nextDouble()).toArray();
    double[] expected = times(a, transposesA(), times(b, transposesB(), v));
    double[] actual = times(c, false, v);
    for (int row = 0; row < m; row++) {
      if (!(Math.abs(actual[row] - expected[row]) <= 1e-6 * k * Math.sqrt(n))) {
        throw new IllegalStateException("Row " + row + " of " + this + " is wrong.");
      }
    }
  }

  private static double[] times(float[] matrix, boolean transposed, double[] v) {
    double[] result = new double[matrix.length / v.length];
    for (int i = 0; i < result.length; i++) {
      for (int j = 0; j < v.length; j++) {
        result[i] += matrix[transposed ? j * result.length + i : i * v.length + j] * v[j];
      }
    }
    return result;
  }

  private static float[] uniform(int count, RandomStream random) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) (2 * random.nextDouble() - 1);
    }
    return values;
  }
}
