package io.kcenter.versions;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.flink.configuration.Configuration;

/** What the programs share: points by a formula, and a cover checked by brute force. */
final class Checks {
  private Checks() {}

  static Configuration loopback() {
    return Configuration.fromMap(
        Map.of(
            "jobmanager.bind-host",
            "127.0.0.1",
            "taskmanager.bind-host",
            "127.0.0.1",
            "rest.bind-address",
            "127.0.0.1",
            "parallelism.default",
            "2"));
  }

  static double[] point(long number) {
    return new double[] {(double) (number * 37 % 101), (double) (number * 53 % 103)};
  }

  static void cover(LongStream live, List<double[]> centers, double radius, double lowerBound) {
    double needed =
        live.mapToObj(Checks::point)
            .mapToDouble(
                point ->
                    centers.stream()
                        .mapToDouble(
                            center -> Math.hypot(point[0] - center[0], point[1] - center[1]))
                        .min()
                        .orElseThrow())
            .max()
            .orElseThrow();
    require(
        needed <= radius * (1 + 1e-12) && lowerBound <= needed && radius <= 2.1 * lowerBound,
        "a cover that needs "
            + needed
            + " has radius "
            + radius
            + " and lower bound "
            + lowerBound);
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
