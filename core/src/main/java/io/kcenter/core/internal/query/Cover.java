package io.kcenter.core.internal.query;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.internal.net.Net;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A clustering by slots, valid until the net next changes. Distances are in the metric's unit.
 *
 * @param centers distinct places
 * @param radius covers every live point
 * @param witnesses k+1 slots pairwise at least twice the lower bound apart, or none if that is 0
 */
@SuppressWarnings("ArrayRecordComponent") // Short-lived, and never compared.
public record Cover(int[] centers, double radius, int[] witnesses, double lowerBound) {
  static final Cover EMPTY = new Cover(new int[0], 0, new int[0], 0);

  public boolean isWithin(double factor) {
    return radius <= factor * lowerBound;
  }

  public <P> Clustering<P> toClustering(Net<P> net) {
    List<Center<P>> found = centers(net, centers);
    String[] ids = new String[witnesses.length];
    // Greedy's witnesses start with its centers, whose ids are at hand.
    Arrays.setAll(
        ids,
        i ->
            i < centers.length && witnesses[i] == centers[i]
                ? found.get(i).id()
                : net.id(witnesses[i]));
    // Half of the smallest double rounds to a bound of 0, which proves nothing.
    boolean proven = radius == 0 || lowerBound > 0;
    return new Clustering<>(found, radius, lowerBound, proven, List.of(ids), List.of());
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
