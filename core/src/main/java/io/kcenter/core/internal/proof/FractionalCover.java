package io.kcenter.core.internal.proof;

import io.kcenter.core.internal.local.CoveringModel;
import io.kcenter.core.internal.local.Neighbourhoods;
import java.util.Arrays;

/**
 * The linear relaxation of a covering model, and its dual. The primal gives each site a share, so
 * that every point is covered by shares that add up to 1. The dual gives each point a weight, so
 * that no site holds more than 1. Their totals meet at the fractional number of centers needed.
 *
 * <p>Both are approached by Chambolle and Pock's primal-dual steps, with a step size per point and
 * site, reflected and anchored as in Lu and Yang's restarted Halpern iteration (2024). Neither need
 * be exact, since the weights are checked afterwards.
 */
final class FractionalCover<P> {
  private static final int STEPS_PER_RESTART = 40;

  final CoveringModel<P> model;

  /** By the model's numbers. */
  double[] shares = new double[0];

  double[] weights = new double[0];

  /** Per site, the points that it reaches and no fixed center does; and the same per point. */
  private int[][] pointsOfSite = new int[0][];

  private int[][] sitesOfPoint = new int[0][];
  private long entries;

  FractionalCover(CoveringModel<P> model) {
    this.model = model;
  }

  /** Goes on from the present shares and weights, on the model as it is now. */
  void improve(int restarts) {
    readModel();
    for (int i = 0; i < restarts && !model.budget.isSpent(); i++) {
      iterate();
      model.budget.spend(
          STEPS_PER_RESTART * (1.6 * entries + 12.0 * (shares.length + weights.length)));
    }
  }

  double totalWeight() {
    return sum(weights);
  }

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  private void readModel() {
    shares = Arrays.copyOf(shares, model.sites.size());
    weights = Arrays.copyOf(weights, model.points.size());
    pointsOfSite = new int[shares.length][];
    int[] degrees = new int[weights.length];
    entries = 0;
    for (int site = 0; site < shares.length; site++) {
      Neighbourhoods.Near near = model.pointsOfSite.of(site);
      int[] points = new int[near.length];
      int length = 0;
      for (int i = 0; i < near.length; i++) {
        if (!model.isServedByFixed(near.members[i])) {
          points[length++] = near.members[i];
          degrees[near.members[i]]++;
        }
      }
      pointsOfSite[site] = Arrays.copyOf(points, length);
      entries += length;
    }
    sitesOfPoint = new int[weights.length][];
    Arrays.setAll(sitesOfPoint, point -> new int[degrees[point]]);
    for (int site = 0; site < shares.length; site++) {
      for (int point : pointsOfSite[site]) {
        sitesOfPoint[point][--degrees[point]] = site;
      }
    }
    model.budget.spend(8.0 * entries);
  }

  private void iterate() {
    double[] firstShares = shares.clone();
    double[] firstWeights = weights.clone();
    double[] x = shares.clone();
    double[] y = weights.clone();
    double[] reflected = new double[x.length];
    for (int step = 0; step < STEPS_PER_RESTART; step++) {
      double pull = 1.0 / (step + 2);
      for (int site = 0; site < x.length; site++) {
        shares[site] = moved(x[site], pointsOfSite[site], y, 1);
        reflected[site] = 2 * shares[site] - x[site];
        x[site] = (1 - pull) * reflected[site] + pull * firstShares[site];
      }
      for (int point = 0; point < y.length; point++) {
        weights[point] = moved(y[point], sitesOfPoint[point], reflected, -1);
        y[point] = (1 - pull) * (2 * weights[point] - y[point]) + pull * firstWeights[point];
      }
    }
  }

  /** Moves a value by the amount that the other side's values exceed 1 by, in a direction. */
  private static double moved(double value, int[] neighbours, double[] others, int direction) {
    double sum = 0;
    for (int neighbour : neighbours) {
      sum += others[neighbour];
    }
    double next = neighbours.length == 0 ? 0 : value + direction * (sum - 1) / neighbours.length;
    return next > 0 ? next : 0;
  }
}
