package io.kcenter.core;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Clusters;
import java.util.List;

/** Exact cluster sizes. A subtree of the net that lies wholly in one cluster is counted at once. */
public final class Sizes {
  private Sizes() {}

  /** Returns, for each place, the live points nearest to it; a tie goes to the earlier place. */
  public static <P> long[] of(NavigatingNet<P> net, List<P> places) {
    Net<P> points = Net.of(net);
    places.forEach(points::check);
    return points.size() == 0 || places.isEmpty()
        ? new long[places.size()]
        : Clusters.sizes(points, places);
  }

  /**
   * Returns, for each place, the demand of the points that {@link #of} counts, as far as they are
   * within a radius of it. That may be infinite.
   */
  public static <P> double[] demands(NavigatingNet<P> net, List<P> places, double radius) {
    Net<P> points = Net.of(net);
    places.forEach(points::check);
    return points.size() == 0 || places.isEmpty()
        ? new double[places.size()]
        : Clusters.demands(points, places, radius);
  }
}
