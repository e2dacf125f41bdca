package io.kcenter.core.internal.partial;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.query.Sum;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The linear program of a model, in which a site may have part of a center. Each row has a
 * <em>price</em>, up to its demand, and a site's <em>load</em> is the sum of the prices in its
 * reach. Whatever the prices, k centers miss at least their sum less k times the largest load.
 *
 * <p>Prices rise where rows are covered less than once, and parts grow where loads are above the
 * mean. This is the primal-dual method of Chambolle and Pock (2016) with entropy on both sides:
 * every step is a factor, so it needs no tuning to the scale of the demands. The steps circle round
 * the optimum, and their running means approach it.
 */
final class Relaxation {
  /** The product of the two steps must stay below 1. */
  private static final double PRICE_STEP = 0.3;

  private static final double PART_STEP = 3;

  /**
   * A step moves a price or a part in proportion to itself and this share of an even one, so that
   * it can leave 0.
   */
  private static final double BASE = 0.3;

  /** The means forget at this many times the rate of a plain mean. */
  private static final double FORGETTING = 5;

  /** A site with this share of the largest load is tight. */
  private static final double TIGHT = 0.92;

  private final Model model;
  private final Budget budget;

  /** Where everything can be covered the prices fall to 0, and need a scale to come back by. */
  private final double leastLoad;

  private final double[] prices;
  private final double[] parts;
  private final double[] cover;
  private final double[] totals;
  private double[] loads;
  private double[] lastLoads;

  /** The running means. */
  final double[] meanPrices;

  final double[] meanParts;
  private final double[] meanLoads;
  private final double[] meanCover;

  /** By row, one over the rows in a ball around it; and likewise by site. */
  private final double[] evenPrices;

  private final double[] evenParts;

  private int steps;

  /** Goes on from any prices and parts. */
  Relaxation(Model model, double[] prices, double[] parts, Budget budget) {
    this.model = model;
    this.budget = budget;
    leastLoad = Math.max(1e-3 * Arrays.stream(model.demands).min().orElse(0), Double.MIN_NORMAL);
    this.prices = prices;
    this.parts = parts;
    cover = new double[prices.length];
    totals = new double[Math.max(prices.length, parts.length) + 1];
    loads = new double[parts.length];
    model.rowsOfSite.sum(prices, totals, loads);
    lastLoads = loads.clone();
    meanPrices = prices.clone();
    meanParts = parts.clone();
    meanLoads = loads.clone();
    meanCover = new double[prices.length];
    evenPrices = evenShares(model.rowsOfSite, model.sitesOfRow);
    evenParts = evenShares(model.sitesOfRow, model.rowsOfSite);
  }

  private double[] evenShares(Runs membersOfOwner, Runs ownersOfMember) {
    double[] sizes = membersOfOwner.sizes();
    double[] shares = ownersOfMember.sizes();
    double[] sums = new double[shares.length];
    ownersOfMember.sum(sizes, totals, sums);
    Arrays.setAll(shares, member -> sums[member] == 0 ? 1 : shares[member] / sums[member]);
    return shares;
  }

  /** Takes some steps for k centers, at least 1. */
  void run(int k, int count) {
    for (int left = count; left > 0; left--) {
      double meanLoad = moveParts(k);
      model.sitesOfRow.sum(parts, totals, cover);
      for (int row = 0; row < prices.length; row++) {
        double demand = model.demands[row];
        double base = BASE * Math.min(demand, meanLoad * evenPrices[row]);
        double price = (prices[row] + base) * growth(PRICE_STEP * (1 - cover[row])) - base;
        prices[row] = price > demand ? demand : price > 0 ? price : 0;
      }
      double[] spare = lastLoads;
      lastLoads = loads;
      loads = spare;
      model.rowsOfSite.sum(prices, totals, loads);
      double rate = FORGETTING / (FORGETTING + steps++);
      follow(meanPrices, prices, rate);
      follow(meanLoads, loads, rate);
      follow(meanParts, parts, rate);
      follow(meanCover, cover, rate);
    }
    budget.spend(
        count
            * (0.6 * (model.rowsOfSite.edges.length + model.sitesOfRow.edges.length)
                + 20.0 * (prices.length + parts.length)));
  }

  /** Returns the mean load of the parts before the move. */
  private double moveParts(int k) {
    double carried = 0;
    double sum = 0;
    for (int site = 0; site < parts.length; site++) {
      carried += parts[site] * loads[site];
      sum += parts[site];
    }
    double meanLoad = Math.max(carried / sum, leastLoad);
    sum = 0;
    for (int site = 0; site < parts.length; site++) {
      // Looking a step ahead is what damps the circling.
      double base = BASE * evenParts[site];
      double part =
          (parts[site] + base)
                  * growth(PART_STEP * ((2 * loads[site] - lastLoads[site]) / meanLoad - 1))
              - base;
      parts[site] = part > 0 ? part : 0;
      sum += parts[site];
    }
    for (int site = 0; site < parts.length; site++) {
      parts[site] = sum > 0 ? parts[site] * (k / sum) : (double) k / parts.length;
    }
    return meanLoad;
  }

  /** Like the exponential near 0, but cheap, the same on every processor, and at most 2. */
  private static double growth(double exponent) {
    return exponent < 0 ? 1 / (1 - exponent) : exponent < 1 ? 1 + exponent : 2;
  }

  private static void follow(double[] means, double[] values, double rate) {
    for (int i = 0; i < means.length; i++) {
      means[i] += rate * (values[i] - means[i]);
    }
  }

  double sumOfPrices() {
    return Sum.of(meanPrices);
  }

  /** Whether a site has nearly the largest load, so that sites near it may have more. */
  IntPredicate tightSites() {
    double least = TIGHT * largestLoad();
    return site -> meanLoads[site] >= least;
  }

  double largestLoad() {
    return Arrays.stream(meanLoads).max().orElse(0);
  }

  /** Returns the demand that the prices show k centers to miss. */
  double leastMissed(int k) {
    return sumOfPrices() - k * largestLoad();
  }

  /** Returns the demand that the parts miss. No prices show more than that. */
  double missedByParts() {
    double missed = 0;
    for (int row = 0; row < prices.length; row++) {
      missed += model.demands[row] * Math.max(0, 1 - meanCover[row]);
    }
    return missed;
  }

  /**
   * Returns how much the load of a center typically changes by chance, as it moves among the rows.
   */
  double roughness(int k) {
    double scale = Math.max(largestLoad(), Double.MIN_NORMAL);
    double squares = 0;
    for (int row = 0; row < prices.length; row++) {
      double price = Math.min(1, meanPrices[row] / scale);
      squares += Math.min(1, meanCover[row]) * price * price;
    }
    return scale * Math.sqrt(squares / k);
  }
}
