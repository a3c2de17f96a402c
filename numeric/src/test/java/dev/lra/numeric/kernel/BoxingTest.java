package dev.lra.numeric.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.lra.numeric.Convolution;
import dev.lra.numeric.Curve;
import dev.lra.numeric.Descent;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Distance;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Kernels;
import dev.lra.numeric.Matrices;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Norms;
import dev.lra.numeric.Pooling;
import dev.lra.numeric.Products;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Reductions;
import dev.lra.numeric.Softmax;
import dev.lra.numeric.Target;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * A kernel that C2 compiles before its profiles have matured, as happens on a busy machine, must
 * still keep its vectors off the heap. The flags here make that happen every time.
 */
class BoxingTest {
  @Test
  void noKernelAllocatesWhenCompiledEarly() throws Exception {
    List<String> lines =
        OtherJvm.run(
            Probe.class,
            "-Xbatch",
            "-XX:-TieredCompilation",
            "-XX:CompileThreshold=200",
            "-XX:-UseOnStackReplacement");
    // The plain kernels never allocate, so on them this test would prove nothing.
    assertThat(lines).first().asString().as("the kernels in use").startsWith("vector-");
    assertThat(lines).last().isEqualTo("Allocating: []");
  }

  /** Runs each operation until it is compiled, and names those that then allocate. */
  static final class Probe {
    public static void main(String[] arguments) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      List<String> allocating = new ArrayList<>();
      operations()
          .forEach(
              (name, operation) -> {
                long least = Long.MAX_VALUE;
                for (int i = 0; i < 3000 && least > 0; i++) {
                  long before = threads.getCurrentThreadAllocatedBytes();
                  operation.run();
                  least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
                }
                if (least > 0) {
                  allocating.add(name);
                }
              });
      System.out.println(Kernels.name());
      System.out.println("Allocating: " + allocating);
    }

    private static Map<String, Runnable> operations() {
      Random random = new Random(1);
      Matrix a = Matrices.random(16, 16, random);
      Matrix wide = Matrices.random(16, 112, random);
      Matrix product = new Matrix(16, 112);
      Matrix x = Matrices.random(2, 32, random);
      Matrix y = new Matrix(2, 32);
      Matrix column = new Matrix(2, 1);
      Matrix row = new Matrix(1, 32);
      Matrix square = new Matrix(16, 16);
      byte[] bytes = new byte[32];
      Matrix[] averages = {y.copy(), y.copy(), y.copy()};
      Direction g = new Direction(2, 32).set(x).clip(1);
      RandomStream stream = new RandomStream(1);
      RandomStream replay = new RandomStream(2);

      Map<String, Runnable> all = new TreeMap<>();
      all.put("a·b", () -> Products.multiply(a, wide, product));
      all.put("aᵀ·b", () -> Products.multiplyTransposedLeft(a, wide, product));
      all.put("transpose", () -> Products.transpose(a, square));
      all.put("softmax", () -> Softmax.ofRows(x, y));
      all.put("cauchy", () -> Distance.CAUCHY.ofRows(x, y, column));
      all.put("sums", () -> Reductions.columnSums(x, row));
      all.put("bytes", () -> row.setRow(0, bytes, 0, 255));
      all.put("normal", () -> stream.fillNormal(1, y));
      all.put("bernoulli", () -> stream.fillBernoulli(x, y));
      all.put("adam", () -> Descent.adam(g, 1, 0.9f, 0.9f, 1, averages[0], averages[1], y));
      all.put(
          "rmsprop",
          () ->
              Descent.centredRmsprop(
                  g, 1, 0.9f, 0.9f, 1, averages[0], averages[1], averages[2], y));
      all.put("momentum", () -> Descent.momentum(g, 1, 0.9f, averages[2], y));
      all.put("plain descent", () -> Descent.plain(g, 1, y));
      all.put("plain rmsprop", () -> Descent.rmsprop(g, 1, 0.9f, 1, averages[1], y));
      all.put("dropout", () -> stream.fillDropoutMask(0.5f, y));
      all.put("replay", () -> replay.copyFrom(stream));
      all.put("row norms", () -> Reductions.rowNorms(x, column));
      all.put("rescale", () -> Elementwise.rescaleRows(y, column));
      all.put("cauchy slope", () -> Distance.CAUCHY.gradient(x, y, y));
      Target target = new Target(y.columns(), false);
      all.put(
          "delta",
          () -> {
            target.setDisplaced(Curve.RELU, x, 1, y);
            target.delta(Distance.CAUCHY, Curve.RELU, x, x, y);
          });
      for (Curve curve : Curve.values()) {
        all.put(curve.name(), () -> curve.apply(x, y));
        all.put(curve + " slope", () -> curve.multiplyBySlope(x, x, y));
      }
      addPictures(new Extent(2, 2, 32), all);
      addPictures(new Extent(2, 7, 7), all);
      addPictures(new Extent(8, 8, 16), all);
      return all;
    }

    private static void addPictures(Extent extent, Map<String, Runnable> all) {
      Random random = new Random(1);
      Convolution convolution = new Convolution(extent, extent.channels(), 3, 1);
      Pooling pooling = new Pooling(extent, 2, 2);
      Matrix x = Matrices.random(1, extent.size(), random);
      Matrix y = x.copy();
      Matrix pooled = new Matrix(1, pooling.output().size());
      Matrix weights = Matrices.random(convolution.patchSize(), extent.channels(), random);
      Matrix scale = Matrices.random(1, extent.channels(), random);
      Matrix a = scale.copy();
      Matrix b = scale.copy();
      all.put(extent + " convolution", () -> convolution.apply(x, weights, scale, y));
      all.put(extent + " transposed", () -> convolution.backward(x, weights, y));
      all.put(extent + " gradient", () -> convolution.weightGradient(x, x, weights));
      all.put(extent + " max", () -> pooling.max(x, pooled));
      all.put(extent + " max back", () -> pooling.maxBackward(x, pooled, pooled, y));
      all.put(extent + " average", () -> pooling.average(x, pooled));
      all.put(extent + " average back", () -> pooling.averageBackward(pooled, y));
      all.put(extent + " statistics", () -> Norms.batchStatistics(x, a, b));
      all.put(extent + " batch", () -> Norms.batchNormalize(x, a, b, 9, scale, scale, y));
      all.put(
          extent + " batch back", () -> Norms.batchBackward(x, scale, scale, 9, scale, x, a, b, y));
      all.put(extent + " layer", () -> Norms.layerNormalize(x, 1, scale, scale, y));
      all.put(extent + " layer back", () -> Norms.layerBackward(x, 1, scale, x, a, b, y));
    }
  }
}
