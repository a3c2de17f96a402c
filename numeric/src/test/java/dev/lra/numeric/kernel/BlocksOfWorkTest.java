package dev.lra.numeric.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.numeric.Convolution;
import dev.lra.numeric.Curve;
import dev.lra.numeric.Descent;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Distance;
import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Extent;
import dev.lra.numeric.Fused;
import dev.lra.numeric.Kernels;
import dev.lra.numeric.Matrices;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Norms;
import dev.lra.numeric.Pooling;
import dev.lra.numeric.Products;
import dev.lra.numeric.Reductions;
import dev.lra.numeric.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whole operations, on both sides of each size at which they cut their work up differently. */
class BlocksOfWorkTest {
  @Test
  void thePlainKernelsGiveTheSameBitsAsTheVectorOnes() throws Exception {
    assertThat(Kernels.name()).startsWith("vector-");
    assertThat(OtherJvm.run(Results.class, "-Dlra.kernels=plain"))
        .containsExactlyElementsOf(new Results().all("plain"));
  }

  @Test
  void threeThreadsGiveTheSameBitsAsOne() {
    List<String> alone = new Results().all("");
    try (Crew crew = Crew.start(3)) {
      assertThat(new Results().all("")).containsExactlyElementsOf(alone);
    }
  }

  @Test
  void aProductIsOneChainWhicheverOperandIsTransposed() {
    Random random = new Random(1);
    for (int off = -1; off <= 1; off++) {
      for (int m : new int[] {2, ProductPlan.THIN + off}) {
        Matrix a = Matrices.random(m, ProductPlan.LARGE + off, random);
        Matrix b = Matrices.random(a.columns(), ProductPlan.LARGE + off, random);
        Matrix chains = new Matrix(m, b.columns());
        Product product = new Product().left(Matrices.storage(a)).right(Matrices.storage(b), false);
        product.into(null, Matrices.storage(chains));
        Chosen.PLAIN.products().multiply(product, 0, m, 0, product.c.stride);
        Matrix out = new Matrix(m, b.columns());
        Products.multiplyTransposedRight(a, Matrices.flipped(b), out);
        Matrices.assertSameBits(out, chains);
        Products.multiplyTransposedLeft(Matrices.flipped(a), b, out);
        Matrices.assertSameBits(out, chains);
      }
    }
  }

  @Test
  void aStepInBlocksEqualsAStepOnTheWholeProduct() {
    Random random = new Random(1);
    for (int columns : new int[] {33, DescentStep.BLOCK_FLOATS / Tile.MR + 1}) {
      int rows = 2 * DescentStep.BLOCK_FLOATS / columns + 3;
      Direction product = new Direction(rows, columns);
      product.setProduct(Matrices.random(3, rows, random), Matrices.random(3, columns, random));
      Direction whole = new Direction(rows, columns).set(product.toMatrix());
      Matrix inBlocks = Matrices.random(rows, columns, random);
      Matrix atOnce = inBlocks.copy();
      Descent.momentum(product, 0.1f, 0.9f, inBlocks.copy(), inBlocks);
      Descent.momentum(whole, 0.1f, 0.9f, atOnce.copy(), atOnce);
      Matrices.assertSameBits(inBlocks, atOnce);
    }
  }

  /** A line with a hash for each result. */
  static final class Results {
    private final Random random = new Random(1);
    private final List<String> lines = new ArrayList<>();

    public static void main(String[] arguments) {
      new Results().all(Kernels.name()).forEach(System.out::println);
    }

    List<String> all(String heading) {
      lines.add(heading);
      for (int off = -1; off <= 1; off++) {
        step(2 * DescentStep.BLOCK_FLOATS / 48 + off, 33, 3);
        sumsAndNorms(2, Sums.CHUNK + off, 1);
        sumsAndNorms(ChannelPass.SPANS_A_SUM + off, 2, 5);
        sumsAndNorms(2, ChannelPass.SPAN / 32 + off, 32);
        sumsAndNorms(2, 2 * Sums.CHUNK / 33 + off, 33);
        convolution(ConvolutionJob.GROUPS + off, new Extent(3, 4, 3), 5, 2);
        int block = ConvolutionJob.BLOCK_FLOATS / ConvolutionJob.BLOCK_UNIT / (9 * 32);
        convolution(2, new Extent(1, block * ConvolutionJob.BLOCK_UNIT + off, 32), 16, 1);
      }
      // One channel, whose patches are gathered transposed, in blocks that end within a line.
      convolution(2, new Extent(37, 31, 1), 33, 1);
      // Each of these is large enough for three threads.
      int threeParts = (int) (3 * Crew.SMALLEST_PART);
      step(threeParts / 300 / 100 + 1, 300, 100);
      int pictures = threeParts / Crew.COST_OF_AN_ELEMENT / (30 * 30 * 33) + 1;
      sumsAndNorms(pictures, 30 * 30, 33);
      rowByRow(pictures, new Extent(30, 30, 33));
      convolution(threeParts / (99 * 9 * 33 * 33) + 1, new Extent(9, 11, 33), 33, 1);
      convolution(threeParts / (49 * 9 * 32 * 64) + 1, new Extent(14, 14, 32), 64, 2);
      convolution(threeParts / (18 * 16 * 4 * 32 * 48) + 1, new Extent(18, 16, 32), 48, 1);
      return lines;
    }

    private void step(int rows, int columns, int batch) {
      Direction g = new Direction(rows, columns);
      g.setProduct(random(batch, rows), random(batch, columns));
      Matrix weights = random(rows, columns);
      Descent.adam(g, 0.1f, 0.9f, 0.9f, 1e-3f, weights.copy(), new Matrix(rows, columns), weights);
      Descent.momentum(g.clip(1), 0.1f, 0.9f, weights.copy(), weights);
      note("step", weights);
    }

    private void sumsAndNorms(int rows, int positions, int channels) {
      Matrix x = random(rows, positions * channels);
      Matrix error = random(rows, x.columns());
      lines.add("sums " + Reductions.sum(x) + " " + Reductions.dot(x, error));
      Matrix norms = new Matrix(rows, 1);
      Reductions.rowNorms(x, norms);
      Elementwise.rescaleRows(error, norms);
      note("rescaled", norms, error);
      Matrix scale = random(1, channels);
      Matrix mean = scale.copy();
      Matrix variance = scale.copy();
      Matrix a = scale.copy();
      Matrix b = scale.copy();
      Matrix out = x.copy();
      Norms.batchStatistics(x, mean, variance);
      Norms.batchNormalize(x, mean, variance, 1e-5f, scale, scale, out);
      Norms.batchBackward(x, mean, variance, 1e-5f, scale, error, a, b, error);
      note("batch norm", mean, variance, out, a, b, error);
      Norms.layerNormalize(x, 1e-5f, scale, scale, out);
      Norms.layerBackward(x, 1e-5f, scale, error, a, b, error);
      note("layer norm", out, a, b, error);
    }

    private void rowByRow(int samples, Extent extent) {
      Matrix x = random(samples, extent.size());
      Matrix y = x.copy();
      Matrix error = random(samples, extent.size());
      Curve.SOFTPLUS.apply(x, y);
      Curve.SOFTPLUS.multiplyBySlope(x, y, error);
      Distance.CAUCHY.gradient(error, y, error);
      Elementwise.addScaled(x, 2, error, x);
      Elementwise.multiply(x, y, y);
      Elementwise.scaleAndShift(y, 2, 3, y);
      note("elementwise", x, y, error);
      Target target = new Target(error.columns(), false);
      for (Curve f : List.of(Curve.SIGMOID, Curve.RELU)) {
        target.setDisplaced(f, x, -1, error);
        target.delta(Distance.CAUCHY, f, x, y, error);
      }
      note("fused", error);
      Pooling pooling = new Pooling(extent, 4, 2);
      Matrix pooled = new Matrix(samples, pooling.output().size());
      pooling.max(x, pooled);
      pooling.maxBackward(x, pooled, pooled, y);
      note("max", pooled, y);
      pooling.average(x, pooled);
      pooling.averageBackward(pooled, y);
      note("average", pooled, y);
      Fused.activateAndPool(Curve.TANH, pooling, x, y, pooled);
      note("activated and pooled", pooled, y);
    }

    private void convolution(int samples, Extent in, int filters, int stride) {
      Convolution convolution = new Convolution(in, filters, 3, stride);
      Matrix x = random(samples, in.size());
      Matrix weights = random(convolution.patchSize(), filters);
      Matrix out = new Matrix(samples, convolution.output().size());
      convolution.apply(x, weights, random(1, filters), out);
      convolution.backward(out, weights, x);
      convolution.weightGradient(x, out, weights);
      note("convolution", out, x, weights);
    }

    private Matrix random(int rows, int columns) {
      return Matrices.random(rows, columns, random);
    }

    private void note(String name, Matrix... results) {
      for (Matrix result : results) {
        lines.add(name + " " + result + " " + Arrays.hashCode(result.toArray()));
      }
    }
  }
}
