package io.kcenter.benchmarks;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.Outliers;
import io.kcenter.core.PartialCover;
import io.kcenter.core.Refined;
import io.kcenter.core.Siting;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.solve.Coverage;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.MostDemand;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.Solver;
import io.kcenter.core.internal.solve.StandingAnswer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Partial covers: against published ones, on large sets, with outliers, and from snapshot to
 * snapshot.
 */
record Demand(DataSets sets) {
  private static final int EFFORT = Refined.DEFAULT_EFFORT;

  void report() {
    if (sets.isPresent()) {
      againstPublished();
      System.out.println();
    }
    Measure.row("k = 20 on", "asked", "share covered", "answer / bound", "seconds");
    if (sets.isPresent()) {
      atScale(
          "cities",
          net(Metrics.haversine(), sets.columns("geonames-cities.csv", Integer.MAX_VALUE, 2, 1, 3)),
          500_000);
    }
    atScale(
        "1,000,000 clustered",
        withDemands(Metrics.euclidean(), DataSets.clustered(1_000_000)),
        0.05);
    System.out.println();
    outliers();
    System.out.println();
    carried();
  }

  /** Each row ends in its demand. */
  private static Net<double[]> net(Metric<double[]> metric, double[][] rows) {
    Net<double[]> net = new Net<>(metric);
    for (double[] row : rows) {
      net.put(Integer.toString(net.size()), Arrays.copyOf(row, 2), row[2]);
    }
    return net;
  }

  private static Net<double[]> withDemands(Metric<double[]> metric, double[][] points) {
    Random random = new Random(3);
    return net(
        metric,
        Arrays.stream(points)
            .map(point -> new double[] {point[0], point[1], 1 + random.nextInt(100)})
            .toArray(double[][]::new));
  }

  private static PartialCover partial(Clustering<?> answer) {
    return requireNonNull(answer.partialCover());
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private void againstPublished() {
    Measure.row(
        "blocks",
        "k",
        "covered / published",
        "mostCovered / covered",
        "seconds",
        "radius for that share / published",
        "seconds");
    for (String line : sets.lines("census/most-covered.csv").stream().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      Net<double[]> net =
          net(
              Metrics.haversine(),
              sets.columns("census/" + cells[0] + ".csv", Integer.MAX_VALUE, 1, 0, 2));
      int k = Integer.parseInt(cells[1]);
      double reach = Double.parseDouble(cells[2]);
      double published = Double.parseDouble(cells[3]);
      long start = System.nanoTime();
      PartialCover most = partial(Refined.prove(net, Siting.reach(k, reach), 0.1, 0.005, EFFORT));
      double seconds = secondsSince(start);
      start = System.nanoTime();
      double radius =
          Refined.solve(
                  net,
                  Siting.<double[]>centers(k).cover((published - 0.5) / most.demand()),
                  0.1,
                  EFFORT)
              .radius();
      Measure.row(
          cells[0],
          k,
          String.format(Locale.ROOT, "%.4f", most.covered() / published),
          most.mostCovered() / most.covered(),
          seconds,
          radius / reach,
          secondsSince(start));
    }
  }

  private static void atScale(String name, Net<double[]> net, double reach) {
    for (double radius : new double[] {reach / 5, reach, 2 * reach}) {
      long start = System.nanoTime();
      PartialCover most = partial(Refined.solve(net, Siting.reach(20, radius), 0.1, EFFORT));
      Measure.row(
          name,
          "reach " + radius,
          most.covered() / most.demand(),
          most.mostCovered() / most.covered(),
          secondsSince(start));
    }
    for (double share : new double[] {0.5, 0.95}) {
      long start = System.nanoTime();
      Clustering<double[]> answer =
          Refined.solve(net, Siting.<double[]>centers(20).cover(share), 0.1, EFFORT);
      Measure.row(
          name, "cover", share, answer.radius() / partial(answer).siteBound(), secondsSince(start));
    }
  }

  private void outliers() {
    Measure.row(
        "all quakes, k = 20; outliers",
        "refined / greedy radius",
        "radius / siteBound",
        "greedy's radius / lowerBound",
        "seconds");
    Net<double[]> net = DataSets.net(Metrics.haversine(), sets.allQuakes());
    for (int outliers : new int[] {10, 100, 1000}) {
      Clustering<double[]> greedy = Outliers.solve(net, 20, outliers, 0.1);
      long start = System.nanoTime();
      Clustering<double[]> refined =
          Refined.solve(net, Siting.<double[]>centers(20).withOutliers(outliers), 0.1, EFFORT);
      Measure.row(
          outliers,
          refined.radius() / greedy.radius(),
          refined.radius() / partial(refined).siteBound(),
          greedy.radius() / greedy.lowerBound(),
          secondsSince(start));
    }
  }

  private static void carried() {
    Measure.row("fleet, k = 20", "carried ms", "afresh ms", "proven", "jumps");
    carried("reach 1500 m", Problem.of(new MostDemand(20, 1500)));
    carried("cover 0.95", Problem.<double[]>of(new LeastRadius(20)).with(Coverage.of(0.95)));
  }

  private static void carried(String name, Problem<double[]> problem) {
    int snapshots = 60;
    int warmUp = 10;
    Fleet fleet = new Fleet(10_000, false);
    Net<double[]> net =
        DataSets.net(
            Metrics.haversine(),
            IntStream.range(0, 10_000).mapToObj(fleet::position).toArray(double[][]::new));
    Search search = Search.by(Method.REFINED, 0.1).withGap(Search.DEFAULT_GAP);
    StandingAnswer<double[]> standing =
        StandingAnswer.none(net.metric(), problem, search)
            .renewed(net, Previous.Since.MANY_UPDATES);
    DoubleSummaryStatistics carried = new DoubleSummaryStatistics();
    DoubleSummaryStatistics afresh = new DoubleSummaryStatistics();
    double proven = 0;
    double jumps = 0;
    for (int snapshot = -warmUp; snapshot < snapshots; snapshot++) {
      for (int update = 0; update < 500; update++) {
        int vehicle = fleet.drive();
        net.put(Integer.toString(vehicle), fleet.position(vehicle));
      }
      List<Center<double[]>> before = requireNonNull(standing.answer()).centers();
      long start = System.nanoTime();
      standing = standing.renewed(net, Previous.Since.MANY_UPDATES);
      if (snapshot >= 0) {
        carried.accept(1000 * secondsSince(start));
        Clustering<double[]> answer = requireNonNull(standing.answer()).clustering();
        proven += answer.proven() ? 1 : 0;
        jumps +=
            answer.centers().stream()
                .filter(
                    center ->
                        before.stream()
                            .noneMatch(
                                was ->
                                    net.metric().distance(was.point(), center.point())
                                        <= answer.radius() / 10))
                .count();
      }
      if (snapshot >= 0 && snapshot % 10 == 0) {
        afresh.accept(Measure.millis(() -> Measure.sink = Solver.solve(net, problem, search)));
      }
    }
    Measure.row(
        name, carried.getAverage(), afresh.getAverage(), proven / snapshots, jumps / snapshots);
  }
}
