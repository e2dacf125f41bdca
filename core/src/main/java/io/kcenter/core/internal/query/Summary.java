package io.kcenter.core.internal.query;

import io.kcenter.core.Center;
import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.Targets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Live points that stand in for all the others.
 *
 * @param slots the points
 * @param spread every live point is within this distance of one of them, in the metric's unit
 */
@SuppressWarnings("ArrayRecordComponent") // Short-lived, and never compared.
public record Summary(int[] slots, double spread) {
  /** Well spread is enough, and far cheaper than furthest first. */
  private static final double ROUGH = 0.5;

  /** The modelled nanoseconds that thinning may take: this many per point, and a second more. */
  private static final double COST_PER_POINT = 2000;

  private static final double FIXED_COST = 1e9;

  /**
   * Returns up to this many well-spread slots at distinct places, coarsest first; fewer where they
   * cost much.
   */
  public static <P> int[] spreadOut(Net<P> net, int most) {
    return spreadOut(net, List.of(), most);
  }

  /** Like {@link #spreadOut(Net, int)}, and well spread from some fixed places too. */
  public static <P> int[] spreadOut(Net<P> net, List<P> fixed, int most) {
    return Gonzalez.centers(net, fixed, most, ROUGH, mostCost(net));
  }

  /** Returns up to this many well-spread live points. */
  public static <P> List<Center<P>> sample(Net<P> net, int points) {
    return points == 0 || net.size() == 0 ? List.of() : Cover.centers(net, spreadOut(net, points));
  }

  /**
   * Thins a net that is not empty to a spread, or returns null if that leaves too many points. In
   * high dimension thinning costs much and removes little, so there all points are the summary.
   */
  public static <P> @Nullable Summary within(Net<P> net, double spread, int most) {
    Targets<P> chosen = net.space().targets();
    IntList slots = IntList.of(net.firstSlot());
    chosen.add(net.space(), slots.get(0));
    Frontier<P> frontier = new Frontier<>(net, chosen);
    double threshold = chosen.unit().innerBelow(spread);
    frontier.walk(
        threshold,
        (slot, distance) -> {
          if (slots.size() >= most || frontier.cost() > mostCost(net)) {
            frontier.raise(Double.POSITIVE_INFINITY);
            return false;
          }
          slots.add(slot);
          chosen.add(net.space(), slot);
          return true;
        });
    if (frontier.cover() <= threshold) {
      return new Summary(slots.toArray(), chosen.unit().upper(frontier.cover()));
    }
    return net.size() <= most ? new Summary(net.slots(), 0) : null;
  }

  private static double mostCost(Net<?> net) {
    return FIXED_COST + COST_PER_POINT * net.size();
  }
}
