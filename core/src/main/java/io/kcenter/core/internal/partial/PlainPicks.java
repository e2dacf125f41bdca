package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Reach;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Adds centers without a model: one for each of the heaviest points that are still missed. Where a
 * model's cells are wider than the radius, as among wide vectors, it takes them for covered and
 * adds none.
 */
final class PlainPicks {
  private PlainPicks() {}

  /**
   * Returns some centers and up to so many more.
   *
   * @param open by position, the demand that they miss
   * @param enough it stops once the points that it has picked for have this demand themselves
   */
  static <P> int[] added(
      PartialSearch<P> search, int[] centers, double[] open, Reach reach, int most, double enough) {
    SitingProblem<P> problem = search.problem;
    Space<P> points = problem.points.space();
    Targets<P> picked = points.targets();
    int[] all = IntStream.range(0, Math.min(most, open.length)).toArray();
    IntList found = IntList.of(centers);
    Set<Integer> taken =
        Arrays.stream(centers).boxed().collect(Collectors.toCollection(HashSet::new));
    double gained = 0;
    Iterator<Integer> heaviestFirst =
        IntStream.range(0, open.length)
            .filter(position -> open[position] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(position -> -open[position]))
            .iterator();
    while (heaviestFirst.hasNext() && picked.size() < most && gained < enough) {
      int position = heaviestFirst.next();
      int slot = search.points.slots[position];
      if (picked.bound(points, slot, all, 0, picked.size(), reach.surely) <= reach.surely) {
        continue;
      }
      int site = problem.nearestSite(slot);
      if (reach.holds(problem.sites.space(), site, points, slot)
          && taken.add(search.sites.positionOf(site))) {
        picked.add(problem.sites.space(), site);
        found.add(search.sites.positionOf(site));
        gained += open[position];
      }
    }
    return found.toArray();
  }
}
