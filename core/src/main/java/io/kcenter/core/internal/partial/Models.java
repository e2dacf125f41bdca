package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Reach;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds models: exact where that is affordable, and otherwise finest where the hints show that it
 * matters.
 */
final class Models<P> {
  private static final int FEWEST_ROWS = 100;
  private static final int USUAL_ROWS = 4000;

  /** A large set has a larger budget, and gets up to so many rows more, one for so many points. */
  private static final int MORE_ROWS = 6000;

  private static final int POINTS_PER_ROW = 25;
  private static final int ROWS_PER_CENTER = 200;
  private static final int FEWEST_ROWS_PER_CENTER = 10;
  private static final int MOST_ROWS = 200_000;

  /** With their transpose, about 25 MB. */
  private static final double MOST_EDGES = 3e6;

  /**
   * One model may take this share of the whole budget, and at least so many modelled nanoseconds.
   */
  private static final double SHARE_OF_BUDGET = 0.1;

  private static final double LEAST_COST = 3e7;
  private static final double LOOK_COST = 25;
  private static final int SAMPLED_SITES = 32;

  /** Demand that has no price yet counts this much towards a cell's being divided. */
  private static final double UNPRICED = 0.1;

  /** So does demand that no good site reaches. */
  private static final double UNCONTESTED = 0.1;

  private final SitingProblem<P> problem;
  private final BallTree<P> points;
  private final BallTree<P> sites;
  private final Hints<P> hints;
  private final Budget budget;

  Models(
      SitingProblem<P> problem,
      BallTree<P> points,
      BallTree<P> sites,
      Hints<P> hints,
      Budget budget) {
    this.problem = problem;
    this.points = points;
    this.sites = sites;
    this.hints = hints;
    this.budget = budget;
  }

  /**
   * Returns a model with some centers among its sites.
   *
   * @param open by position, the demand that is to be covered
   * @param stake about the most that one center decides on; a cell with more is no more important
   */
  Model at(Reach reach, double[] open, int k, int[] centers, double stake) {
    double[] demands = points.sums(open);
    double[] prices = points.sums(pricesOf(open));
    double[] contested = points.sums(hints.contested);
    IntToDoubleFunction weight =
        node -> {
          double atStake = Math.min(demands[node], Math.max(stake, Double.MIN_NORMAL));
          return hints.areKnown
              ? (prices[node] + UNPRICED * atStake) * (contested[node] > 0 ? 1 : UNCONTESTED)
              : atStake;
        };
    budget.spend(60.0 * points.size());
    double mostCost = Math.max(LEAST_COST, SHARE_OF_BUDGET * budget.total());
    double lookCost = points.space.distanceCost() + LOOK_COST;
    int size =
        (int)
            Math.min(
                MOST_ROWS,
                Math.max(
                    USUAL_ROWS + Math.min(MORE_ROWS, points.size() / POINTS_PER_ROW),
                    (long) ROWS_PER_CENTER * k));
    // An exact model is worth being a little larger.
    size = points.size() <= 3 * size ? Math.max(size, points.size()) : size;
    while (true) {
      int[] cells =
          points.cells(
              size,
              reach.atMost,
              node ->
                  demands[node] > 0 ? Math.max(weight.applyAsDouble(node), Double.MIN_VALUE) : 0);
      int[] rows = Arrays.stream(cells).map(cell -> points.middle(cell, demands)).toArray();
      int[] everySite = sites.leaves(size + size / 2);
      int[] chosen =
          IntStream.concat(
                  Arrays.stream(centers),
                  everySite != null ? Arrays.stream(everySite) : someSites(rows, size, reach))
              .sorted()
              .distinct()
              .toArray();

      Balls<P> balls = new Balls<>(points, rows, sites.space, reach);
      int every = Math.max(1, chosen.length / SAMPLED_SITES);
      long before = sites.space.evaluations();
      int edges =
          balls.around(
                  IntStream.range(0, chosen.length / every).map(i -> chosen[i * every]).toArray())
              .edges
              .length;
      double cost = every * (sites.space.evaluations() - before) * lookCost;
      // With so few rows for each center a model is of little use, so it may then take most of the
      // budget.
      double affordable =
          Math.min(size, rows.length) <= (long) FEWEST_ROWS_PER_CENTER * k
              ? Math.max(mostCost, 0.7 * (budget.total() - budget.spent()))
              : mostCost;
      double excess = Math.max(cost / affordable, (double) every * edges / MOST_EDGES);
      if (excess <= 1 || size <= FEWEST_ROWS) {
        budget.spend(
            cost + 15.0 * every * edges + (400 + 90 * points.space.distanceCost()) * cells.length);
        return new Model(
            reach,
            cells,
            Arrays.stream(cells).mapToDouble(cell -> demands[cell]).toArray(),
            chosen,
            balls.around(chosen),
            everySite != null && Arrays.stream(cells).allMatch(points::isLeaf));
      }
      size =
          (int)
              Math.max(
                  FEWEST_ROWS,
                  Math.min(size, Math.max(rows.length, chosen.length)) / Math.sqrt(2 * excess));
    }
  }

  double[] pricesOf(double[] open) {
    double[] prices = new double[open.length];
    Arrays.setAll(prices, position -> open[position] * hints.rates[position]);
    return prices;
  }

  /** Returns the site nearest to each row, and more round those with nearly the largest load. */
  private IntStream someSites(int[] rows, int more, Reach reach) {
    double[] tight = sites.sums(hints.tight);
    budget.spend(problem.hasCandidates() ? 1000.0 * rows.length : 0);
    return Stream.of(
            Arrays.stream(rows)
                .map(row -> sites.positionOf(problem.nearestSite(points.slots[row]))),
            Arrays.stream(sites.cells(more, reach.atMost, node -> Math.min(1, tight[node])))
                .map(cell -> sites.pivot[cell]),
            hints.usedSites().limit(more))
        .flatMapToInt(positions -> positions);
  }
}
