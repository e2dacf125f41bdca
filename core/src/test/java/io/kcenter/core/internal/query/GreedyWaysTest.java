package io.kcenter.core.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Greedy;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.Oracle;
import io.kcenter.core.Shape;
import io.kcenter.core.internal.net.Net;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Greedy's two ways, each on the sets that would be given to the other too, and the choice between
 * them.
 */
class GreedyWaysTest {
  private static final double[] EPSILONS = {0.01, 0.1, 1, 50};

  @Property(tries = 250, seed = "1")
  void bothWaysKeepThePromiseForEveryPrefix(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(1, random.nextBoolean() ? 4 : 17);
    Metric<double[]> metric =
        dimension == 2 && random.nextBoolean()
            ? Metrics.haversine()
            : dimension > 2 && random.nextInt(4) == 0 ? Metrics.angular() : Metrics.euclidean();
    Supplier<double[]> points = pointsOf(metric, dimension, random);
    Oracle<double[]> oracle = new Oracle<>(metric);
    for (int left = random.nextInt(2, random.nextInt(4) == 0 ? 2500 : 200); left > 0; left--) {
      oracle.put("p" + left, points.get());
    }
    Net<double[]> net = Net.of(oracle.net);
    List<double[]> fixed =
        Stream.generate(points).limit(Math.max(0, random.nextInt(-3, 4))).toList();
    int k = random.nextInt(1, random.nextInt(10) == 0 ? 400 : 25);
    double epsilon = EPSILONS[random.nextInt(EPSILONS.length)];
    boolean everyPrefix = random.nextBoolean();

    check(
        oracle,
        fixed,
        Gonzalez.bySweeps(net, fixed, k, epsilon, everyPrefix),
        k,
        epsilon,
        everyPrefix);
    FlatGreedy<double[]> flat = new FlatGreedy<>(net, fixed, k);
    Cover cover = Double.isFinite(flat.cost()) ? flat.solve(epsilon, everyPrefix) : null;
    if (cover != null) {
      check(oracle, fixed, cover, k, epsilon, everyPrefix);
    }
    Statistics.collect(cover != null);
    Statistics.coverage(answered -> answered.check(true).percentage(share -> share > 50));
  }

  /**
   * Evenly spread, on a lattice full of ties, or with a long tail; at any scale, and perhaps far
   * from 0.
   */
  private static Supplier<double[]> pointsOf(
      Metric<double[]> metric, int dimension, Random random) {
    int kind = random.nextInt(3);
    DoubleSupplier unit =
        () ->
            kind == 0
                ? random.nextDouble()
                : kind == 1 ? random.nextInt(1, 12) / 11.0 : Math.pow(random.nextDouble(), 8);
    if (metric.equals(Metrics.haversine())) {
      return () -> new double[] {360 * unit.getAsDouble() - 180, 180 * unit.getAsDouble() - 90};
    }
    double scale = Math.pow(10, random.nextInt(-100, 100));
    double shift =
        random.nextBoolean()
            ? -0.4
            : metric.equals(Metrics.angular()) ? 0 : Math.pow(10, random.nextInt(9));
    return () ->
        DoubleStream.generate(unit).limit(dimension).map(x -> scale * (x + shift)).toArray();
  }

  private static void check(
      Oracle<double[]> oracle,
      List<double[]> fixed,
      Cover cover,
      int k,
      double epsilon,
      boolean everyPrefix) {
    Net<double[]> net = Net.of(oracle.net);
    List<double[]> live = List.copyOf(oracle.live.values());
    double[] away =
        live.stream()
            .mapToDouble(
                point -> fixed.isEmpty() ? Double.POSITIVE_INFINITY : oracle.away(point, fixed))
            .toArray();
    List<double[]> places = new ArrayList<>(fixed);
    double gap = Double.POSITIVE_INFINITY;
    assertThat(cover.centers().length).isLessThanOrEqualTo(k);
    for (int slot : cover.witnesses().length > 0 ? cover.witnesses() : cover.centers()) {
      double[] pick = net.point(slot);
      gap = places.isEmpty() ? gap : Math.min(gap, oracle.away(pick, places));
      if (everyPrefix) {
        assertThat(Arrays.stream(away).max().orElseThrow())
            .isLessThanOrEqualTo((1 + epsilon / 2) * gap * 1.000001);
      }
      if (places.size() < fixed.size() + cover.centers().length) {
        assertThat(slot).isEqualTo(cover.centers()[places.size() - fixed.size()]);
        Arrays.setAll(away, i -> Math.min(away[i], net.metric().distance(live.get(i), pick)));
        places.add(pick);
      }
    }
    assertThat(Arrays.stream(away).max().orElseThrow())
        .isLessThanOrEqualTo(cover.radius() * Oracle.ROUNDING);
    assertThat(2 * cover.lowerBound()).isLessThanOrEqualTo(gap * Oracle.ROUNDING);
    assertThat(cover.witnesses()).hasSize(cover.lowerBound() > 0 ? k + 1 : 0);
    if (net.metric().equals(Metrics.euclidean())) {
      assertThat(cover.isWithin(2 + epsilon)).isTrue();
    }
  }

  @Test
  void aGridThatIsTooCoarseLeavesTheAnswerToSweeps() {
    Oracle<double[]> oracle = Shape.UNIFORM.fill(300, new Random(1));
    oracle.put("lost", new double[] {1e5, 0});
    assertThat(new FlatGreedy<>(Net.of(oracle.net), List.of(), 20).solve(0.1, false)).isNull();
    oracle.checkCertificate(Greedy.solve(oracle.net, 20, 0.1), 20, 0.1);
  }

  @ParameterizedTest(name = "{0} points in {1}-D, k = {2}: at most {3} distances each")
  @CsvSource({"40000, 2, 20, 0.3", "40000, 8, 20, 5", "20000, 2, 2000, 150"})
  void theChosenWayDoesFarLessThanAScan(int size, int dimension, int k, double most) {
    Random random = new Random(1);
    Net<double[]> net = new Net<>(Metrics.euclidean());
    IntStream.range(0, size).forEach(i -> net.put("p" + i, random.doubles(dimension).toArray()));
    long before = net.space().evaluations();
    assertThat(Greedy.solve(net, k, 0.1).proven()).isTrue();
    assertThat((net.space().evaluations() - before) / (double) size).isLessThan(most);
  }
}
