package dev.lra.bench.suite;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The three products of a dense layer. Each is 2 · batch · inputs · outputs operations. */
public class ProductBenchmark extends JmhDefaults {
  /** The samples of a batch, and the inputs and outputs of the layer. */
  @Param({"1x128x128", "50x784x128", "50x128x128", "50x128x10", "20x800x800", "1024x1024x1024"})
  public String shape = "";

  private Matrix input = NONE;
  private Matrix weights = NONE;
  private Matrix output = NONE;

  /** Makes the matrices. */
  @Setup
  public void setUp() {
    int[] sizes = sizes(shape, "BATCHxINPUTSxOUTPUTS");
    input = random(sizes[0], sizes[1]);
    weights = random(sizes[1], sizes[2]);
    output = random(sizes[0], sizes[2]);
  }

  /** A·B. */
  @Benchmark
  public void forward() {
    Products.multiply(input, weights, output);
  }

  /** A·Bᵀ. */
  @Benchmark
  public void backward() {
    Products.multiplyTransposedRight(output, weights, input);
  }

  /** Aᵀ·B. */
  @Benchmark
  public void weightGradient() {
    Products.multiplyTransposedLeft(input, output, weights);
  }
}
