package io.kcenter.core.internal.local;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.query.RangeSearch;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Points;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest mending of k centers, for answers that are renewed after every row. A lost center
 * gives way to the live point nearest to it, and a lost witness to the point furthest from the
 * others. That takes a search or two, where a {@link Repair} takes dozens.
 */
public final class LocalRepair {
  private static final double ACCURACY = 0.02;

  /** After more losses than this, a repair is worth its cost. */
  private static final int MOST_LOST = 3;

  private LocalRepair() {}

  /**
   * Returns null if that does not keep the promise, and beside fixed centers or candidates.
   *
   * @param isCovered whether the previous centers, if all are live, are known to cover within their
   *     radius
   */
  public static <P> @Nullable Answer solve(
      SitingProblem<P> problem, Clustering<P> previous, boolean isCovered) {
    Net<P> net = problem.points;
    if (problem.hasCandidates()
        || !problem.fixed.isEmpty()
        || previous.lowerBound() == 0
        || previous.centers().size() != problem.k()
        || net.size() == 0
        || net.dimension() != Points.dimension(previous.centers().get(0).point())) {
      return null;
    }
    int[] centers = new int[problem.k()];
    Arrays.setAll(centers, i -> problem.siteOf(previous.centers().get(i)));
    int lost = 0;
    for (int i = 0; i < centers.length; i++) {
      if (centers[i] == NONE
          && (++lost > MOST_LOST || !replace(net, centers, i, previous.centers().get(i).point()))) {
        return null;
      }
    }
    // A center that has moved may now be at another's place.
    if (!isCovered && !areApart(net, centers)) {
      return null;
    }
    double radius =
        lost > 0
            ? radius(problem, centers, 0)
            : isCovered ? previous.radius() : radius(problem, centers, previous.radius());
    Cover cover =
        Survivors.withWitnesses(problem, new Cover(centers, radius, new int[0], 0), previous);
    return cover.witnesses().length > 0 && cover.isWithin(problem.promise())
        ? new Answer(cover, null)
        : null;
  }

  /** Returns false if the nearest point is at another center's place. */
  private static <P> boolean replace(Net<P> net, int[] centers, int index, P place) {
    int nearest = RangeSearch.nearest(net, place);
    for (int center : centers) {
      if (center != NONE && net.space().distance(center, nearest) == 0) {
        return false;
      }
    }
    centers[index] = nearest;
    return true;
  }

  private static <P> boolean areApart(Net<P> net, int[] centers) {
    return Survivors.distinct(net, Arrays.stream(centers), centers.length).length == centers.length;
  }

  /** Returns a radius of some centers: the one that stands, if it still covers every point. */
  private static <P> double radius(SitingProblem<P> problem, int[] centers, double standing) {
    Frontier<P> frontier = new Frontier<>(problem.points, problem.targets(centers));
    frontier.search(ACCURACY);
    double radius = problem.unit().upper(frontier.cover());
    boolean stands =
        radius <= standing
            || (problem.unit().lower(frontier.distance()) <= standing
                && problem.furthest(centers, 0).radius() <= standing);
    return stands ? standing : radius;
  }
}
