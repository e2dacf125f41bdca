package io.kcenter.core.internal.partial;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.space.Reach;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** A model with its linear program: finds centers on it, and turns its prices into proofs. */
final class Trial<P> {
  private static final int STEPS_BETWEEN_LOOKS = 20;

  /**
   * A start gives this share to every row and site alike, since the hints were for another model.
   */
  private static final double MIXED_IN = 0.02;

  /** The annealing's first noise, over the relaxation's roughness. */
  private static final double HEAT = 0.15;

  private static final double LOOSEST_TOLERANCE = 0.7;
  private static final double LAST_TOLERANCE = 0.002;

  final Model model;
  final Relaxation relaxation;

  private final PartialSearch<P> search;
  private final Budget budget;

  /** By position: the demand that no fixed center covers. */
  private final double[] open;

  Trial(PartialSearch<P> search, Reach reach, int k, int[] centers, double stake) {
    this.search = search;
    budget = search.budget;
    open = search.beyondFixed(reach);
    model = search.models.at(reach, open, k, centers, stake);
    double[] sums = search.points.sums(search.models.pricesOf(open));
    double[] prices = Arrays.stream(model.cells).mapToDouble(cell -> sums[cell]).toArray();
    double meanPrice = Arrays.stream(prices).average().orElse(0);
    Arrays.setAll(prices, row -> Math.min(model.demands[row], prices[row] + MIXED_IN * meanPrice));
    double evenPart = MIXED_IN * k / model.sites.length;
    relaxation =
        new Relaxation(
            model,
            prices,
            Arrays.stream(model.sites)
                .mapToDouble(site -> search.hints.parts[site] + evenPart)
                .toArray(),
            budget);
  }

  /**
   * Runs the linear program for k centers, at least 1, until it has done enough or its steps or a
   * share of the budget are spent.
   */
  void relax(int k, int steps, double share, BooleanSupplier isEnough) {
    budget.startTurn(share);
    int left = steps;
    do {
      relaxation.run(k, STEPS_BETWEEN_LOOKS);
      left -= STEPS_BETWEEN_LOOKS;
    } while (left > 0 && !budget.isTurnOver() && !isEnough.getAsBoolean());
    search.hints.take(model, relaxation);
  }

  Placement placement(int[] centers) {
    return new Placement(model, model.numbersOf(centers), budget);
  }

  int[] centersOf(Placement placement) {
    return model.positionsOf(placement.centers.toArray());
  }

  /**
   * Rounds the linear program's parts to up to k centers: greedily, but in favour of large parts,
   * and a little at random.
   */
  Placement rounded(int k) {
    Placement placement = placement(new int[0]);
    double[] favour =
        Arrays.stream(relaxation.meanParts)
            .map(
                part -> Math.sqrt(part + Hints.LEAST_PART) * (1 + 0.3 * search.random.nextDouble()))
            .toArray();

    placement.fill(k, 0, site -> favour[site]);
    return placement;
  }

  /** Returns better centers. Without heat, a center moves only if that gains by itself. */
  int[] annealed(Placement start, double heat, int sweeps, double share, double enough) {
    budget.startTurn(share);
    double noise = HEAT * heat * relaxation.roughness(Math.max(1, start.centers.size()));
    return model.positionsOf(Annealing.run(start, noise, sweeps, enough, search.random, budget));
  }

  private Proof weights() {
    double[] shares = new double[open.length];

    for (int row = 0; row < model.cells.length; row++) {
      double price = relaxation.meanPrices[row];
      double rate = Math.min(1, price / model.demands[row]);
      for (int at = search.points.from[model.cells[row]];
          at < search.points.to[model.cells[row]];
          at++) {
        shares[at] = rate * open[at];
      }
    }
    budget.spend(20.0 * open.length);
    return Proof.of(model.reach.radius, shares);
  }

  /**
   * Returns the best proof for k centers that a share of the budget finds. On a large set, one that
   * shows them to miss some demand is enough.
   */
  Proof proof(int k, double missed, double share) {
    Proof weights = weights();
    if (model.isExact) {
      Proof levelled = weights.levelled(exactLoads(weights), open, k);
      return levelled.withLoad(Arrays.stream(exactLoads(levelled)).max().orElse(0));
    }
    budget.startTurn(share);
    double likely = relaxation.largestLoad();
    Proof best = weights;
    double tolerance = search.firstTolerance;
    while (tolerance >= LAST_TOLERANCE && best.leastMissed(k) <= missed) {
      long lowEnough = (long) ((1 + tolerance / 3) * likely / weights.unit());
      long[] heaviest =
          new Loads<>(
                  search.points,
                  search.sites,
                  weights.weights(),
                  model.reach,
                  lowEnough,
                  tolerance,
                  budget)
              .heaviestInReach();
      if (heaviest == null) {
        // A loose bound is better than none, and costs far less.
        boolean triesAgain = best.equals(weights) && tolerance < LOOSEST_TOLERANCE;
        search.firstTolerance =
            Math.max(search.firstTolerance, Math.min(LOOSEST_TOLERANCE, 3 * tolerance));
        tolerance = triesAgain ? search.firstTolerance : 0;
        budget.startTurn(share);
        continue;
      }
      Proof found = weights.levelled(heaviest, open, k);
      budget.spend(80.0 * open.length);
      best = found.leastMissed(k) > best.leastMissed(k) ? found : best;
      // The doubt costs less than half of the tolerance, so no closer bound makes up for more.
      tolerance = missed - best.leastMissed(k) > tolerance / 2 * k * likely ? 0 : tolerance / 2;
    }
    return best;
  }

  /** The sites of an exact model have been afforded once already, so these are not cut short. */
  private long[] exactLoads(Proof proof) {
    Budget own = new Budget(Double.MAX_VALUE);
    long[] loads =
        requireNonNull(
            new Loads<>(search.points, search.sites, proof.weights(), model.reach, 0, 0, own)
                .heaviestInReach());
    budget.spend(own.spent());
    return loads;
  }
}
