package io.kcenter.core.internal.proof;

import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.balls.TightestBall;
import io.kcenter.core.internal.local.CenterSearch;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Weights;

/**
 * Raises the site bound for k centers. Weights come quickly at a radius where the fractional cover
 * needs well over k centers, and ever more slowly as that headroom shrinks. So it tries rising
 * radii, each with less headroom, and checks the weights that each try ends with.
 */
final class RadiusBound<P> implements BoundSearch {
  private static final double FIRST_HEADROOM = 0.15;

  /** Weights that total less than this share of k are not worth a check. */
  private static final double NEARLY = 0.9;

  /** A model's estimate is trusted after the first of these, and a try ends at the last. */
  private static final int FEW_ROUNDS = 4;

  private static final int MOST_ROUNDS = 30;

  private final SitingProblem<P> problem;
  private final CenterSearch<P> centers;
  private final WeightSearch<P> search;
  private final double gap;
  private Weights best;

  /** No weights were found at this radius, so none are sought above it. */
  private double ceiling = Double.POSITIVE_INFINITY;

  /** By what share the next try should need more than k fractional centers. */
  private double headroom = FIRST_HEADROOM;

  /** Whether tries are past their rough start, and close in on the bound. */
  private boolean isClosingIn;

  private double trying;
  private int rounds;

  RadiusBound(
      SitingProblem<P> problem,
      CenterSearch<P> centers,
      WeightSearch<P> search,
      Weights start,
      double gap) {
    this.problem = problem;
    this.centers = centers;
    this.search = search;
    this.gap = gap;
    best = start;
  }

  @Override
  public Weights best() {
    return best;
  }

  @Override
  public void report(SearchProgress progress) {
    progress.report(centers.radius(), best.bound());
  }

  @Override
  public boolean isWithinGap() {
    return centers.radius() <= (1 + gap) * best.bound();
  }

  @Override
  public boolean advance() {
    if ((rounds == 0 && !startTry()) || !search.round()) {
      return false;
    }
    rounds++;
    if (search.proven > problem.k() || isHopeless()) {
      endTry();
    }
    return true;
  }

  private boolean isHopeless() {
    double wanted = problem.k() * (isClosingIn ? 1 : 1 + headroom / 2);
    return rounds == mostRounds()
        || search.estimate <= problem.k() * search.leastCoverage
        || (rounds >= FEW_ROUNDS
            && search.estimate < wanted
            && (!isClosingIn || search.leastCoverage > 0.5));
  }

  /** Any proof by weights is worth more than a close one that the budget may not reach. */
  private int mostRounds() {
    return isClosingIn ? MOST_ROUNDS : MOST_ROUNDS / 3;
  }

  private boolean startTry() {
    // Rounded up, so that reaching it is sure to prove the gap.
    double enough = Math.min(centers.radius(), centers.radius() / (1 + gap) * (1 + 1e-9));
    double low = best.bound();
    double high = Math.min(ceiling, enough);
    boolean isBracketed = ceiling <= enough;
    if (isBracketed && high <= low * (1 + Math.max(gap / 8, 1e-3))) {
      return false;
    }
    // In the plane, the count falls with the square of the radius. Elsewhere halving takes over.
    double ratio = trying == 0 ? 1 : search.estimate / problem.k();
    double next = (trying == 0 ? centers.radius() : trying) * Math.sqrt(ratio / (1 + headroom));
    if (isClosingIn || next <= low) {
      next = Math.max(next, low + (high - low) / 4);
    }
    if (isClosingIn && isBracketed) {
      next = Math.min(next, high - (high - low) / 3);
    }
    trying = Math.min(next, enough);
    if (!(trying > low && trying < ceiling)) {
      return false;
    }
    search.setLimit(Math.nextDown(problem.unit().innerAbove(trying)));
    return true;
  }

  private void endTry() {
    if (search.proven > NEARLY * problem.k()) {
      best =
          best.orBetter(checked(problem, centers.model.toSites, search.latest(), centers.radius()));
    }
    if (best.bound() >= trying) {
      isClosingIn = true;
      headroom /= 3;
    } else if (isClosingIn || search.estimate <= problem.k()) {
      ceiling = trying;
    } else if (rounds == mostRounds()) {
      headroom *= 2;
    } else {
      // Only the headroom was short. If no lower radius is left, this one gets its full try.
      isClosingIn =
          trying * Math.sqrt(search.estimate / problem.k() / (1 + headroom)) <= best.bound();
    }
    rounds = 0;
  }

  /** Returns what any weights prove. Every site bound comes from here, or from plain witnesses. */
  static <P> Weights checked(
      SitingProblem<P> problem, Distances<P> toSites, Weights found, double radius) {
    int[] slots = found.slots();
    double below = slots.length == 0 ? 0 : radius;
    for (int slot : slots) {
      below = Math.min(below, problem.metricDistanceToFixed(slot));
    }
    double bound = TightestBall.radius(toSites, slots, found.values(), problem.k(), below);
    return found.proving(bound, problem.k() + 1);
  }
}
