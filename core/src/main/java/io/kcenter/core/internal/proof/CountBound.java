package io.kcenter.core.internal.proof;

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
      best = best.orBetter(checked(search.slots, search.weights));
    }
    // The shares, scaled up, cover every point, so no weights can total more.
    if (search.estimate <= best.leastCenters() * search.leastCoverage) {
      roundsLeft = 0;
    }
    return true;
  }

  /** Counts in whole numbers what the weights prove; the limit errs outwards. */
  private Weights checked(int[] slots, int[] weights) {
    double[] exact = Arrays.stream(weights).asDoubleStream().toArray();
    double limit = centers.model.problem.unit().innerAbove(centers.model.problem.within());
    ExtremeBalls<P> heavy =
        ExtremeBalls.heavierThan(WeightSearch.UNIT, centers.model.toSites, slots, exact, limit);
    long most = (long) IntStream.range(0, slots.length).mapToDouble(heavy::load).max().orElse(1);
    long total = Arrays.stream(weights).asLongStream().sum();
    return new Weights(
        slots, weights, best.bound(), heavy.isComplete() ? (int) ((total + most - 1) / most) : 0);
  }
}
