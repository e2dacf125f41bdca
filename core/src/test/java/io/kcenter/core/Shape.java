package io.kcenter.core;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Kinds of point set, each hard in its own way. */
public enum Shape {
  UNIFORM(Metrics.euclidean(), r -> r.doubles(2).toArray()),
  GRID(Metrics.euclidean(), r -> r.ints(2, 0, 9).asDoubleStream().toArray()),
  LINE_WITH_TIES(Metrics.euclidean(), r -> new double[] {r.nextInt(33)}),
  MANHATTAN_GRID(Metrics.manhattan(), r -> r.ints(3, 0, 5).asDoubleStream().toArray()),
  CHEBYSHEV_GRID(Metrics.chebyshev(), r -> r.ints(3, -4, 5).asDoubleStream().toArray()),
  EXTREME_SCALES(Metrics.euclidean(), r -> new double[] {power(r), power(r)}),
  TINY(Metrics.euclidean(), r -> r.doubles(3).map(x -> x * 1e-200).toArray()),
  HIGH_DIMENSION(Metrics.euclidean(), r -> r.doubles(24).toArray()),
  GLOBE(Metrics.haversine(), r -> new double[] {r.nextDouble(-180, 180), r.nextDouble(-90, 90)}),
  POLES_AND_DATE_LINE(
      Metrics.haversine(), r -> new double[] {90.0 * r.nextInt(-2, 3), 45.0 * r.nextInt(-2, 3)}),
  NANOMETRES(
      Metrics.haversine(),
      r -> new double[] {28.6 + r.nextInt(9) * 0x1p-48, 28.6 + r.nextInt(9) * 0x1p-48}),
  DIRECTIONS(
      Metrics.angular(), r -> new double[] {r.nextInt(1, 4), r.nextInt(-3, 4), r.nextInt(-3, 4)}),
  WIDE_SHEET(Metrics.euclidean(), r -> sheet(r, 1)),
  WIDE_SHEET_FAR_OUT(
      Metrics.euclidean(), r -> Arrays.stream(sheet(r, 1e-3)).map(x -> x + 500).toArray()),
  WIDE_AND_HUGE(Metrics.euclidean(), r -> sheet(r, 1e200)),
  WIDE_MANHATTAN(Metrics.manhattan(), r -> sheet(r, 1)),
  EMBEDDINGS(Metrics.angular(), r -> r.doubles(33).map(x -> (float) (x - 0.5)).toArray()),
  WIDE_PARALLELS(
      Metrics.angular(),
      r -> IntStream.range(0, 20).mapToDouble(i -> i < 2 ? r.nextInt(1, 7) : 0).toArray()),
  FINGERPRINTS(Metrics.tanimoto(), r -> r.doubles(70).map(x -> x < 0.06 ? 1 : 0).toArray());

  @SuppressWarnings("ImmutableEnumChecker")
  public final Metric<double[]> metric;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<Random, double[]> draw;

  Shape(Metric<double[]> metric, Function<Random, double[]> draw) {
    this.metric = metric;
    this.draw = draw;
  }

  /** The haversine formula itself breaks the triangle inequality by nanometres. */
  public double slack() {
    return metric.equals(Metrics.haversine()) ? 1e-8 : 0;
  }

  public double[] next(Random random) {
    return draw.apply(random);
  }

  /** Returns a set of this many points, reached through inserts and deletes. */
  public Oracle<double[]> fill(int size, Random random) {
    Oracle<double[]> oracle = new Oracle<>(metric);
    for (int i = 0; i < size + size / 2; i++) {
      oracle.put("p" + i, next(random));
    }
    for (int i = 0; i < size / 2; i++) {
      oracle.remove("p" + 2 * i);
    }
    return oracle;
  }

  /** Two degrees of freedom in many coordinates. */
  private static double[] sheet(Random random, double scale) {
    double u = random.nextDouble();
    double v = random.nextDouble();
    return IntStream.range(0, 19)
        .mapToDouble(i -> scale * (u * (i % 3) + v * (i % 5 - 2)))
        .toArray();
  }

  private static double power(Random random) {
    return Math.scalb(random.nextInt(-1, 2) * 1.0, random.nextInt(-1000, 990));
  }
}
