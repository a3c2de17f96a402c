package dev.lra.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Each vector kernel gives the very bits of its plain twin. */
class TwinKernelsTest {
  private static final float[] AWKWARD = {
    0,
    -0f,
    1,
    -1,
    6,
    88.7f,
    -88.7f,
    104,
    -104,
    1e-20f,
    1e-40f,
    1e30f,
    Float.MAX_VALUE,
    Float.POSITIVE_INFINITY,
    Float.NEGATIVE_INFINITY,
    Float.NaN
  };

  @Property(seed = "1", tries = 100)
  void products(
      @ForAll @IntRange(max = 23) int m,
      @ForAll @IntRange(max = 131) int n,
      @ForAll @IntRange(max = 37) int k,
      @ForAll boolean aTransposed,
      @ForAll boolean bTransposed,
      @ForAll boolean accumulate) {
    Random random = new Random(n);
    Matrix a = aTransposed ? Matrices.random(k, m, random) : Matrices.random(m, k, random);
    Matrix b = bTransposed ? Matrices.random(n, k, random) : Matrices.random(k, n, random);
    same(
        Matrices.random(m, n, random),
        (kernels, c) -> {
          Product product =
              aTransposed ? new Product().leftTransposed(a, 0) : new Product().left(a);
          product.right(b, bTransposed).into(accumulate ? c : null, c);
          kernels.products().multiply(product, 0, m, 0, c.stride);
        });
  }

  @Property(seed = "2", tries = 30)
  void functions(
      @ForAll @IntRange(min = 1, max = 5) int m, @ForAll @IntRange(min = 1, max = 99) int n) {
    Matrix x = awkward(m, n, 1);
    Matrix out = awkward(m, n, 2);
    same(out, (kernels, y) -> kernels.functions().exp(x, -1, y));
    same(out, (kernels, y) -> kernels.functions().log(x, 0, y));
    same(out, (kernels, y) -> kernels.functions().log(x, 1, y));
    same(out, (kernels, y) -> kernels.functions().tanh(x, y));
    same(out, (kernels, y) -> kernels.functions().sigmoid(x, y));
    same(out, (kernels, y) -> kernels.functions().softsign(x, y));
    same(out, (kernels, y) -> kernels.functions().abs(x, y));
    same(out, (kernels, y) -> kernels.functions().clamp(x, 0, 6, y));
    same(out, (kernels, y) -> kernels.functions().bySign(x, 2, 3, 4, y));
    same(out, (kernels, y) -> kernels.functions().timesTanhSlope(x, y));
    same(out, (kernels, y) -> kernels.functions().timesSigmoidSlope(x, y));
    same(out, (kernels, y) -> kernels.functions().timesSoftsignSlope(x, y));
    same(out, (kernels, y) -> kernels.functions().timesClampSlope(x, 0, 6, y));
    same(out, (kernels, y) -> kernels.functions().cauchySlope(x, y, y));
    Matrix tame = Matrices.random(m, n, new Random(n));
    same(
        new Matrix(m, Matrix.PAD),
        (kernels, y) -> kernels.functions().cauchyProducts(tame, new Matrix(m, n), y));
  }

  @Property(seed = "3", tries = 40)
  void arithmetic(
      @ForAll @IntRange(min = 1, max = 7) int m, @ForAll @IntRange(min = 1, max = 99) int n) {
    Random random = new Random(n);
    Matrix x = Matrices.random(m, n, random);
    Matrix out = Matrices.random(m, n, random);
    byte[] bytes = new byte[n + 3];
    random.nextBytes(bytes);
    same(out, (kernels, y) -> kernels.arithmetic().addScaled(x, 0.3f, y, y));
    same(out, (kernels, y) -> kernels.arithmetic().multiply(x, y, y));
    same(out, (kernels, y) -> kernels.arithmetic().divide(x, y, y));
    same(out, (kernels, y) -> kernels.arithmetic().scaleAndShift(x, 0, x.size(), 0.3f, 0.7f, y));
    same(out, (kernels, y) -> kernels.arithmetic().divideBytes(bytes, 3, n, 255, y.data, y.offset));
    same(
        out, (kernels, y) -> y.set(0, 0, kernels.arithmetic().max(x.data, x.offset, x.offset + n)));
    same(new Matrix(1, n), (kernels, y) -> kernels.arithmetic().columnSums(x, y));
    float[] lanes = new float[Matrix.PAD];
    same(
        new Matrix(2, Matrix.PAD),
        (kernels, y) -> {
          kernels.arithmetic().laneSums(x, 0, x.size(), lanes);
          y.setRow(0, lanes, 0);
          kernels.arithmetic().laneDots(x, out, 0, x.size(), lanes);
          y.setRow(1, lanes, 0);
        });
  }

  @Property(seed = "4", tries = 20)
  void randomNumbers(@ForAll long key, @ForAll @IntRange(min = 1, max = 99) int n) {
    Matrix uniform = new Matrix(3, n);
    new RandomStream(key).fillUniform(0, 1, uniform);
    Matrix logs = new Matrix(3, n);
    Curve.LOG.apply(uniform, logs);
    same(uniform, (kernels, y) -> kernels.random().uniform(key, y));
    same(uniform, (kernels, y) -> kernels.random().boxMuller(logs, y, 0.3f, y));
    same(awkward(3, n, 1), (kernels, y) -> kernels.random().below(uniform, y, y));
  }

  @Property(seed = "5", tries = 30)
  void descent(@ForAll DescentStep.Kind kind, @ForAll @IntRange(min = 1, max = 99) int n) {
    same(
        Matrices.random(3, n, new Random(n)),
        (kernels, weights) -> {
          DescentStep step = new DescentStep();
          step.weights = weights;
          step.mean = new Matrix(3, n);
          step.square = new Matrix(3, n);
          step.velocity = new Matrix(3, n);
          step.scale = 0.7f;
          step.rate = 0.1f;
          step.meanDecay = 0.9f;
          step.squareDecay = 0.95f;
          step.momentum = 0.8f;
          step.epsilon = 1e-3f;
          for (int i = 0; i < 3; i++) {
            Matrix g = Matrices.random(3, n, new Random(i));
            DescentKernels descent = kernels.descent();
            switch (kind) {
              case PLAIN -> descent.plain(step, g, g.offset, g.offset, g.size());
              case MOMENTUM -> descent.momentum(step, g, g.offset, g.offset, g.size());
              case ADAM -> descent.adam(step, g, g.offset, g.offset, g.size());
              case RMSPROP -> descent.rmsprop(step, g, g.offset, g.offset, g.size());
              case CENTRED_RMSPROP -> descent.centredRmsprop(step, g, g.offset, g.offset, g.size());
            }
          }
        });
  }

  @Test
  void theEmulatedFmaRoundsOnce() {
    Random random = new Random(1);
    for (int i = 0; i < 200_000; i++) {
      float a = Float.intBitsToFloat(random.nextInt());
      float b = i % 2 == 0 ? Float.intBitsToFloat(random.nextInt()) : random.nextFloat();
      float c = i % 3 == 0 ? -a * b : Float.intBitsToFloat(random.nextInt());
      assertThat(Float.compare(Platform.emulatedFma(a, b, c), Math.fma(a, b, c))).isZero();
    }
    // The product lies exactly between two floats, and c is too small for a double to keep.
    float a = 1 + 0x1p-12f;
    assertThat(Platform.emulatedFma(a, a, 0x1p-80f)).isEqualTo(1 + 0x1p-11f + 0x1p-23f);
  }

  private static void same(Matrix start, BiConsumer<KernelSet, Matrix> operation) {
    Matrix plain = start.copy();
    Matrix vector = start.copy();
    operation.accept(KernelSet.plain(), plain);
    operation.accept(KernelSet.vector(), vector);
    Matrices.assertSameBits(vector, plain);
  }

  private static Matrix awkward(int rows, int columns, int seed) {
    Random random = new Random(seed + 7L * columns);
    Matrix matrix = Matrices.random(rows, columns, random);
    Elementwise.map(
        matrix,
        value ->
            random.nextInt(4) == 0
                ? AWKWARD[random.nextInt(AWKWARD.length)]
                : value * Math.exp(2 * random.nextGaussian()),
        matrix);
    return matrix;
  }
}
