package io.kcenter.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;

/** Vehicles that each drive 80 m between reports, and turn a little as they go. */
final class Fleet {
  private static final double STEP_METRES = 80;
  private static final double SIDE_METRES = 20_000;

  private final Random random = new Random(1);
  private final double[][] metres;
  private final double[] headings;
  private final boolean isSquare;

  /**
   * They start in 12 districts with a deviation of 2 km, or else evenly in a square of 20 km that
   * they cannot leave.
   */
  Fleet(int size, boolean isSquare) {
    this.isSquare = isSquare;
    double[][] districts =
        Stream.generate(() -> around(new double[2], 5000)).limit(12).toArray(double[][]::new);
    metres =
        Stream.generate(
                () ->
                    isSquare
                        ? random.doubles(2, 0, SIDE_METRES).toArray()
                        : around(districts[random.nextInt(districts.length)], 2000))
            .limit(size)
            .toArray(double[][]::new);
    headings = random.doubles(size, 0, 2 * Math.PI).toArray();
  }

  private double[] around(double[] middle, double deviation) {
    return Arrays.stream(middle).map(x -> x + deviation * random.nextGaussian()).toArray();
  }

  /** Moves a random vehicle, and returns its number. */
  int drive() {
    int vehicle = random.nextInt(metres.length);
    headings[vehicle] += random.nextGaussian() / 2;
    double[] to = {
      metres[vehicle][0] + STEP_METRES * Math.cos(headings[vehicle]),
      metres[vehicle][1] + STEP_METRES * Math.sin(headings[vehicle])
    };
    if (isSquare && Arrays.stream(to).anyMatch(x -> x < 0 || x > SIDE_METRES)) {
      headings[vehicle] += Math.PI;
    } else {
      metres[vehicle] = to;
    }
    return vehicle;
  }

  /** Returns a vehicle's longitude and latitude. */
  double[] position(int vehicle) {
    return new double[] {13 + metres[vehicle][0] / 68_000, 52 + metres[vehicle][1] / 111_000};
  }
}
