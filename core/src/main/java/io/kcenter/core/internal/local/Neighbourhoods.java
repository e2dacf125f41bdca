package io.kcenter.core.internal.local;

import io.kcenter.core.internal.balls.Distances;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each member of one working set, the members of another that are within a limit of it. Lists
 * are built when first used. Distances are the net's inner ones.
 */
public final class Neighbourhoods<P> {
  /** About 35 MB; in high dimension every list can hold every point. */
  private static final int MOST_CACHED = 2_000_000;

  /** One member's neighbours. */
  public static final class Near {
    public int[] members = new int[8];
    public int length;

    double[] distances = new double[8];

    private int measured;
    private double limit;

    /** After the neighbours, up to this position, come the members that are within the reach. */
    private int known;

    private double reach;

    private void add(int member, double distance) {
      if (known == members.length) {
        members = Arrays.copyOf(members, 2 * known);
        distances = Arrays.copyOf(distances, 2 * known);
      }
      int at = known++;
      if (distance <= limit) {
        members[at] = members[length];
        distances[at] = distances[length];
        at = length++;
      }
      members[at] = member;
      distances[at] = distance;
    }

    private void sortAgain(double otherLimit, double mostReach) {
      int count = known;
      limit = otherLimit;
      reach = Math.min(reach, mostReach);
      length = 0;
      known = 0;
      for (int i = 0; i < count; i++) {
        if (distances[i] <= reach) {
          add(members[i], distances[i]);
        }
      }
    }
  }

  private final WorkingSet<P> from;
  private final WorkingSet<P> to;
  private final Distances<P> distances;
  private @Nullable Near[] lists = new Near[0];
  private double limit;
  private long cached;

  /** A stalled search raises its limit a little, which is not worth costly distances again. */
  private final double reachPerLimit;

  Neighbourhoods(WorkingSet<P> from, WorkingSet<P> to, Distances<P> distances, double limit) {
    this.from = from;
    this.to = to;
    this.distances = distances;
    reachPerLimit = distances.from.space().isCostly() ? 1.02 : 1;
    this.limit = limit;
  }

  double limit() {
    return limit;
  }

  void setLimit(double other) {
    limit = other;
  }

  public Near of(int member) {
    if (lists.length <= member) {
      lists = Arrays.copyOf(lists, 2 * from.size());
    }
    Near near = lists[member];
    if (near == null || near.reach < limit) {
      near = startList(member);
    }
    if (near.limit != limit) {
      near.sortAgain(limit, reachPerLimit * limit);
    }
    if (near.measured < to.size()) {
      int before = near.known;
      to.findNear(distances, from.slot(member), near.reach, near.measured, near::add);
      near.measured = to.size();
      cached += near.known - before;
      distances.budget.spend(8.0 * (near.known - before));
    }
    distances.budget.spend(20 + 2.0 * near.length);
    return near;
  }

  private Near startList(int member) {
    if (cached > MOST_CACHED) {
      Arrays.fill(lists, null);
      cached = 0;
    }
    Near near = new Near();
    near.limit = limit;
    near.reach = reachPerLimit * limit;
    lists[member] = near;
    return near;
  }
}
