package dev.lra.bench.suite;

import dev.lra.numeric.Curve;
import dev.lra.numeric.Distance;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Softmax;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Functions of each element of a matrix of normal numbers. */
public class ElementwiseBenchmark extends JmhDefaults {
  /** The rows and columns. The first fits the nearest cache, and the second is 5 MB. */
  @Param({"50x128", "50x25088"})
  public String shape = "";

  private final RandomStream random = new RandomStream(1);
  private Matrix x = NONE;
  private Matrix y = NONE;
  private Matrix out = NONE;

  /** Makes the matrices. */
  @Setup
  public void setUp() {
    int[] sizes = sizes(shape, "ROWSxCOLUMNS");
    x = random(sizes[0], sizes[1]);
    y = x.copy();
    Curve.TANH.apply(x, y);
    out = x.copy();
  }

  /** The hyperbolic tangent. */
  @Benchmark
  public void tanh() {
    Curve.TANH.apply(x, out);
  }

  /** The logistic function. */
  @Benchmark
  public void sigmoid() {
    Curve.SIGMOID.apply(x, out);
  }

  /** eˣ. */
  @Benchmark
  public void exp() {
    Curve.EXP.apply(x, out);
  }

  /** GELU. */
  @Benchmark
  public void gelu() {
    Curve.GELU.apply(x, out);
  }

  /** An error goes back through GELU. It is fresh each time, or it would soon be subnormal. */
  @Benchmark
  public void geluSlope() {
    out.copyFrom(y);
    Curve.GELU.multiplyBySlope(x, y, out);
  }

  /** max(0, x). */
  @Benchmark
  public void relu() {
    Curve.RELU.apply(x, out);
  }

  /** The softmax of each row. */
  @Benchmark
  public void softmax() {
    Softmax.ofRows(x, out);
  }

  /** The slope of LRA's usual local loss. */
  @Benchmark
  public void cauchyGradient() {
    Distance.CAUCHY.gradient(x, y, out);
  }

  /** Bernoulli units. */
  @Benchmark
  public void bernoulli() {
    random.fillBernoulli(y, out);
  }

  /** x + scale · y. */
  @Benchmark
  public void addScaled() {
    Elementwise.addScaled(x, -1, y, out);
  }
}
