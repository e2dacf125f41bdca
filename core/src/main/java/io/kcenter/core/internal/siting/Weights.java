package io.kcenter.core.internal.siting;

import io.kcenter.core.SiteProof;
import io.kcenter.core.internal.net.Net;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A {@link SiteProof} by slots.
 *
 * @param slots live points
 * @param values their weights
 * @param bound the site bound, in the metric's unit
 * @param shares the fractional cover that the weights were found beside
 */
@SuppressWarnings("ArrayRecordComponent") // Short-lived, and never compared.
public record Weights(int[] slots, int[] values, double bound, int leastCenters, Shares shares) {
  public Weights(int[] slots, int[] values, double bound, int leastCenters) {
    this(slots, values, bound, leastCenters, Shares.NONE);
  }

  /** For points of which no site has two nearer than the bound, so that each takes a center. */
  public static Weights oneEach(int[] slots, double bound, int leastCenters) {
    int[] ones = new int[slots.length];
    Arrays.fill(ones, 1);
    return new Weights(slots, ones, bound, leastCenters);
  }

  public Weights proving(double siteBound, int count) {
    return new Weights(slots, values, siteBound, count, shares);
  }

  /** Returns the stronger of two proofs for one question. */
  public Weights orBetter(Weights other) {
    return other.bound > bound || other.leastCenters > leastCenters ? other : this;
  }

  SiteProof toProof(Net<?> net) {
    Map<String, Integer> byId = new LinkedHashMap<>();
    for (int i = 0; i < slots.length; i++) {
      byId.put(net.id(slots[i]), values[i]);
    }
    return new SiteProof(bound, leastCenters, byId);
  }
}
