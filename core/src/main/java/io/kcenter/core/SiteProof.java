package io.kcenter.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Weighted witnesses: the proof that it takes at least {@code leastCenters} new centers at allowed
 * sites to bring every live point nearer than {@code siteBound}. The allowed sites are the
 * candidates, or else the live points.
 *
 * <p>To check it, see that no weighted point is nearer than {@code siteBound} to a fixed center,
 * and that for every allowed site, {@code leastCenters - 1} times the weight of the points nearer
 * than {@code siteBound} is less than the total weight. A bound or a count of 0 needs no weights.
 *
 * @param siteBound for k centers, the radius that they cannot beat; for {@link Siting#within} a
 *     radius, the next double above that radius
 * @param leastCenters for k centers, k + 1; within a radius, the count that no cover can beat
 * @param weights live ids with positive whole numbers, in a fixed order
 */
public record SiteProof(double siteBound, int leastCenters, Map<String, Integer> weights) {
  /** Copies the weights. */
  public SiteProof {
    weights = Collections.unmodifiableMap(new LinkedHashMap<>(weights));
  }
}
