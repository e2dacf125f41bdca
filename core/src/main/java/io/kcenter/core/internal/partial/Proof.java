package io.kcenter.core.internal.partial;

import java.util.Arrays;

/**
 * Weights that show how much demand any centers must miss within a radius. A point's share is its
 * weight times the unit, and is at most its demand. Centers miss all shares but those in their
 * balls, and no ball holds more than the load.
 *
 * @param radius balls include their edge; below 0, they are empty
 * @param weights by position; 0 where a fixed center is within the radius
 * @param unit a power of two, so that a share is exact
 */
@SuppressWarnings("ArrayRecordComponent") // Short-lived, and never compared.
record Proof(double radius, int[] weights, double unit, long sum, long load) {

  /** Rounds shares down to weights. Their load is yet to be found, and so is all of them. */
  static Proof of(double radius, double[] shares) {
    double largest = Arrays.stream(shares).max().orElse(0);
    double unit =
        largest == 0 ? 1 : Math.scalb(1.0, Math.max(-1000, Math.getExponent(largest) - 30));
    int[] weights = Arrays.stream(shares).mapToInt(share -> (int) (share / unit)).toArray();
    long sum = Arrays.stream(weights).asLongStream().sum();
    return new Proof(radius, weights, unit, sum, sum);
  }

  Proof withLoad(long other) {
    return new Proof(radius, weights, unit, sum, Math.min(load, other));
  }

  /**
   * Returns the weights that prove most of k centers, among those that scale each of these by a
   * common load over the heaviest load in its reach. No site's load is then above the common one,
   * so a few heavy sites cost only what they are too heavy by, and not k times that.
   */
  Proof levelled(long[] heaviest, double[] demands, int k) {
    double[] slopes = new double[weights.length];
    // The common load at which each share reaches its demand; 0 for a point that no site reaches.
    double[] limits = new double[weights.length];
    for (int position = 0; position < weights.length; position++) {
      slopes[position] =
          heaviest[position] == 0
              ? 0
              : weights[position] / (double) heaviest[position] * (1 - 1e-12);
      limits[position] =
          slopes[position] == 0
              ? 0
              : Math.min(Double.MAX_VALUE, demands[position] / slopes[position]);
    }
    // Raising the load gains the slopes of the shares that can still grow, and costs k.
    double common = Selection.leastWithAtMostAbove(limits, slopes, k);
    double[] shares = new double[weights.length];
    Arrays.setAll(
        shares,
        position ->
            weights[position] == 0
                ? 0
                : heaviest[position] == 0
                    ? demands[position]
                    : Math.min(demands[position], common * slopes[position]));
    Proof proof = of(radius, shares);
    return proof.withLoad((long) (common / proof.unit));
  }

  /** Returns the demand that k new centers must miss, rounded down. */
  double leastMissed(long k) {
    long units = k > 0 && load > sum / k ? 0 : sum - k * load;
    double rounded = (double) units;
    return ((long) rounded > units ? Math.nextDown(rounded) : rounded) * unit;
  }

  /**
   * Returns the fewest new centers that it does not show to miss more than some demand; at most one
   * more than a limit.
   */
  int leastCenters(double allowed, int most) {
    int tooFew = -1;
    for (int step = Integer.highestOneBit(most + 1); step > 0; step /= 2) {
      tooFew += tooFew + step <= most && leastMissed((long) tooFew + step) > allowed ? step : 0;
    }
    return tooFew + 1;
  }
}
