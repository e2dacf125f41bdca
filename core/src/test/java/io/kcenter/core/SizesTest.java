package io.kcenter.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.internal.net.Net;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SizesTest {

  @Property(tries = 120, seed = "1")
  void sizesAreExactAsTheNetChanges(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Oracle<double[]> oracle = shape.fill(300, random);
    for (int round = 0; round < 4; round++) {
      List<double[]> places =
          Stream.generate(() -> shape.next(random)).limit(1 + random.nextInt(6)).toList();
      long[] expected = new long[places.size()];
      for (double[] point : oracle.live.values()) {
        double least = oracle.away(point, places);
        expected[
            IntStream.range(0, expected.length)
                .filter(i -> shape.metric.distance(point, places.get(i)) == least)
                .findFirst()
                .orElseThrow()]++;
      }
      assertThat(Sizes.of(oracle.net, places)).isEqualTo(expected);
      for (int step = 0; step < 400; step++) {
        oracle.remove("p" + random.nextInt(450));
        if (step % 10 == 0) {
          oracle.put("p" + random.nextInt(450), shape.next(random));
        }
      }
    }
  }

  @Test
  void wholeSubtreesAreCountedAtOnce() {
    Net<double[]> net = Net.of(Shape.UNIFORM.fill(100_000, new Random(2)).net);
    List<double[]> places = Oracle.places(Greedy.solve(net, 5, 0.1));
    long before = net.space().evaluations();
    assertThat(Arrays.stream(Sizes.of(net, places)).sum()).isEqualTo(100_000);
    assertThat(net.space().evaluations() - before).isLessThan(30_000);
  }

  @Test
  void subnormalCoordinatesAreCountedAndCovered() {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      Metric<double[]> metric =
          List.of(Metrics.euclidean(), Metrics.manhattan(), Metrics.chebyshev()).get(seed % 3);
      Oracle<double[]> oracle = new Oracle<>(metric);
      for (int i = 0; i < 300; i++) {
        oracle.put(
            "p" + random.nextInt(200),
            random
                .ints(2, 0, seed % 2 == 0 ? 4 : 40)
                .mapToDouble(n -> n * Double.MIN_VALUE)
                .toArray());
      }
      Clustering<double[]> answer = Greedy.solve(oracle.net, 1 + random.nextInt(6), 0.1);
      List<double[]> places = Oracle.places(answer);
      long[] expected = new long[places.size()];
      for (double[] point : oracle.live.values()) {
        List<Double> distances =
            places.stream().map(place -> metric.distance(point, place)).toList();
        assertThat(Collections.min(distances)).isLessThanOrEqualTo(answer.radius());
        expected[distances.indexOf(Collections.min(distances))]++;
      }
      assertThat(Sizes.of(oracle.net, places)).isEqualTo(expected);
    }
  }
}
