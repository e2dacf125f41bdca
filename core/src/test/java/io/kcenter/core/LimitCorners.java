package io.kcenter.core;

import io.kcenter.core.internal.net.Net;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Runs the largest queries that the default limits allow, and prints the distances that each took.
 */
final class LimitCorners {
  static final int MOST = 10_000;

  private LimitCorners() {}

  /** Takes the number of points, their dimension, and the names of the queries. */
  public static void main(String[] arguments) {
    Random random = new Random(1);
    int dimension = Integer.parseInt(arguments[1]);
    Supplier<double[]> points = () -> random.doubles(dimension).toArray();
    Net<double[]> net = new Net<>(Metrics.euclidean());
    for (int i = Integer.parseInt(arguments[0]); i > 0; i--) {
      net.put("p" + i, points.get());
    }
    List<double[]> places = Stream.generate(points).limit(MOST).toList();
    for (String query : Arrays.copyOfRange(arguments, 2, arguments.length)) {
      long before = net.space().evaluations();

      Object unused =
          switch (query) {
            case "greedy" -> Greedy.solve(net, MOST, 0.1);
            case "exact" -> Greedy.solve(net, MOST, 0);
            case "furthest" -> Furthest.from(net, places, 0);
            case "sizes" -> Sizes.of(net, places);
            case "refined" -> Refined.solve(net, MOST, 0.1);
            case "euclidean" -> Euclidean.solve(net, MOST, 0.1);
            case "stable" -> Stable.repair(net, Greedy.solve(net, MOST / 2, 0.1), MOST, 0.1);
            case "outliers" -> Outliers.solve(net, 20, MOST, 0.1);
            case "outliers-and-centers" -> Outliers.solve(net, MOST / 5, MOST, 0.1);
            case "outliers-and-most-centers" -> Outliers.solve(net, MOST, MOST / 2, 0.1);
            default -> throw new IllegalArgumentException(query);
          };
      System.out.println(query + " " + (net.space().evaluations() - before));
    }
  }
}
