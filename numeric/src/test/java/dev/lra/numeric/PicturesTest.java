package dev.lra.numeric;

import static dev.lra.numeric.Matrices.assertClose;
import static dev.lra.numeric.Matrices.assertRefused;
import static dev.lra.numeric.Matrices.doubles;
import static dev.lra.numeric.Matrices.random;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PicturesTest {
  @Property(seed = "1", tries = 200)
  void aPictureIsMirroredAndThenMoved(
      @ForAll @IntRange(min = 1, max = 3) int channels,
      @ForAll @IntRange(min = -5, max = 5) int down,
      @ForAll @IntRange(min = -6, max = 6) int right,
      @ForAll boolean flip) {
    Extent extent = new Extent(4, 5, channels);
    Matrix x = random(3, extent.size(), new Random(1));
    Matrix out = random(3, extent.size(), new Random(2));
    double[] expected = doubles(out);
    for (int i = 0; i < extent.size(); i++) {
      int y = i / channels / 5 - down;
      int column = i / channels % 5 - right;
      int from = (y * 5 + (flip ? 4 - column : column)) * channels + i % channels;
      expected[extent.size() + i] = y < 0 || y > 3 || column < 0 || column > 4 ? 0 : x.get(1, from);
    }
    Pictures.shiftAndFlip(extent, x, 1, down, right, flip, out);
    assertClose(out, expected, 0);
    assertRefused("shares memory", () -> Pictures.shiftAndFlip(extent, x, 1, down, right, flip, x));
  }

  @Test
  void anExtentChecksAndNamesItself() {
    assertThat(new Extent(28, 20, 3)).hasToString("28x20x3").returns(1680, Extent::size);
    assertThat(Extent.flat(128)).hasToString("128").isEqualTo(new Extent(1, 1, 128));
    assertRefused("2x0x1", () -> new Extent(2, 0, 1));
    assertRefused("one row", () -> new Extent(1 << 22, 1 << 22, 1 << 22));
  }
}
