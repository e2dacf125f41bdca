package io.kcenter.core.internal.local;

import io.kcenter.core.internal.balls.BestSite;
import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.siting.SitingProblem;
import java.util.Arrays;
import java.util.Random;

/**
 * Brings all points within a limit by the smallest moves of the centers. The point that is served
 * worst pulls a center just far enough to be covered, which may let go of another point, and so on.
 * A center stays tied to the last few points that pulled it, so that two cannot pull it to and fro.
 *
 * <p>It works on the whole net, so in a dense set it finds the fine positions that a swap search
 * among the sites of a summary cannot. It never takes a center to another region.
 */
public final class Pulls<P> {
  private static final int NEAREST_CENTERS = 3;
  private static final int MOST_TIES = 4;

  private final SitingProblem<P> problem;
  private final Distances<P> toSites;
  private final Random random;
  private final int[] centers;
  private final IntList[] ties;

  /**
   * The points that have been found beyond a limit. They are likely to be again, and cheaper to
   * look at than the net.
   */
  private final IntList hard = new IntList();

  private double[] away = new double[0];

  private int[] best;
  private double radius = Double.POSITIVE_INFINITY;

  public Pulls(SitingProblem<P> problem, int[] start, Budget budget, long seed) {
    this.problem = problem;
    toSites = new Distances<>(problem.points, problem.sites, budget);
    random = new Random(seed);
    centers = start.clone();
    best = start;
    ties = new IntList[centers.length];
    Arrays.setAll(ties, center -> new IntList());
    worstInNet();
  }

  /** Returns the best centers so far. */
  public int[] centers() {
    return best;
  }

  /** Returns their inner radius. */
  public double radius() {
    return radius;
  }

  /**
   * Lowers the radius a stride at a time, until so many pulls in a row have not, or it is low
   * enough.
   */
  public void lower(double stride, int patience, double enough) {
    boolean isLower = true;
    while (isLower && radius > enough) {
      // Among the smallest doubles a stride rounds to nothing.
      isLower =
          reach(Math.max(enough, Math.min(Math.nextDown(radius), radius * (1 - stride))), patience);
    }
  }

  /** Returns whether so many pulls bring all points within an inner limit. */
  public boolean reach(double limit, int pulls) {
    for (int left = pulls; radius > limit; left--) {
      int worst = worstKnown(limit);
      worst = worst != Nodes.NONE ? worst : worstInNet();
      if (radius > limit && (left == 0 || toSites.budget.isSpent() || !pull(worst, limit))) {
        return false;
      }
    }
    return true;
  }

  private int worstKnown(double limit) {
    int worst = Nodes.NONE;
    double most = limit;
    for (int i = 0; i < hard.size(); i++) {
      if (away[i] > most) {
        most = away[i];
        worst = hard.get(i);
      }
    }
    return worst;
  }

  private int worstInNet() {
    Frontier<P> frontier = new Frontier<>(problem.points, problem.targets(centers));
    frontier.search(0);
    toSites.budget.spend(2 * frontier.cost());
    if (frontier.distance() < radius) {
      radius = frontier.distance();
      best = centers.clone();
    }
    if (frontier.furthest() != Nodes.NONE) {
      away = hard.size() < away.length ? away : Arrays.copyOf(away, 2 * hard.size() + 16);
      away[hard.size()] = frontier.distance();
      hard.add(frontier.furthest());
    }
    return frontier.furthest();
  }

  /** Returns false if no site reaches the point. */
  private boolean pull(int point, double limit) {
    int[] near =
        TrialSites.smallest(
            centers.length, NEAREST_CENTERS, center -> toSites.between(point, centers[center]));
    int pulled = -1;
    int to = Nodes.NONE;
    double shortest = Double.POSITIVE_INFINITY;
    for (int center : near) {
      int site = siteFor(center, point, limit, shortest);
      if (site != Nodes.NONE) {
        pulled = center;
        to = site;
        shortest = problem.sites.space().distance(centers[center], site);
      }
    }
    if (pulled < 0 && near.length > 0) {
      // All are held by other points, so one lets go of them, the oldest first.
      pulled = near[Math.min(random.nextInt(near.length), random.nextInt(near.length))];
      while (to == Nodes.NONE && ties[pulled].size() > 0) {
        ties[pulled].removeFirst();
        to = siteFor(pulled, point, limit, Double.POSITIVE_INFINITY);
      }
    }
    if (to != Nodes.NONE) {
      move(pulled, to);
      ties[pulled].add(point);
      if (ties[pulled].size() > MOST_TIES) {
        ties[pulled].removeFirst();
      }
    }
    return to != Nodes.NONE;
  }

  private int siteFor(int center, int point, double limit, double below) {
    ties[center].add(point);
    int site = BestSite.nearest(toSites, ties[center], limit, centers[center], below);
    ties[center].removeLast();
    return site;
  }

  private void move(int center, int to) {
    int from = centers[center];
    centers[center] = to;
    for (int i = 0; i < hard.size(); i++) {
      int point = hard.get(i);
      if (toSites.between(point, from) > problem.unit().tie(away[i] * Scales.OUTWARD)) {
        away[i] = Math.min(away[i], toSites.between(point, to));
        continue;
      }
      away[i] = problem.distanceToFixed(point);
      for (int site : centers) {
        away[i] = Math.min(away[i], toSites.between(point, site));
      }
    }
  }
}
