package io.kcenter.core.internal.proof;

import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.balls.ExtremeBalls;
import io.kcenter.core.internal.balls.HeavyBalls;
import io.kcenter.core.internal.local.CoveringModel;
import io.kcenter.core.internal.local.WorkingSet;
import io.kcenter.core.internal.siting.Shares;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Weights;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Looks for heavy weights that no allowed site holds more than 1 of, within a limit. Each round
 * solves the fractional cover of a small model, then looks through the whole net for sites that
 * hold too much and points that are covered too little, and adds them.
 */
final class WeightSearch<P> {
  /** Early rounds need no accuracy; after each so many, the cover gets one restart more. */
  private static final int ROUNDS_PER_RESTART = 8;

  /** Smaller shares and weights are noise. */
  private static final double NEGLIGIBLE = 1e-4;

  private static final double NEARLY_COVERED = 0.995;

  /** A quick round lists the sites that hold more than this. */
  private static final double NEARLY_FULL = 0.7;

  /**
   * The estimate of a quick round is trusted after the first of these, and the round ends at the
   * last.
   */
  private static final int FEW_RESTARTS = 3;

  private static final int MOST_RESTARTS = 12;

  /** Weights are whole numbers up to this. */
  static final int UNIT = 100_000;

  private final SitingProblem<P> problem;
  private final Distances<P> toSites;
  private final Distances<P> toPoints;
  private FractionalCover<P> cover;
  private int rounds;

  /** The weighted points of the last round, and weights that no site holds more than a unit of. */
  int[] slots = new int[0];

  int[] weights = new int[0];

  /** Their total, in units: it takes at least this many centers. */
  double proven;

  /** The model's own total, which the proven one approaches. */
  double estimate;

  /** The least coverage that the model's shares give to any live point, up to 1. */
  double leastCoverage;

  WeightSearch(SitingProblem<P> problem, Distances<P> toSites, int[] centers) {
    this.problem = problem;
    this.toSites = toSites;
    toPoints = toSites.reversed(problem.fixed);
    cover = new FractionalCover<>(new CoveringModel<>(problem, toSites, 0));
    cover.model.addSummary(200 + 8 * centers.length);
    cover.model.sites.addAll(centers);
  }

  /** Starts from the weights and the shares that an earlier search ended with. */
  WeightSearch(SitingProblem<P> problem, Distances<P> toSites, Weights earlier) {
    this.problem = problem;
    this.toSites = toSites;
    toPoints = toSites.reversed(problem.fixed);
    cover = new FractionalCover<>(new CoveringModel<>(problem, toSites, 0));
    cover.model.points.addAll(earlier.slots());
    cover.model.sites.addAll(earlier.shares().sites());
    // Weights without shares are plain witnesses, each of which takes a whole center.
    cover.weights =
        Arrays.stream(earlier.values())
            .mapToDouble(
                weight -> earlier.shares().sites().length == 0 ? 1 : weight / (double) UNIT)
            .toArray();
    cover.shares = earlier.shares().values().clone();
  }

  /** Returns the weights of the last round, which prove nothing until they are checked. */
  Weights latest() {
    return new Weights(slots, weights, 0, 0, new Shares(sites(), significant(cover.shares)));
  }

  /** Goes on at an inner limit, with only the points and sites that have mattered so far. */
  void setLimit(double limit) {
    rounds = 0;
    if (cover.weights.length == 0) {
      cover.model.setLimit(limit);
      return;
    }
    FractionalCover<P> next = new FractionalCover<>(new CoveringModel<>(problem, toSites, limit));
    next.model.points.addAll(points());
    next.model.sites.addAll(sites());
    next.weights = significant(cover.weights);
    next.shares = significant(cover.shares);
    cover = next;
  }

  /** Returns the slots of the points that have a weight. */
  int[] points() {
    return slotsOf(cover.weights, cover.model.points);
  }

  /** Returns the slots of the sites that have a share. */
  int[] sites() {
    return slotsOf(cover.shares, cover.model.sites);
  }

  private static int[] slotsOf(double[] values, WorkingSet<?> set) {
    return IntStream.range(0, values.length)
        .filter(i -> values[i] > NEGLIGIBLE)
        .map(set::slot)
        .toArray();
  }

  private static double[] significant(double[] values) {
    return Arrays.stream(values).filter(value -> value > NEGLIGIBLE).toArray();
  }

  /**
   * A round for weights that are nearly right already. Most of a plain round goes into finding
   * again the sites that hold the weights down, so this one lists them first, and then takes many
   * steps against that list. It stops at a total, or once that is out of reach. The list may miss a
   * site, so {@link #proven} is only an estimate afterwards.
   */
  void quickRound(double wanted) {
    CoveringModel<P> model = cover.model;
    addLightPoints();
    addMissingSites();
    for (int point = 0; point < cover.weights.length; point++) {
      cover.weights[point] = model.isServedByFixed(point) ? 0 : cover.weights[point];
    }
    int[] points = model.points.slots();
    HeavyBalls<P> heavy =
        new HeavyBalls<>(
            NEARLY_FULL,
            toSites,
            points,
            Arrays.copyOf(cover.weights, points.length),
            model.limit());
    for (int restart = 0; ; restart++) {
      double[] found = Arrays.copyOf(cover.weights, points.length);
      double[] loads = new double[points.length];
      Arrays.fill(loads, 1);
      model.sites.addAll(heavy.weigh(found, loads));
      thin(points, found, i -> loads[i]);

      boolean hasSettled =
          restart >= FEW_RESTARTS && (estimate < wanted || restart == MOST_RESTARTS);
      if (proven > wanted || hasSettled || model.budget.isSpent()) {
        return;
      }
      cover.improve(1);
    }
  }

  private void addMissingSites() {
    for (int point = 0; point < cover.model.points.size(); point++) {
      // This adds a site for a point that has none.
      cover.model.sitesOf(point);
    }
  }

  /**
   * A site's points are each thinned by at least the site's own load, so it then holds at most 1.
   */
  private void thin(int[] points, double[] found, IntToDoubleFunction load) {
    int[] thinned =
        IntStream.range(0, points.length)
            .map(i -> found[i] > NEGLIGIBLE ? (int) (UNIT * found[i] / load.applyAsDouble(i)) : 0)
            .toArray();
    slots =
        IntStream.range(0, points.length).filter(i -> thinned[i] > 0).map(i -> points[i]).toArray();
    weights = Arrays.stream(thinned).filter(weight -> weight > 0).toArray();
    proven = Arrays.stream(weights).asLongStream().sum() / (double) UNIT;
    estimate = Math.max(cover.totalWeight(), FractionalCover.sum(cover.shares));
  }

  /** Returns false if the budget ran out before the round had a result. */
  boolean round() {
    CoveringModel<P> model = cover.model;
    addMissingSites();
    cover.improve(1 + Math.min(3, rounds++ / ROUNDS_PER_RESTART));
    int[] points = points();
    double[] found = significant(cover.weights);
    ExtremeBalls<P> heavy = ExtremeBalls.heavierThan(1, toSites, points, found, model.limit());
    if (!heavy.isComplete()) {
      return false;
    }
    thin(points, found, heavy::load);
    addLightPoints();
    model.sites.addAll(heavy.slots());
    return true;
  }

  private void addLightPoints() {
    CoveringModel<P> model = cover.model;
    int[] sites = sites();
    int[] places =
        IntStream.concat(
                Arrays.stream(sites),
                IntStream.range(0, problem.fixed.size()).map(Distances::other))
            .toArray();
    double[] shares = Arrays.copyOf(significant(cover.shares), places.length);
    Arrays.fill(shares, sites.length, shares.length, 1);
    ExtremeBalls<P> light =
        ExtremeBalls.lighterThan(NEARLY_COVERED, toPoints, places, shares, model.limit());
    model.points.addAll(light.slots());
    leastCoverage = IntStream.range(0, places.length).mapToDouble(light::load).min().orElse(0);
    if (light.hasEmptyBall() && places.length > 0) {
      leastCoverage = 0;
      model.addUncovered(sites);
    }
  }
}
