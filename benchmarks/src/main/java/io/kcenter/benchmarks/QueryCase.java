package io.kcenter.benchmarks;

import java.util.Arrays;
import java.util.Random;

/** A kind of points, their number, and k; written as in {@code torus-100000-1000}. */
record QueryCase(String kind, int size, int k) {
  static QueryCase parse(String name) {
    String[] parts = name.split("-", -1);
    return new QueryCase(parts[0], Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
  }

  String metric() {
    return kind.equals("glosses") ? "angular" : isFleet() ? "haversine" : "euclidean";
  }

  boolean isFleet() {
    return kind.startsWith("fleet");
  }

  /** Whether the points are uniform, in a JVM whose compiler has seen queries on the sphere too. */
  boolean isMixed() {
    return kind.equals("mixed");
  }

  double[][] points(DataSets sets) {
    return switch (kind) {
      case "clustered" -> DataSets.clustered(size);
      case "torus" -> DataSets.torus(size);
      case "letters" -> sets.letters();
      case "glosses" -> new Embeddings(sets).glosses();
      case "fashion" -> new Embeddings(sets).fashion();
      case "uniform", "mixed" -> DataSets.uniform(size, 2);
      default -> DataSets.uniform(size, Integer.parseInt(kind.replaceAll("\\D", "")));
    };
  }

  /**
   * Returns the points as the baselines take them: on the unit sphere, chords order as angles do.
   */
  double[][] euclideanPoints(DataSets sets) {
    double[][] points = points(sets);
    if (metric().equals("angular")) {
      for (double[] point : points) {
        double length = Math.sqrt(Arrays.stream(point).map(x -> x * x).sum());
        Arrays.setAll(point, axis -> point[axis] / length);
      }
    }
    return points;
  }

  Subject fill(Subject subject, DataSets sets) {
    if (!isFleet()) {
      return subject.filledWith(points(sets));
    }
    // Vehicles in a city, each moved ten times by some 30 m.
    Random random = new Random(1);
    double[][] places = DataSets.uniform(size, 2);
    for (int step = 0; step < 10 * size; step++) {
      double[] place = places[step % size];
      Arrays.setAll(place, axis -> place[axis] + 0.001 * random.nextGaussian());
      boolean isLost = kind.equals("fleetfar") && step % size == 7;
      subject.put(
          Integer.toString(step % size),
          isLost ? new double[2] : new double[] {13.2 + 0.4 * place[0], 52.4 + 0.25 * place[1]});
    }
    return subject;
  }
}
