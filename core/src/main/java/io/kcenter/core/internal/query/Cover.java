package io.kcenter.core.internal.query;

import io.kcenter.core.Center;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A clustering by slots, valid until the net next changes. Distances are in the metric's unit.
 *
 * @param centers the new ones, at distinct places; with candidates, slots of their net
 * @param radius covers every live point
 * @param witnesses k+1 slots pairwise at least twice the lower bound apart, or none if that is 0
 */
@SuppressWarnings("ArrayRecordComponent") // Short-lived, and never compared.
public record Cover(int[] centers, double radius, int[] witnesses, double lowerBound) {
  public static final Cover EMPTY = new Cover(new int[0], 0, new int[0], 0);

  /**
   * Returns greedy's answer: all picks but the last are its centers. The radius and the picks' gap
   * are in a unit.
   */
  static Cover ofPicks(int[] picks, double radius, double gap, Unit unit) {
    double apart = unit.lower(gap);
    // Half a subnormal number may round up.
    double lowerBound = apart / 2 * 2 > apart ? Math.nextDown(apart / 2) : apart / 2;
    return new Cover(
        Arrays.copyOf(picks, picks.length - 1),
        unit.upper(radius),
        lowerBound > 0 ? picks : new int[0],
        lowerBound);
  }

  public boolean isWithin(double factor) {
    return radius <= factor * lowerBound;
  }

  /** Returns other centers with these witnesses. */
  public Cover withCenters(int[] others, double theirRadius) {
    return new Cover(others, theirRadius, witnesses, lowerBound);
  }

  /** Returns these centers with other witnesses, if those prove more. */
  public Cover withBetterWitnesses(int[] others, double theirBound) {
    return theirBound > lowerBound ? new Cover(centers, radius, others, theirBound) : this;
  }

  public static <P> List<Center<P>> centers(Net<P> net, int[] slots) {
    List<Center<P>> centers = new ArrayList<>(slots.length);
    for (int slot : slots) {
      centers.add(new Center<>(net.id(slot), net.point(slot)));
    }
    return centers;
  }

  public static List<String> ids(Net<?> net, int[] slots) {
    String[] ids = new String[slots.length];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = net.id(slots[i]);
    }
    return List.of(ids);
  }
}
