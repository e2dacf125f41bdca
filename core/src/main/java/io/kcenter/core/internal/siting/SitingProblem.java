package io.kcenter.core.internal.siting;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.query.FurthestNeighbour;
import io.kcenter.core.internal.query.RangeSearch;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.Targets;
import io.kcenter.core.internal.space.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A question bound to one net, as the searches see it. Centers are slots of the net of allowed
 * sites.
 */
public final class SitingProblem<P> {
  public final Net<P> points;

  /** The points again, or else the candidates, under their positions as ids. */
  public final Net<P> sites;

  public final List<P> fixed;
  public final double epsilon;

  private final Sites<P> allowed;
  private final List<Center<P>> fixedCenters;
  private final int k;
  private final @Nullable Double radius;
  private final int[] allFixed;
  private @Nullable Targets<P> fixedInMetric;
  private @Nullable Targets<P> fixedInner;

  /** With a radius, k is the most new centers that may cover within it. */
  public SitingProblem(
      Net<P> points,
      Sites<P> allowed,
      List<Center<P>> fixedCenters,
      int k,
      @Nullable Double radius,
      double epsilon) {
    this.points = points;
    this.allowed = allowed;
    this.fixedCenters = fixedCenters;
    this.k = k;
    this.radius = radius;
    this.epsilon = epsilon;
    // Streams would be a tenth of a query on few points.
    fixed = fixedCenters.isEmpty() ? List.of() : fixedCenters.stream().map(Center::point).toList();
    allFixed = new int[fixed.size()];
    Arrays.setAll(allFixed, i -> i);
    sites = allowed.netFor(points);
  }

  /** Asks for k centers among the points. */
  public SitingProblem(Net<P> points, int k, double epsilon) {
    this(points, Sites.livePoints(), List.of(), k, null, epsilon);
  }

  /** Returns the most new centers. */
  public int k() {
    return k;
  }

  public boolean hasCandidates() {
    return allowed.areCandidates();
  }

  /** Whether the radius is given. */
  public boolean isWithin() {
    return radius != null;
  }

  /** Returns that radius. */
  public double within() {
    return requireNonNull(radius);
  }

  /** Returns the factor on {@link Answer#siteBound} that greedy promises for k centers. */
  public double promise() {
    return allowed.greedyFactor(epsilon);
  }

  public Unit unit() {
    return points.space().unit();
  }

  /** Returns the fixed centers and then some sites, as targets for the live points. */
  public Targets<P> targets(int[] centers) {
    Targets<P> targets = points.space().targets();
    fixed.forEach(targets::addPoint);
    Arrays.stream(centers).forEach(center -> targets.add(sites.space(), center));
    return targets;
  }

  /** Returns the radius of some sites and the fixed centers, within a factor 1 + accuracy. */
  public FurthestNeighbour furthest(int[] centers, double accuracy) {
    return FurthestNeighbour.find(points, places(centers), accuracy);
  }

  /** Returns where the fixed centers are, and then some sites. */
  public List<P> places(int[] centers) {
    List<P> places = new ArrayList<>(fixed);
    Arrays.stream(centers).forEach(center -> places.add(sites.point(center)));
    return places;
  }

  /** Whether none of some centers stands at a site's place. */
  public boolean isFree(int site, int[] centers) {
    for (int center : centers) {
      if (sites.space().distance(center, site) == 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the site that is nearest to a live point. */
  public int nearestSite(int point) {
    return hasCandidates() ? RangeSearch.nearest(sites, points.space(), point) : point;
  }

  /** Returns the inner distance from a live point to the nearest fixed center, or infinity. */
  public double distanceToFixed(int point) {
    if (fixed.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    if (fixedInner == null) {
      fixedInner = targets(new int[0]);
    }
    return fixedInner.nearest(points.space(), point, allFixed, 0, allFixed.length);
  }

  /** Returns the metric's distance from a live point to the nearest fixed center, or infinity. */
  public double metricDistanceToFixed(int point) {
    if (fixed.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    if (fixedInMetric == null) {
      fixedInMetric = points.space().metricTargets();
      fixed.forEach(fixedInMetric::addPoint);
    }
    return fixedInMetric.nearest(points.space(), point, allFixed, 0, allFixed.length);
  }

  /** Returns the slot that a new center of an earlier answer has now, or none. */
  public int siteOf(Center<P> center) {
    if (!hasCandidates()) {
      return center.id() == null ? NONE : points.slotOf(center.id());
    }
    if (Points.dimension(center.point()) != sites.dimension()) {
      return NONE;
    }
    int nearest = RangeSearch.nearest(sites, center.point());
    return sites.metric().distance(center.point(), sites.point(nearest)) == 0 ? nearest : NONE;
  }

  public Center<P> centerAt(int site) {
    return allowed.centerAt(sites, site);
  }

  /** Returns the fixed centers, and then those at some sites. */
  public List<Center<P>> centers(int[] chosen) {
    List<Center<P>> centers = new ArrayList<>(fixedCenters.size() + chosen.length);
    centers.addAll(fixedCenters);
    for (int site : chosen) {
      centers.add(centerAt(site));
    }
    return centers;
  }

  /** Puts ids and points in place of an answer's slots. */
  public Found<P> found(Answer answer) {
    Cover cover = answer.cover();
    List<Center<P>> centers = centers(cover.centers());
    String[] witnesses = new String[cover.witnesses().length];
    for (int i = 0; i < witnesses.length; i++) {
      // Greedy's witnesses start with its centers, whose ids are at hand.
      boolean isCenter =
          !hasCandidates()
              && i < cover.centers().length
              && cover.witnesses()[i] == cover.centers()[i];
      witnesses[i] =
          isCenter
              ? requireNonNull(centers.get(fixed.size() + i).id())
              : points.id(cover.witnesses()[i]);
    }
    return new Found<>(
        centers,
        cover.radius(),
        cover.lowerBound(),
        List.of(witnesses),
        List.of(),
        answer.weights() == null ? null : answer.weights().toProof(points));
  }
}
