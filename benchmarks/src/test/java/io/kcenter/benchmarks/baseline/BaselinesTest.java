package io.kcenter.benchmarks.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Metrics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 9})
  void allPickWhatPlainGonzalezPicks(int dimension) {
    Random random = new Random(dimension);
    double[][] points =
        Stream.generate(() -> random.doubles(dimension).toArray())
            .limit(3000)
            .toArray(double[][]::new);
    int[] expected = new int[61];
    double[] nearest = new double[points.length];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int round = 1; round < expected.length; round++) {
      double[] center = points[expected[round - 1]];
      Arrays.setAll(
          nearest,
          row -> Math.min(nearest[row], Metrics.euclidean().distance(points[row], center)));
      expected[round] =
          IntStream.range(0, points.length)
              .boxed()
              .max(Comparator.comparingDouble(row -> nearest[row]))
              .orElseThrow();
    }
    assertThat(Scan.of(points).gonzalez(60)).isEqualTo(expected);
    assertThat(BucketSampler.gonzalez(points, 60)).isEqualTo(expected);
    assertThat(new LazyMaxMin(points).gonzalez(60)).isEqualTo(expected);
  }
}
