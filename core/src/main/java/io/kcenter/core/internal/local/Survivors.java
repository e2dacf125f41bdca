package io.kcenter.core.internal.local;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Targets;
import java.util.stream.IntStream;

/** What is left of an earlier answer in a net that has changed since. */
public final class Survivors {
  private Survivors() {}

  /** Returns the earlier new centers that are still at allowed sites. */
  static <P> int[] centers(SitingProblem<P> problem, Clustering<P> previous) {
    return useful(
        problem,
        previous.centers().stream().filter(center -> !center.fixed()).mapToInt(problem::siteOf));
  }

  /**
   * Returns up to k of some sites: those that exist, and are at no fixed center's place, nor at one
   * another's.
   */
  public static <P> int[] useful(SitingProblem<P> problem, IntStream sites) {
    Targets<P> fixed = problem.targets(new int[0]);
    int[] all = IntStream.range(0, fixed.size()).toArray();
    return distinct(
        problem.sites,
        sites.filter(
            site ->
                site != NONE && fixed.nearest(problem.sites.space(), site, all, 0, all.length) > 0),
        problem.k());
  }

  /** Returns the cover with the earlier witnesses, filled up, if they prove more than its own. */
  public static <P> Cover withWitnesses(
      SitingProblem<P> problem, Cover cover, Clustering<P> previous) {
    Net<P> net = problem.points;
    int[] carried =
        distinct(net, previous.witnesses().stream().mapToInt(net::slotOf), problem.k() + 1);
    if (carried.length == 0) {
      return cover;
    }
    int[] witnesses = FarPoints.fill(problem, carried, problem.k() + 1, new int[0]);
    SpreadPoints<P> earlier = new SpreadPoints<>(net.space());
    double gap = Double.POSITIVE_INFINITY;
    double toFixed = Double.POSITIVE_INFINITY;
    for (int witness : witnesses) {
      gap = Math.min(gap, earlier.distanceTo(witness));
      toFixed = Math.min(toFixed, problem.metricDistanceToFixed(witness));
      earlier.add(witness);
    }
    return witnesses.length > problem.k()
        ? cover.withBetterWitnesses(witnesses, Math.min(toFixed, problem.unit().lower(gap) / 2))
        : cover;
  }

  /** Returns the first of some slots that are live and at distinct places. */
  static <P> int[] distinct(Net<P> net, IntStream slots, int most) {
    SpreadPoints<P> kept = new SpreadPoints<>(net.space());
    slots.forEachOrdered(
        slot -> {
          if (slot != NONE && kept.size() < most && kept.distanceTo(slot) > 0) {
            kept.add(slot);
          }
        });
    return kept.slots();
  }
}
