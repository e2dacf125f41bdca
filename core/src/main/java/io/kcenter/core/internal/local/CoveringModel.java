package io.kcenter.core.internal.local;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Targets;
import java.util.Arrays;
import java.util.List;

/**
 * A siting as a set cover: some of the live points, some of the allowed sites, and which reach
 * which within a limit. Searches start with a summary, and add the points and sites that prove to
 * matter.
 */
public final class CoveringModel<P> {
  public final SitingProblem<P> problem;
  public final Distances<P> toSites;
  public final Budget budget;
  public final WorkingSet<P> points;
  public final WorkingSet<P> sites;
  public final Neighbourhoods<P> pointsOfSite;

  private final Neighbourhoods<P> sitesOfPoint;

  private double[] toFixed = new double[0];

  /** Starts without points and sites. */
  public CoveringModel(SitingProblem<P> problem, Distances<P> toSites, double limit) {
    this.problem = problem;
    this.toSites = toSites;
    budget = toSites.budget;
    points = new WorkingSet<>(problem.points);
    sites = new WorkingSet<>(problem.sites);
    sitesOfPoint = new Neighbourhoods<>(points, sites, toSites, limit);
    pointsOfSite = new Neighbourhoods<>(sites, points, toSites.reversed(List.of()), limit);
  }

  /** Adds up to so many well-spread points, and as many sites. */
  public void addSummary(int size) {
    int[] summary =
        problem.points.size() <= size
            ? problem.points.slots()
            : Summary.spreadOut(problem.points, problem.fixed, size);
    points.addAll(summary);
    sites.addAll(
        !problem.hasCandidates()
            ? summary
            : problem.sites.size() <= size
                ? problem.sites.slots()
                : Summary.spreadOut(problem.sites, size));
  }

  /** Adds a live point, and the site nearest to it, so that it can be covered if any site can. */
  public void addPoint(int slot) {
    points.add(slot);
    if (!sites.hasAll()) {
      sites.add(problem.nearestSite(slot));
    }
  }

  public double limit() {
    return sitesOfPoint.limit();
  }

  public void setLimit(double limit) {
    sitesOfPoint.setLimit(limit);
    pointsOfSite.setLimit(limit);
  }

  /** Returns the sites that reach a point; none only if no allowed site does. */
  public Neighbourhoods.Near sitesOf(int point) {
    if (sitesOfPoint.of(point).length == 0) {
      addPoint(points.slot(point));
    }
    return sitesOfPoint.of(point);
  }

  public boolean isServedByFixed(int point) {
    return !problem.fixed.isEmpty() && distanceToFixed(point) <= limit();
  }

  private double distanceToFixed(int point) {
    if (point >= toFixed.length) {
      int known = toFixed.length;
      toFixed = Arrays.copyOf(toFixed, points.size());
      for (int i = known; i < toFixed.length; i++) {
        toFixed[i] = problem.distanceToFixed(points.slot(i));
      }
      budget.spend((double) (toFixed.length - known) * problem.fixed.size() * toSites.cost());
    }
    return toFixed[point];
  }

  /**
   * Returns the inner radius over all live points of sites that cover the model. If that is beyond
   * the limit, the model has gained points.
   */
  double radiusOfCover(int[] centers) {
    if (!points.hasAll()) {
      return addUncovered(centers);
    }
    double[] nearest = new double[points.size()];
    Arrays.setAll(nearest, this::distanceToFixed);
    for (int center : centers) {
      Neighbourhoods.Near near = pointsOfSite.of(sites.add(center));
      for (int i = 0; i < near.length; i++) {
        nearest[near.members[i]] = Math.min(nearest[near.members[i]], near.distances[i]);
      }
    }
    budget.spend(10.0 * nearest.length);
    return Arrays.stream(nearest).max().orElse(0);
  }

  /** Returns the sites' inner radius, and adds the furthest point of each region that they miss. */
  public double addUncovered(int[] centers) {
    Targets<P> targets = problem.targets(centers);
    Frontier<P> frontier = new Frontier<>(problem.points, targets);
    frontier.search(0);
    double radius = frontier.distance();
    for (int left = 10 + 2 * centers.length; left > 0 && frontier.distance() > limit(); left--) {
      addPoint(frontier.furthest());
      targets.add(problem.points.space(), frontier.furthest());
      frontier.search(0);
    }
    budget.spend(2 * frontier.cost());
    return radius;
  }
}
