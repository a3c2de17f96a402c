package dev.lra.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lra.numeric.Matrix;
import dev.lra.numeric.RandomStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TsneTest {
  private static final int CLUSTERS = 3;

  @Test
  void neighboursAreThoseOfAFloat64SearchEvenFarFromTheOrigin() {
    Matrix rows = new Matrix(230, 7);
    new RandomStream(1).fillUniform(1000, 1001, rows);
    Neighbours neighbours = new Neighbours(rows, 4);
    for (int row = 0; row < rows.rows(); row++) {
      assertThat(neighbours.indices[row]).containsExactly(nearest(rows, row, 4));
    }
  }

  @Test
  void affinitiesHaveThePerplexityAskedFor() {
    float[] distances = new float[90];
    for (int j = 0; j < distances.length; j++) {
      distances[j] = 0.3f + j * j * 1e-4f;
    }
    double[] p = Tsne.affinities(distances, 30);
    assertThat(Arrays.stream(p).sum()).isCloseTo(1, within(1e-12));
    assertThat(Math.exp(-Arrays.stream(p).map(v -> v * Math.log(v)).sum()))
        .isCloseTo(30, within(1e-3));
  }

  /** Around a centre of mass the first-order term vanishes, so each term is off by O(θ²). */
  @Test
  void theErrorOfTheTreeFallsWithTheSquareOfTheta() {
    RandomStream random = new RandomStream(2);
    double[] points = IntStream.range(0, 600).mapToDouble(i -> 20 * random.nextDouble()).toArray();
    System.arraycopy(points, 0, points, 2, 2);
    double[] exact = new double[points.length];
    double[] terms = new double[points.length / 2];
    double total = 0;
    for (int i = 0; i < points.length; i += 2) {
      for (int j = 0; j < points.length; j += 2) {
        double dx = points[i] - points[j];
        double dy = points[i + 1] - points[j + 1];
        double w = i == j ? 0 : 1 / (1 + dx * dx + dy * dy);
        total += w;
        terms[i / 2] += w * w * Math.hypot(dx, dy);
        exact[i] += w * w * dx;
        exact[i + 1] += w * w * dy;
      }
    }
    double[] force = new double[points.length];
    for (double theta : new double[] {0, 0.05, 0.2, 0.5}) {
      double share = theta * theta + 1e-12;
      assertThat(new QuadTree(points).repel(theta, force)).isCloseTo(total, within(share * total));
      for (int i = 0; i < force.length; i++) {
        assertThat(force[i]).isCloseTo(exact[i], within(share * terms[i / 2]));
      }
    }
  }

  @Test
  void clustersStayApartAndTheSeedDecidesThePicture() {
    Matrix rows = new Matrix(150, 20);
    new RandomStream(3).fillNormal(1, rows);
    for (int row = 0; row < rows.rows(); row++) {
      rows.set(row, row % CLUSTERS, 10);
    }
    Matrix plane = new Tsne(10, 300, 1).embed(rows);
    for (int row = 0; row < rows.rows(); row++) {
      assertThat(nearest(plane, row, 1)[0] % CLUSTERS).isEqualTo(row % CLUSTERS);
    }
    assertThat(new Tsne(10, 300, 1).embed(rows).toArray()).isEqualTo(plane.toArray());
    assertThat(new Tsne(10, 300, 2).embed(rows).toArray()).isNotEqualTo(plane.toArray());
  }

  @Test
  void equalRowsGiveFinitePointsAndRowsThatAreNotFiniteAreRefused() {
    for (int size : new int[] {2, 40}) {
      for (float value : Tsne.DEFAULT.embed(new Matrix(size, 3)).toArray()) {
        assertThat(value).isFinite();
      }
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tsne.DEFAULT.embed(Matrix.of(2, 1, 0, Float.NaN)));
  }

  private static int[] nearest(Matrix rows, int row, int count) {
    Comparator<Integer> byDistance =
        Comparator.comparingDouble(
            other ->
                IntStream.range(0, rows.columns())
                    .mapToDouble(c -> Math.pow((double) rows.get(row, c) - rows.get(other, c), 2))
                    .sum());
    return IntStream.range(0, rows.rows())
        .filter(other -> other != row)
        .boxed()
        .sorted(byDistance)
        .limit(count)
        .mapToInt(other -> other)
        .toArray();
  }
}
