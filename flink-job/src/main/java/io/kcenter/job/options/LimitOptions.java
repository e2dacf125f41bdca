package io.kcenter.job.options;

import io.kcenter.operators.Limits;
import picocli.CommandLine.Option;

/** The operator's limits. */
final class LimitOptions {
  @Option(names = "--max-dimension", paramLabel = "N", description = "Default: 4096.")
  private int dimension = Limits.defaults().maxDimension();

  @Option(
      names = "--max-k",
      paramLabel = "N",
      description =
          "Also bounds --within's centers, fixed centers, outliers and a query's places. Default: 10000.")
  private int k = Limits.defaults().maxK();

  @Option(
      names = "--max-id-length",
      paramLabel = "N",
      description = "Also bounds keys and query ids. Default: 1024.")
  private int idLength = Limits.defaults().maxIdLength();

  @Option(names = "--max-coordinate", paramLabel = "X", description = "Default: 1e150.")
  private double coordinate = Limits.defaults().maxCoordinate();

  @Option(
      names = "--max-points",
      paramLabel = "N",
      description = "Live points per key and shard. Default: 5000000.")
  private int points = Limits.defaults().maxPoints();

  @Option(
      names = "--max-summary",
      paramLabel = "N",
      description = "Points that a shard sends per snapshot. Default: 250000.")
  private int summary = Limits.defaults().maxSummary();

  Limits resolve() {
    return Limits.defaults()
        .withMaxDimension(dimension)
        .withMaxK(k)
        .withMaxIdLength(idLength)
        .withMaxCoordinate(coordinate)
        .withMaxPoints(points)
        .withMaxSummary(summary);
  }
}
