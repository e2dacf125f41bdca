package io.kcenter.core.internal.local;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Gonzalez;
import io.kcenter.core.internal.query.Summary;

/** Improves greedy's centers and witnesses; see {@link io.kcenter.core.Refined}. */
public final class Refinement {
  private static final double NEXT_RADIUS = 0.99;

  /** Modelled nanoseconds per unit of effort, for each of the two searches. */
  private static final double WORK_PER_EFFORT = 6e7;

  private Refinement() {}

  public static <P> Cover solve(Net<P> net, int k, double epsilon, int effort) {
    Cover greedy = Gonzalez.solve(net, k, epsilon);
    int summarySize = (int) Math.min(20_000, 1500 + 20L * k);
    if (greedy.lowerBound() == 0 || costToStart(net, k, summarySize) > effort * WORK_PER_EFFORT) {
      return greedy;
    }
    int[] summary = Summary.spreadOut(net, summarySize);
    long steps = effort * (300 + 6L * k);
    Neighbourhoods points = new Neighbourhoods(net.space(), summary, Double.POSITIVE_INFINITY);
    int[] centers = greedy.centers();
    double best = RadiusCheck.radius(net, centers, points);
    points.shrinkTo(NEXT_RADIUS * best);
    SwapSearch search = new SwapSearch(points, centers, k, slot -> 0);
    for (long step = 0; step < steps && points.work < effort * WORK_PER_EFFORT; step++) {
      if (!search.isCovered()) {
        search.step();
        continue;
      }
      double radius = RadiusCheck.radius(net, search.centerSlots(), points);
      if (radius < best) {
        best = radius;
        centers = search.centerSlots();
        points.shrinkTo(NEXT_RADIUS * best);
      }
      search.recount();
    }
    double radius = RadiusCheck.furthest(net, centers, 0).radius();
    Cover refined =
        radius <= greedy.radius()
            ? new Cover(centers, radius, greedy.witnesses(), greedy.lowerBound())
            : greedy;
    return withSpreadWitnesses(
        net,
        refined,
        new Neighbourhoods(net.space(), summary, 2 * best),
        steps,
        effort * WORK_PER_EFFORT / 2);
  }

  /** A search cannot take a step until it has measured every center against the summary. */
  static double costToStart(Net<?> net, int k, int summarySize) {
    return (double) k * Math.min(net.size(), summarySize) * net.space().distanceCost();
  }

  /** Returns the cover with better witnesses, if a search finds any. */
  static Cover withSpreadWitnesses(
      Net<?> net, Cover cover, Neighbourhoods points, long steps, double mostWork) {
    Dispersion search = new Dispersion(points, cover.witnesses());
    search.run(steps, mostWork);
    double lowerBound = net.space().unit().lower(search.gap) / 2;
    return lowerBound > cover.lowerBound()
        ? new Cover(cover.centers(), cover.radius(), search.best, lowerBound)
        : cover;
  }
}
