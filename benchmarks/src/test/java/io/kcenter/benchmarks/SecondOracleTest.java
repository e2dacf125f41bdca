package io.kcenter.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.benchmarks.baseline.BucketSampler;
import io.kcenter.benchmarks.baseline.LazyMaxMin;
import io.kcenter.benchmarks.baseline.PlaneScan;
import io.kcenter.benchmarks.baseline.Scan;
import io.kcenter.benchmarks.paper.PaperAlgorithms;
import io.kcenter.benchmarks.paper.PaperNet;
import io.kcenter.core.Clustering;
import io.kcenter.core.Euclidean;
import io.kcenter.core.Furthest;
import io.kcenter.core.Greedy;
import io.kcenter.core.Metrics;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.Refined;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The product and the paper as printed must each lie within the other's guarantee. */
class SecondOracleTest {
  private static final double ROUNDING = 1 + 1e-9;

  private final PaperNet paper = new PaperNet();
  private final NavigatingNet<double[]> ours = NavigatingNet.over(Metrics.euclidean());
  private final List<double[]> live = new ArrayList<>();

  private static SecondOracleTest slide(long seed, int window, boolean grid) {
    Random random = new Random(seed);
    SecondOracleTest both = new SecondOracleTest();
    int dimension = 1 + random.nextInt(3);
    for (int i = 0; i < 3 * window; i++) {
      double[] point =
          grid
              ? random.ints(dimension, 0, 12).asDoubleStream().toArray()
              : random.doubles(dimension).toArray();
      both.paper.insert(point);
      both.ours.put("p" + i, point);
      both.live.add(point);
      if (i >= window) {
        both.paper.delete(both.live.remove(0));
        both.ours.remove("p" + (i - window));
      }
    }
    return both;
  }

  private double radius(List<double[]> centers) {
    return live.stream()
        .mapToDouble(
            p ->
                centers.stream()
                    .mapToDouble(c -> Metrics.euclidean().distance(p, c))
                    .min()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }

  private void agree(PaperAlgorithms.Solution printed, Clustering<double[]> answer, double factor) {
    assertThat(radius(printed.centers())).isLessThanOrEqualTo(printed.radius() * ROUNDING);
    assertThat(answer.lowerBound()).isLessThanOrEqualTo(radius(printed.centers()) * ROUNDING);
    assertThat(printed.radius()).isLessThanOrEqualTo(factor * answer.radius() * ROUNDING);
    assertThat(answer.radius()).isLessThanOrEqualTo(factor * printed.radius() * ROUNDING);
  }

  @Property(tries = 100, seed = "1")
  void furthestNeighboursAndGreedyAgree(@ForAll long seed, @ForAll boolean grid) {
    SecondOracleTest both = slide(seed, 40, grid);
    List<double[]> from = both.live.subList(0, 2);
    double[] printed = PaperAlgorithms.furthest(both.paper, from, 0.1);
    double away =
        from.stream()
            .mapToDouble(c -> Metrics.euclidean().distance(printed, c))
            .min()
            .orElseThrow();
    assertThat(Furthest.from(both.ours, from, 0).orElseThrow().distance())
        .isBetween(away / ROUNDING, 1.1 * away * ROUNDING);
    for (int k : new int[] {1, 4, 50}) {
      both.agree(PaperAlgorithms.greedy(both.paper, k, 0.1), Greedy.solve(both.ours, k, 0.1), 2.1);
      both.agree(
          PaperAlgorithms.greedy(both.paper, k, 0.1), Refined.solve(both.ours, k, 0.1, 1), 2.1);
    }
  }

  @Property(tries = 60, seed = "2")
  void enclosingBallsAgree(@ForAll long seed, @ForAll boolean grid) {
    SecondOracleTest both = slide(seed, 30, grid);
    both.agree(
        PaperAlgorithms.enclosingBall(both.paper, 0.1), Euclidean.solve(both.ours, 1, 1e-6), 1.1);
  }

  @Property(tries = 10, seed = "3")
  void euclideanCentersAgree(@ForAll long seed, @ForAll boolean grid) {
    SecondOracleTest both = slide(seed, 8, grid);
    both.agree(
        PaperAlgorithms.euclidean(both.paper, 2, 1), Euclidean.solve(both.ours, 2, 0.001), 2);
  }

  @Property(tries = 12, seed = "4")
  void theBaselinesAreGonzalez(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(5);
    double[][] points =
        Stream.generate(() -> random.doubles(dimension).toArray())
            .limit(100 + random.nextInt(3000))
            .toArray(double[][]::new);
    assertThat(Arrays.stream(Scan.of(points).gonzalez(9)).mapToObj(Integer::toString))
        .containsExactlyElementsOf(
            Greedy.solve(DataSets.net(Metrics.euclidean(), points), 9, 0).witnesses());
    assertThat(BucketSampler.gonzalez(points, 40)).isEqualTo(Scan.of(points).gonzalez(40));
    assertThat(new LazyMaxMin(points).gonzalez(9)).isEqualTo(Scan.of(points).gonzalez(9));
    double[][] flat = DataSets.uniform(points.length, 2);
    PlaneScan plane = new PlaneScan();
    Arrays.stream(flat).forEach(plane::add);
    assertThat(plane.gonzalez(9)).isEqualTo(Scan.of(flat).gonzalez(9));
  }
}
