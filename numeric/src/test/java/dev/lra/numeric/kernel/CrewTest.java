package dev.lra.numeric.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lra.numeric.Descent;
import dev.lra.numeric.Direction;
import dev.lra.numeric.Matrices;
import dev.lra.numeric.Matrix;
import dev.lra.numeric.Products;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** A crew has its two threads on one core too, where {@code Threads.use} would give one. */
class CrewTest {
  @Test
  void twoThreadsGiveTheBitsOfOne() {
    Matrix alone = productsAndAStep();
    try (Crew crew = Crew.start(2)) {
      Matrices.assertSameBits(productsAndAStep(), alone);
    }
  }

  @Test
  void aProductThatIsSharedPanelByPanelHasTheBitsOfOneThread() {
    Random random = new Random(1);
    Matrix a = Matrices.random(21, 700, random);
    Matrix b = Matrices.random(700, 601, random);
    Matrix alone = new Matrix(21, 601);
    Matrix shared = alone.copy();
    Products.multiply(a, b, alone);
    try (Crew crew = Crew.start(2)) {
      Products.multiply(a, b, shared);
    }
    Matrices.assertSameBits(shared, alone);
  }

  @Property(seed = "1", tries = 200)
  void partsCoverTheWholeInOrder(
      @ForAll @IntRange(max = 999) int size, @ForAll @IntRange(min = 1, max = 9) int parts) {
    int[] boundaries =
        IntStream.rangeClosed(0, parts).map(part -> Job.boundary(size, 32, part, parts)).toArray();
    assertThat(boundaries).isSorted().startsWith(0).endsWith(size);
  }

  @Test
  void everyPartRunsExactlyOnce() {
    try (Crew crew = Crew.start(2)) {
      Job any = (part, parts) -> {};
      int[] runs = new int[any.partsFor(crew.count())];
      for (int i = 0; i < 2000; i++) {
        Crew.run((part, parts) -> runs[part]++, 1L << 40);
      }
      assertThat(runs).containsOnly(2000);
    }
  }

  @Test
  void aFailureInAnyPartReachesTheCaller() {
    try (Crew crew = Crew.start(2)) {
      Job failing =
          (part, parts) -> {
            if (part == parts - 1) {
              throw new IllegalStateException("the last part");
            }
          };
      assertThatThrownBy(() -> Crew.run(failing, 1L << 40)).hasMessage("the last part");
    }
  }

  /** Each is large enough to be shared: one by columns, one by rows, and a streamed step. */
  private static Matrix productsAndAStep() {
    Random random = new Random(1);
    Matrix wide = new Matrix(103, 290);
    Products.multiply(Matrices.random(103, 280, random), Matrices.random(280, 290, random), wide);
    Matrix narrow = new Matrix(290, 103);
    Products.multiplyTransposedRight(
        Matrices.random(290, 260, random), Matrices.random(103, 260, random), narrow);
    Matrix weights = new Matrix(290, 290);
    Direction direction = new Direction(290, 290).setProduct(wide, Products.transposed(narrow));
    Descent.plain(direction, 1, weights);
    return weights;
  }
}
