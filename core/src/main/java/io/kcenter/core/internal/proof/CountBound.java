package io.kcenter.core.internal.proof;

import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.balls.ExtremeBalls;
import io.kcenter.core.internal.local.CenterSearch;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Weights;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Raises the least number of centers that a cover within a radius needs. */
final class CountBound<P> implements BoundSearch {
  private static final int MOST_ROUNDS = 100;

  private final CenterSearch<P> centers;
  private final WeightSearch<P> search;
  private final double gap;
  private Weights best;
  private int roundsLeft = MOST_ROUNDS;

  CountBound(
      SitingProblem<P> problem,
      CenterSearch<P> centers,
      WeightSearch<P> search,
      Weights start,
      double gap) {
    this.centers = centers;
    this.search = search;
    this.gap = gap;
    best = start;
    search.setLimit(problem.unit().innerAbove(problem.within()));
  }

  @Override
  public Weights best() {
    return best;
  }

  @Override
  public void report(SearchProgress progress) {
    progress.report(centers.count(), best.leastCenters());
  }

  @Override
  public boolean isWithinGap() {
    return centers.count() <= (1 + gap) * best.leastCenters();
  }

  @Override
  public boolean advance() {
    if (roundsLeft-- <= 0 || !search.round()) {
      return false;
    }
    if (search.proven > best.leastCenters()) {
      best = best.orBetter(checked(centers.model.problem, centers.model.toSites, search.latest()));
    }
    // The shares, scaled up, cover every point, so no weights can total more.
    if (search.estimate <= best.leastCenters() * search.leastCoverage) {
      roundsLeft = 0;
    }
    return true;
  }

  /** Counts in whole numbers what the weights prove; the limit errs outwards. */
  static <P> Weights checked(SitingProblem<P> problem, Distances<P> toSites, Weights found) {
    int[] slots = found.slots();
    // A point that a fixed center serves needs no new one. Carried weights can have come to lie on
    // such a point.
    boolean isClear =
        Arrays.stream(slots)
            .allMatch(slot -> problem.metricDistanceToFixed(slot) > problem.within());
    double[] exact = Arrays.stream(found.values()).asDoubleStream().toArray();
    ExtremeBalls<P> heavy =
        ExtremeBalls.heavierThan(
            WeightSearch.UNIT, toSites, slots, exact, problem.unit().innerAbove(problem.within()));
    long most = (long) IntStream.range(0, slots.length).mapToDouble(heavy::load).max().orElse(1);
    long total = Arrays.stream(found.values()).asLongStream().sum();
    return found.proving(
        Math.nextUp(problem.within()),
        isClear && heavy.isComplete() ? (int) ((total + most - 1) / most) : 0);
  }
}
