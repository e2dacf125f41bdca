package io.kcenter.core.internal.siting;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.space.Targets;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Chooses for some points their nearest candidates, and notes the point that all sites serve worst.
 */
final class CandidateChoice<P> {
  private final SitingProblem<P> problem;
  private final Set<Integer> chosen = new LinkedHashSet<>();
  private final Targets<P> targets;
  private Weights remotest;

  CandidateChoice(SitingProblem<P> problem, int[] first) {
    this.problem = problem;
    Arrays.stream(first).forEach(chosen::add);
    targets = problem.targets(first);
    remotest = Weights.oneEach(new int[0], 0, problem.k() + 1);
  }

  /** Returns false if no candidate would serve the point better than it is served already. */
  boolean serve(int point) {
    int site = problem.nearestSite(point);
    double toSite = problem.points.space().metricDistance(point, problem.sites.space(), site);
    double toFixed = problem.metricDistanceToFixed(point);
    remotest =
        remotest.orBetter(
            Weights.oneEach(new int[] {point}, Math.min(toSite, toFixed), problem.k() + 1));
    boolean isNew = toSite < toFixed && chosen.size() < problem.k() && chosen.add(site);
    if (isNew) {
      targets.add(problem.sites.space(), site);
    }
    return isNew;
  }

  /** Spends the centers that are left on the furthest points, for as long as that helps. */
  void fill() {
    Frontier<P> frontier = new Frontier<>(problem.points, targets);
    do {
      frontier.search(0);
    } while (frontier.furthest() != NONE && serve(frontier.furthest()));
  }

  int[] centers() {
    return chosen.stream().mapToInt(Integer::intValue).toArray();
  }

  Weights remotest() {
    return remotest;
  }
}
