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

    private void add(int member, double distance) {
      if (length == members.length) {
        members = Arrays.copyOf(members, 2 * length);
        distances = Arrays.copyOf(distances, 2 * length);
      }
      members[length] = member;
      distances[length++] = distance;
    }

    private void keepWithin(double smaller) {
      int kept = 0;
      for (int i = 0; i < length; i++) {
        if (distances[i] <= smaller) {
          members[kept] = members[i];
          distances[kept++] = distances[i];
        }
      }
      length = kept;
      limit = smaller;
    }
  }

  private final WorkingSet<P> from;
  private final WorkingSet<P> to;
  private final Distances<P> distances;
  private @Nullable Near[] lists = new Near[0];
  private double limit;
  private long cached;

  Neighbourhoods(WorkingSet<P> from, WorkingSet<P> to, Distances<P> distances, double limit) {
    this.from = from;
    this.to = to;
    this.distances = distances;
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
    if (near == null || near.limit < limit) {
      near = startList(member);
    }
    if (near.limit > limit) {
      near.keepWithin(limit);
    }
    if (near.measured < to.size()) {
      int before = near.length;
      to.findNear(distances, from.slot(member), limit, near.measured, near::add);
      near.measured = to.size();
      cached += near.length - before;
      distances.budget.spend(8.0 * (near.length - before));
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
    lists[member] = near;
    return near;
  }
}
