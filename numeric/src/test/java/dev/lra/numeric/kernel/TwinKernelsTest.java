package dev.lra.numeric.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.numeric.Elementwise;
import dev.lra.numeric.Matrices;
import dev.lra.numeric.Matrix;
import java.util.Arrays;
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
    sameProduct(m, n, k, aTransposed, bTransposed, accumulate);
  }

  @Property
  void productsOnBothSidesOfEveryBlockSize(
      @ForAll boolean aTransposed, @ForAll boolean bTransposed, @ForAll boolean accumulate) {
    for (int off = -1; off <= 1; off++) {
      for (int blocks = 1; blocks <= 2; blocks++) {
        int m = blocks * Tile.MR + off;
        int n = blocks * VectorProducts.NR + off;
        sameProduct(m, n, blocks * VectorProducts.KC + off, aTransposed, bTransposed, accumulate);
        // Packed, with panels of every width, and in slices where A is transposed.
        m = VectorProducts.PACK_ROWS + off;
        int k = blocks * VectorProducts.KC_TRANSPOSED + off;
        sameProduct(m, 128 + 48 + off, k, aTransposed, bTransposed, accumulate);
      }
    }
    sameProduct(
        VectorProducts.PACK_ROWS + 1,
        129,
        VectorProducts.KC + 1,
        aTransposed,
        bTransposed,
        accumulate);
  }

  @Property(seed = "6", tries = 40)
  void transposes(@ForAll @IntRange(max = 50) int m, @ForAll @IntRange(max = 50) int n) {
    Storage x = awkward(m + 1, n + 2, 1);
    same(new Storage(n, m), (kernels, y) -> kernels.products().transpose(x, 1, m, 2, n, y));
  }

  private static void sameProduct(
      int m, int n, int k, boolean aTransposed, boolean bTransposed, boolean accumulate) {
    Random random = new Random(n);
    Storage a = aTransposed ? random(k, m, random) : random(m, k, random);
    Storage b = bTransposed ? random(n, k, random) : random(k, n, random);
    same(
        random(m, n, random),
        (kernels, c) -> {
          Product product =
              aTransposed ? new Product().leftTransposed(a, 0) : new Product().left(a);
          product.right(b, bTransposed).into(accumulate ? c : null, c);
          kernels.products().multiply(product, 0, m, 0, c.stride);
        });
  }

  @Property(seed = "7", tries = 40)
  void productsOfOneRow(
      @ForAll @IntRange(min = 1, max = 99) int n,
      @ForAll @IntRange(max = 20) int k,
      @ForAll boolean aTransposed,
      @ForAll boolean accumulate) {
    Random random = new Random(n);
    Storage a = aTransposed ? random(k, 1, random) : random(1, k, random);
    Storage b = random(k, n, random);
    same(
        random(1, n, random),
        (kernels, c) -> {
          Product product =
              aTransposed ? new Product().leftTransposed(a, 0) : new Product().left(a);
          product.right(b, false).into(accumulate ? c : null, c);
          kernels.products().multiplyRow(product, 0, c.stride);
        });
  }

  @Property(seed = "2", tries = 30)
  void functions(
      @ForAll @IntRange(min = 1, max = 5) int m, @ForAll @IntRange(min = 1, max = 99) int n) {
    Storage x = awkward(m, n, 1);
    Storage out = awkward(m, n, 2);
    same(out, (kernels, y) -> kernels.functions().exp(x, -1, y));
    same(out, (kernels, y) -> kernels.functions().log(x, 0, y));
    same(out, (kernels, y) -> kernels.functions().log(x, 1, y));
    same(out, (kernels, y) -> kernels.functions().tanh(x, y));
    same(out, (kernels, y) -> kernels.functions().sigmoid(x, y));
    same(out, (kernels, y) -> kernels.functions().softsign(x, y));
    same(out, (kernels, y) -> kernels.functions().gelu(x, y));
    same(out, (kernels, y) -> kernels.functions().timesGeluSlope(x, y));
    same(out, (kernels, y) -> kernels.functions().abs(x, y));
    same(out, (kernels, y) -> kernels.functions().clamp(x, 0, 6, y));
    same(out, (kernels, y) -> kernels.functions().bySign(x, 2, 3, 4, y));
    same(out, (kernels, y) -> kernels.functions().timesTanhSlope(x, y));
    same(out, (kernels, y) -> kernels.functions().timesSigmoidSlope(x, y));
    same(out, (kernels, y) -> kernels.functions().timesSoftsignSlope(x, y));
    same(out, (kernels, y) -> kernels.functions().timesClampSlope(x, 0, 6, y));
    same(out, (kernels, y) -> kernels.functions().cauchySlope(x, y, y));
    same(out, (kernels, y) -> kernels.functions().clampedCauchyDelta(x, 0, 6, -0.3f, y));
    Storage tame = random(m, n, new Random(n));
    same(
        new Storage(m, Storage.PAD),
        (kernels, y) -> kernels.functions().cauchyProducts(tame, new Storage(m, n), y));
  }

  @Property(seed = "3", tries = 40)
  void arithmetic(
      @ForAll @IntRange(min = 1, max = 7) int m, @ForAll @IntRange(min = 1, max = 99) int n) {
    Random random = new Random(n);
    Storage x = random(m, n, random);
    Storage out = random(m, n, random);
    byte[] bytes = new byte[n + 3];
    random.nextBytes(bytes);
    same(out, (kernels, y) -> kernels.arithmetic().addScaled(x, 0.3f, y, y));
    same(out, (kernels, y) -> kernels.arithmetic().multiply(x, y, y));
    same(out, (kernels, y) -> kernels.arithmetic().divide(x, y, y));
    same(out, (kernels, y) -> kernels.arithmetic().scaleAndShift(x, 0, x.size(), 0.3f, 0.7f, y));
    same(out, (kernels, y) -> kernels.arithmetic().divideBytes(bytes, 3, n, 255, y.data, y.offset));
    same(
        out,
        (kernels, y) ->
            y.data[y.offset] = kernels.arithmetic().max(x.data, x.offset, x.offset + n));
    same(new Storage(1, n), (kernels, y) -> kernels.arithmetic().columnSums(x, y));
    same(
        random(m, Storage.padded(n), random),
        (kernels, y) ->
            kernels.arithmetic().clearPadding(new Storage(0, 0).lookAt(y, y.offset, m, n)));
    float[] lanes = new float[Storage.PAD];
    same(
        new Storage(2, Storage.PAD),
        (kernels, y) -> {
          kernels.arithmetic().laneSums(x, 0, x.size(), lanes);
          y.setRow(0, lanes, 0);
          kernels.arithmetic().laneDots(x, out, 0, x.size(), lanes);
          y.setRow(1, lanes, 0);
        });
  }

  @Property(seed = "4", tries = 20)
  void randomNumbers(@ForAll long key, @ForAll @IntRange(min = 1, max = 99) int n) {
    Storage uniform = new Storage(3, n);
    KernelSet.plain().random().uniform(key, uniform);
    Storage logs = new Storage(3, n);
    KernelSet.plain().functions().log(uniform, 0, logs);
    same(uniform, (kernels, y) -> kernels.random().uniform(key, y));
    same(uniform, (kernels, y) -> kernels.random().boxMuller(logs, y, 0.3f, y));
    same(awkward(3, n, 1), (kernels, y) -> kernels.random().below(uniform, y, y));
  }

  @Property(seed = "5", tries = 30)
  void descent(@ForAll DescentStep.Kind kind, @ForAll @IntRange(min = 1, max = 99) int n) {
    same(
        random(3, n, new Random(n)),
        (kernels, weights) -> {
          DescentStep step = new DescentStep();
          step.weights = weights;
          step.mean = new Storage(3, n);
          step.square = new Storage(3, n);
          step.velocity = new Storage(3, n);
          step.scale = 0.7f;
          step.rate = 0.1f;
          step.meanDecay = 0.9f;
          step.squareDecay = 0.95f;
          step.momentum = 0.8f;
          step.epsilon = 1e-3f;
          for (int i = 0; i < 3; i++) {
            Storage g = random(3, n, new Random(i));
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

  @Property(seed = "7", tries = 80)
  void patches(
      @ForAll @IntRange(min = 1, max = 35) int channels,
      @ForAll @IntRange(max = 2) int radius,
      @ForAll @IntRange(min = 1, max = 3) int stride,
      @ForAll @IntRange(max = 4) int first) {
    Patches patches = new Patches(5, 7, channels, 2 * radius + 1, stride);
    Storage frame = awkward(1, patches.clear(new Storage(0, 0)).columns, 1);
    int count = patches.count() - first - 1;
    same(
        new Storage(count, patches.length()),
        (kernels, y) -> {
          Storage block = patches.shape(new Storage(0, 0), count);
          kernels.pictures().gather(patches, frame, first, block);
          for (int row = 0; row < count; row++) {
            y.setRow(row, block.data, block.start(row));
          }
        });
    Storage block = awkward(count, patches.length(), 2);
    same(frame, (kernels, y) -> kernels.pictures().scatter(patches, block, first, y));
  }

  @Property(seed = "8", tries = 120)
  void windows(
      @ForAll @IntRange(min = 1, max = 35) int channels,
      @ForAll @IntRange(min = 1, max = 3) int height,
      @ForAll @IntRange(min = 1, max = 3) int width,
      @ForAll @IntRange(min = 3, max = 55) int pictureWidth) {
    Windows line = new Windows(height, width, channels, pictureWidth);
    Storage x = awkward(2, height * line.line, 1);
    Storage error = awkward(2, line.count * channels, 2);
    Storage max = new Storage(2, error.columns);
    KernelSet.plain().pictures().max(line, 0, x, 0, max, 0);
    same(error, (kernels, y) -> kernels.pictures().max(line, 0, x, 0, y, 0));
    same(x, (kernels, y) -> kernels.pictures().maxBackward(line, 0, x, 0, max, error, 0, y));
    same(error, (kernels, y) -> kernels.pictures().average(line, 0, x, 0, y, 0));
    same(x, (kernels, y) -> kernels.pictures().averageBackward(line, 0, error, 0, y, 0));
  }

  @Property
  void windowsOfFour(@ForAll @IntRange(min = 1, max = 3) int vectors) {
    windows(vectors * Storage.PAD, 2, 2, 7);
  }

  @Property(seed = "9", tries = 40)
  void channels(@ForAll @IntRange(min = 1, max = 99) int n) {
    Storage x = awkward(1, n + 3, 1);
    Storage error = awkward(1, n + 3, 2);
    ChannelPass pass = new ChannelPass();
    pass.centre = values(awkward(1, n, 3));
    pass.weightCentre = values(awkward(1, n, 4));
    pass.factor = values(awkward(1, n, 5));
    pass.slope = values(awkward(1, n, 6));
    pass.shift = values(awkward(1, n, 7));
    same(x, (kernels, y) -> kernels.channels().map(pass, x, 3, 0, n, y));
    same(x, (kernels, y) -> kernels.channels().combine(pass, x, error, 3, 0, n, y));
    same(awkward(2, n, 8), (kernels, y) -> kernels.channels().sum(pass, error, x, 3, 0, n, y));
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

  private static void same(Storage start, BiConsumer<KernelSet, Storage> operation) {
    float[] plain = after(KernelSet.plain(), start, operation);
    float[] vector = after(KernelSet.vector(), start, operation);
    assertThat(Arrays.mismatch(vector, plain)).as("first difference").isEqualTo(-1);
  }

  private static float[] after(
      KernelSet kernels, Storage start, BiConsumer<KernelSet, Storage> operation) {
    Storage copy = new Storage(start.rows, start.columns);
    copy.setRows(0, start, 0, start.rows);
    operation.accept(kernels, copy);
    return values(copy);
  }

  private static float[] values(Storage x) {
    float[] values = new float[x.rows * x.columns];
    for (int row = 0; row < x.rows; row++) {
      System.arraycopy(x.data, x.start(row), values, row * x.columns, x.columns);
    }
    return values;
  }

  private static Storage random(int rows, int columns, Random random) {
    return Matrices.storage(Matrices.random(rows, columns, random));
  }

  private static Storage awkward(int rows, int columns, int seed) {
    Random random = new Random(seed + 7L * columns);
    Matrix matrix = Matrices.random(rows, columns, random);
    Elementwise.map(
        matrix,
        value ->
            random.nextInt(4) == 0
                ? AWKWARD[random.nextInt(AWKWARD.length)]
                : value * Math.exp(2 * random.nextGaussian()),
        matrix);
    return Matrices.storage(matrix);
  }
}
