package io.kcenter.benchmarks;

import io.kcenter.core.Clustering;
import io.kcenter.core.Euclidean;
import io.kcenter.core.Greedy;
import io.kcenter.core.Metrics;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.Refined;
import io.kcenter.core.Siting;
import io.kcenter.core.internal.net.Net;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How good the answers are, and what that costs. */
final class Quality {
  private Quality() {}

  static void againstPublished(DataSets sets) {
    Map<String, List<double[]>> ratios = new TreeMap<>();
    Measure.row(
        "instance",
        "k",
        "greedy / published",
        "refined / published",
        "greedy certified",
        "refined certified",
        "refined ms",
        "gap certified",
        "gap ms");
    if (!sets.isPresent()) {
      // With nothing published, a long search of our own is the yardstick.
      Net<double[]> net = DataSets.net(Metrics.euclidean(), DataSets.uniform(1000, 2));
      IntStream.of(5, 20, 100)
          .forEach(k -> compare("generated", net, k, Refined.solve(net, k, 0.1, 200).radius()));
      return;
    }
    for (String line : sets.lines("optima.csv").stream().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      boolean graph = cells[0].startsWith("pmed");
      NavigatingNet<?> net =
          graph
              ? graph(sets.shortestPaths(cells[0]))
              : DataSets.net(Metrics.euclidean(), sets.tsplib(cells[0]));
      ratios
          .computeIfAbsent(graph ? "OR-Library" : "TSPLIB", family -> new ArrayList<>())
          .add(compare(cells[0], net, Integer.parseInt(cells[1]), Double.parseDouble(cells[2])));
    }
    System.out.println();
    Measure.row(
        "set",
        "greedy mean",
        "worst",
        "refined mean",
        "worst",
        "greedy certified",
        "refined certified",
        "refined ms",
        "gap certified",
        "gap ms");
    ratios.forEach(
        (family, rows) -> {
          IntFunction<DoubleSummaryStatistics> column =
              index -> rows.stream().mapToDouble(row -> row[index]).summaryStatistics();
          Measure.row(
              family,
              column.apply(0).getAverage(),
              column.apply(0).getMax(),
              column.apply(1).getAverage(),
              column.apply(1).getMax(),
              column.apply(2).getAverage(),
              column.apply(3).getAverage(),
              column.apply(4).getAverage(),
              column.apply(5).getAverage(),
              column.apply(6).getAverage());
        });
    System.out.println();
    euclidean(DataSets.net(Metrics.euclidean(), sets.tsplib("u1060")));
  }

  private static NavigatingNet<Integer> graph(double[][] paths) {
    NavigatingNet<Integer> net = NavigatingNet.over((a, b) -> paths[a][b]);
    IntStream.range(0, paths.length).forEach(vertex -> net.put(Integer.toString(vertex), vertex));
    return net;
  }

  private static <P> double[] compare(String name, NavigatingNet<P> net, int k, double published) {
    Clustering<?> greedy = Greedy.solve(net, k, 0.1);
    long start = System.nanoTime();
    Clustering<?> refined = Refined.solve(net, k, 0.1);
    long middle = System.nanoTime();
    Clustering<?> proven = Refined.prove(net, Siting.centers(k), 0.1, 0.01, Refined.DEFAULT_EFFORT);
    double[] row = {
      greedy.radius() / published,
      refined.radius() / published,
      greedy.radius() / greedy.lowerBound(),
      refined.radius() / refined.lowerBound(),
      (middle - start) / 1e6,
      Proofs.certified(proven),
      (System.nanoTime() - middle) / 1e6
    };
    Measure.row(name, k, row[0], row[1], row[2], row[3], row[4], row[5], row[6]);
    return row;
  }

  private static void euclidean(Net<double[]> net) {
    Measure.row("euclidean on u1060, k", "epsilon", "proven", "certified", "ms");
    for (int k : new int[] {1, 3, 5, 8, 10, 20, 500}) {
      double epsilon = k == 1 ? 1e-6 : k <= 8 ? 0.01 : 0.1;
      long start = System.nanoTime();
      Clustering<double[]> answer = Euclidean.solve(net, k, epsilon);
      Measure.row(
          k,
          Double.toString(epsilon),
          answer.proven(),
          answer.radius() / answer.lowerBound(),
          (System.nanoTime() - start) / 1e6);
    }
  }

  static void atScale() {
    Measure.row(
        "uniform points, k = 20", "refined / greedy radius", "certified", "ms", "MB allocated");
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int size : new int[] {100_000, 1_000_000}) {
      Net<double[]> net = DataSets.net(Metrics.euclidean(), DataSets.uniform(size, 2));
      double millis = Measure.medianMillis(6, () -> Refined.solve(net, 20, 0.1));
      long before = threads.getCurrentThreadAllocatedBytes();
      Clustering<double[]> refined = Refined.solve(net, 20, 0.1);
      double megabytes = (threads.getCurrentThreadAllocatedBytes() - before) / 1e6;
      Measure.row(
          size,
          refined.radius() / Greedy.solve(net, 20, 0.1).radius(),
          refined.radius() / refined.lowerBound(),
          millis,
          megabytes);
      if (size == 1_000_000) {
        System.out.println();
        Measure.row("euclidean on those, k", "ms until the budget ends");
        IntStream.of(20, 1000, 10_000)
            .forEach(
                k ->
                    Measure.row(
                        k, Measure.millis(() -> Measure.sink = Euclidean.solve(net, k, 0.01))));
      }
    }
  }
}
