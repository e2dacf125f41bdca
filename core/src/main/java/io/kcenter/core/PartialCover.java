package io.kcenter.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How much of the demand an answer covers, and the proof of what others cannot: no {@code
 * leastCenters - 1} new centers at allowed sites, beside the fixed ones, have more than {@code
 * mostCovered} nearer than {@code siteBound}. One of these three is the answer's bound, and the
 * question gives the other two.
 *
 * <p>To check it, call a weight times the unit its point's share. No share is above its point's
 * demand, or nearer than {@code siteBound} to a fixed center. A site's load is the sum of the
 * shares nearer to it than that. Then {@code demand}, less all shares, plus {@code leastCenters -
 * 1} times the largest load, is at most {@code mostCovered}, or else {@code demand} itself is. A
 * count of 0 needs no weights.
 *
 * @param demand that of all live points; with outliers, every point counts 1
 * @param covered the demand within the answer's radius of a center
 * @param mostCovered with a reach, the demand that no k centers can beat; with a share, less than
 *     it
 * @param siteBound for k centers and a share, the radius that they cannot beat; otherwise the next
 *     double above the radius that was asked for
 * @param leastCenters within a radius, the count that no cover can beat; otherwise k + 1
 * @param weights live ids with positive whole numbers, in a fixed order; null where a job leaves
 *     out more than 20,000
 * @param weightUnit the demand that a weight of 1 stands for
 */
public record PartialCover(
    double demand,
    double covered,
    double mostCovered,
    double siteBound,
    int leastCenters,
    @Nullable Map<String, Integer> weights,
    double weightUnit) {
  /** Copies the weights. */
  public PartialCover {
    weights = weights == null ? null : Collections.unmodifiableMap(new LinkedHashMap<>(weights));
  }
}
