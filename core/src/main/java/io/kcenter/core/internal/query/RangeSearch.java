package io.kcenter.core.internal.query;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Unit;
import java.util.List;

/** Finds the points of a net that are near one place. Distances are inner ones. */
public final class RangeSearch<P> {
  /** Told of each point within the range. */
  public interface Finder {
    void found(int slot, double distance);
  }

  private final Net<P> net;
  private final Space<P> space;
  private final int row;
  private double range;
  private long distances;

  /** The nearest slot so far, or none in a search for all slots in range. */
  private int nearest = Nodes.NONE;

  private RangeSearch(Net<P> net, Space<P> space, int row, double range) {
    this.net = net;
    this.space = space;
    this.row = row;
    this.range = range;
  }

  /** Searches a net that is not empty, and returns the number of distances that it took. */
  public static <P> long within(Net<P> net, Space<P> space, int row, double range, Finder finder) {
    RangeSearch<P> search = new RangeSearch<>(net, space, row, range);
    search.descend(Nodes.ROOT, finder);
    return search.distances;
  }

  /** Returns the slot that is nearest in the metric's own distance; the net must not be empty. */
  public static <P> int nearest(Net<P> net, Space<P> space, int row) {
    RangeSearch<P> search = new RangeSearch<>(net, space, row, Double.POSITIVE_INFINITY);
    search.nearest = net.firstSlot();
    search.descend(Nodes.ROOT, search::keepIfNearer);
    return search.nearest;
  }

  /** Like {@link #nearest(Net, Space, int)}, for a place that is in no space. */
  public static <P> int nearest(Net<P> net, P place) {
    return nearest(net, net.space().holding(List.of(place)), 0);
  }

  private void keepIfNearer(int slot, double distance) {
    Unit unit = space.unit();
    if (unit.tie(distance) < space.distance(row, net.space(), nearest)
        || space.metricDistance(row, net.space(), slot)
            < space.metricDistance(row, net.space(), nearest)) {
      nearest = slot;
    }
    range = Math.min(range, unit.tie(distance));
  }

  private void descend(int node, Finder finder) {
    Nodes<P> nodes = net.nodes();
    int[] members = nearest == Nodes.NONE ? nodes.members(node) : nodes.distinctMembers(node);
    distances += members.length;
    if (!nodes.isOpen(node)) {
      for (int slot : members) {
        double distance = space.distance(row, net.space(), slot);
        if (distance <= range) {
          finder.found(slot, distance);
        }
      }
      return;
    }
    double[] away = new double[members.length];
    int first = 0;
    for (int i = 0; i < members.length; i++) {
      away[i] = space.distance(row, nodes.places(), members[i]);
      first = away[i] < away[first] ? i : first;
    }
    // Starting at the nearest member narrows the range soonest.
    for (int turn = 0; turn < members.length; turn++) {
      int i = turn == 0 ? first : turn <= first ? turn - 1 : turn;
      if (nodes.size(members[i]) > 0 && away[i] <= Scales.sum(range, nodes.radius(members[i]))) {
        descend(members[i], finder);
      }
    }
  }
}
