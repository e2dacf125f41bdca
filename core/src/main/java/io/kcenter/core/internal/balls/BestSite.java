package io.kcenter.core.internal.balls;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.space.Space;

/**
 * Finds, by branch and bound, the best of the sites that reach all of a few live points within a
 * limit. No site below a node is better than the node's own place by more than the node's radius.
 * Distances are inner ones.
 */
public final class BestSite<P> {
  private final Distances<P> toSites;
  private final Nodes<P> nodes;
  private final IntList points;
  private final double limit;

  /** The site to be near, or none if the furthest of the points is to be near. */
  private final int origin;

  private int best = Nodes.NONE;
  private double leastCost;

  private BestSite(Distances<P> toSites, IntList points, double limit, int origin, double below) {
    this.toSites = toSites;
    this.points = points;
    this.limit = limit;
    this.origin = origin;
    nodes = toSites.to.nodes();
    leastCost = below;
  }

  /** Returns the site whose furthest point is nearest, if that is nearer than a limit; or none. */
  public static <P> int amid(Distances<P> toSites, IntList points, double limit) {
    return new BestSite<>(toSites, points, limit, Nodes.NONE, limit).search();
  }

  /**
   * Returns the nearest site to another that reaches the points, if it is nearer than some
   * distance; or none.
   */
  public static <P> int nearest(
      Distances<P> toSites, IntList points, double limit, int origin, double below) {
    return new BestSite<>(toSites, points, limit, origin, below).search();
  }

  private int search() {
    descend(Nodes.ROOT);
    return best;
  }

  private void descend(int node) {
    int[] members = nodes.distinctMembers(node);
    if (!nodes.isOpen(node)) {
      for (int site : members) {
        double cost = leastCost(toSites.to.space(), site, 0);
        if (cost < leastCost) {
          leastCost = cost;
          best = site;
        }
      }
      return;
    }
    double[] bounds = new double[members.length];
    for (int i = 0; i < members.length; i++) {
      bounds[i] =
          nodes.size(members[i]) == 0
              ? Double.POSITIVE_INFINITY
              : leastCost(nodes.places(), members[i], nodes.radius(members[i]));
    }
    while (!toSites.budget.isSpent()) {
      int next = 0;
      for (int i = 1; i < bounds.length; i++) {
        next = bounds[i] < bounds[next] ? i : next;
      }
      if (!(bounds[next] < leastCost)) {
        return;
      }
      bounds[next] = Double.POSITIVE_INFINITY;
      descend(members[next]);
    }
  }

  /**
   * Returns a bound on the cost of the sites within a radius of a place; infinity if none of them
   * will do.
   */
  private double leastCost(Space<P> space, int row, double radius) {
    double toOrigin = 0;
    if (origin != Nodes.NONE) {
      toSites.budget.spend(toSites.cost());
      toOrigin = toSites.to.space().distance(origin, space, row) - radius;
      if (toOrigin >= leastCost) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double most = origin == Nodes.NONE ? leastCost : limit;
    double furthest = 0;
    // The latest point is the likeliest to rule a site out.
    for (int i = points.size() - 1; i >= 0; i--) {
      furthest = Math.max(furthest, toSites.measure(points.get(i), space, row) - radius);
      if (furthest > most) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return origin == Nodes.NONE ? furthest : toOrigin;
  }
}
