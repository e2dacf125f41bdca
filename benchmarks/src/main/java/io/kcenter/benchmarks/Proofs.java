package io.kcenter.benchmarks;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Clustering;
import io.kcenter.core.Greedy;
import io.kcenter.core.Metrics;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.Refined;
import io.kcenter.core.Siting;
import io.kcenter.core.internal.net.Net;
import io.kcenter.job.console.Notices;

/**
 * What weighted witnesses prove on large sets, and how refined and thinning compare with known
 * bounds.
 */
final class Proofs {
  private Proofs() {}

  static void report(DataSets sets) {
    Measure.row("gap 0.02 on", "k", "radius / siteBound", "weights", "ms");
    prove("cities", sets.cities(), 10, 20, 100);
    prove("quakes", sets.allQuakes(), 10, 20, 100);
    for (int size : new int[] {100_000, 1_000_000}) {
      prove(Notices.count(size) + " clustered", DataSets.clustered(size), 20);
      prove(Notices.count(size) + " uniform", DataSets.uniform(size, 2), 20);
    }
    System.out.println();
    againstHexagons();
    System.out.println();
    graphsWithTies();
    System.out.println();
    thinning();
  }

  static double certified(Clustering<?> answer) {
    return answer.radius() / requireNonNull(answer.siteProof()).siteBound();
  }

  private static <P> Clustering<P> proven(NavigatingNet<P> net, int k, double gap) {
    return Refined.prove(net, Siting.centers(k), 0.1, gap, Refined.DEFAULT_EFFORT);
  }

  private static void prove(String name, double[][] points, int... counts) {
    Net<double[]> net = DataSets.net(Metrics.euclidean(), points);
    for (int k : counts) {
      Clustering<double[]> answer = proven(net, k, 0.02);
      Measure.row(
          name,
          k,
          certified(answer),
          requireNonNull(answer.siteProof()).weights().size(),
          Measure.millis(() -> proven(net, k, 0.02)));
    }
  }

  private static void againstHexagons() {
    Measure.row("100,000 uniform points, k", "refined / hexagonal bound", "ms");
    Net<double[]> net = DataSets.net(Metrics.euclidean(), DataSets.uniform(100_000, 2));
    for (int k : new int[] {100, 500}) {
      long start = System.nanoTime();
      double radius = Refined.solve(net, k, 0.1).radius();
      Measure.row(
          k, radius / Math.sqrt(2 / (3 * Math.sqrt(3) * k)), (System.nanoTime() - start) / 1e6);
    }
  }

  /** The vertices are rows of the distance matrix, as a job would get them. */
  private static void graphsWithTies() {
    Measure.row("random graph of 900, k", "refined", "site bound");
    for (int k : new int[] {10, 30, 60, 90, 140, 180, 300}) {
      Net<double[]> net = DataSets.net(Metrics.chebyshev(), DataSets.randomGraph(900, k));
      Measure.row(
          k,
          Refined.solve(net, k, 0.1).radius(),
          requireNonNull(proven(net, k, 0).siteProof()).siteBound());
    }
  }

  private static void thinning() {
    Measure.row("torus", "within", "centers", "ms", "against greedy for as many");
    for (int size : new int[] {100_000, 1_000_000}) {
      Net<double[]> net = DataSets.net(Metrics.euclidean(), DataSets.torus(size));
      for (double radius : new double[] {0.1, 0.033}) {
        int count = Greedy.solve(net, Siting.within(radius), 0.1).centers().size();
        double millis =
            Measure.medianMillis(10, () -> Greedy.solve(net, Siting.within(radius), 0.1));
        Measure.row(
            size,
            radius,
            count,
            millis,
            millis / Measure.medianMillis(10, () -> Greedy.solve(net, count, 0.1)));
      }
    }
  }
}
