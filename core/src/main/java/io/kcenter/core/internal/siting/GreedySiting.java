package io.kcenter.core.internal.siting;

import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.FurthestNeighbour;
import io.kcenter.core.internal.query.Gonzalez;
import java.util.Arrays;

/**
 * Greedy's k centers, beside fixed ones or at candidates; see {@link io.kcenter.core.Greedy}.
 *
 * <p>Fixed centers count as picks that were made before greedy's first. With candidates, each pick
 * then moves to the nearest one. No choice of sites can beat the longest of those moves, so they
 * add at most the best radius, which makes the promise 3 + epsilon.
 */
public final class GreedySiting {
  private GreedySiting() {}

  /** With {@code everyPrefix}, the first j of k centers keep the promise for j as well. */
  public static <P> Answer solve(SitingProblem<P> problem, boolean everyPrefix) {

    Cover atPoints = atLivePoints(problem, problem.k(), everyPrefix);
    return problem.hasCandidates() && problem.points.size() > 0
        ? moveToCandidates(problem, atPoints)
        : new Answer(atPoints, null);
  }

  /**
   * Places k centers at live points, whatever the candidates are. Its witnesses bound any k
   * centers.
   */
  public static <P> Cover atLivePoints(SitingProblem<P> problem, int k, boolean everyPrefix) {
    if (k > 0 || problem.points.size() == 0) {
      return Gonzalez.solve(problem.points, problem.fixed, k, problem.epsilon, everyPrefix);
    }
    // With nothing to place, the furthest point is the exact answer and its own witness.
    FurthestNeighbour furthest = problem.furthest(new int[0], 0);
    int[] witness = furthest.distance() > 0 ? new int[] {furthest.slot()} : new int[0];
    return new Cover(new int[0], furthest.radius(), witness, furthest.distance());
  }

  /**
   * Replaces each center by the nearest candidate, unless a fixed center is nearer. No choice of
   * sites beats the longest of these moves, so they add at most the best radius to 2 + epsilon.
   */
  private static <P> Answer moveToCandidates(SitingProblem<P> problem, Cover atPoints) {
    CandidateChoice<P> choice = new CandidateChoice<>(problem, new int[0]);
    Arrays.stream(atPoints.centers()).forEach(choice::serve);
    choice.fill();
    int[] centers = choice.centers();
    return new Answer(
        atPoints.withCenters(centers, problem.furthest(centers, 0).radius()), choice.remotest());
  }

  /** Adds to some candidates, which must not be none, up to k for as long as that helps. */
  public static <P> int[] withMoreCandidates(SitingProblem<P> problem, int[] centers) {
    CandidateChoice<P> choice = new CandidateChoice<>(problem, centers);
    choice.fill();
    return choice.centers();
  }
}
