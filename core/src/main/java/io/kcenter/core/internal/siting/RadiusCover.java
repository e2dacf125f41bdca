package io.kcenter.core.internal.siting;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.Metrics;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;
import io.kcenter.core.internal.space.Unit;
import java.util.Arrays;

/**
 * Greedy's cover within a given radius r. It sweeps the net with a falling threshold, and picks
 * each point that is still beyond it. The picks made down to 2r are too far apart to share a
 * center, which gives the least count. Going on to r gives the cover.
 */
public final class RadiusCover<P> {
  /** Longer steps would pack the picks more tightly, and so take more of them. */
  private static final double STEP = 1.4;

  private final SitingProblem<P> problem;
  private final double radius;
  private final int most;

  /** The inner distance beyond which a point is surely not within the radius. */
  private final double surelyBeyond;

  private final boolean atCandidates;
  private final Targets<P> targets;
  private final Frontier<P> frontier;
  private final IntList picks = new IntList();
  private final IntList centers;

  /** The smallest inner distance from a pick to an earlier or a fixed center. */
  private double gap = Double.POSITIVE_INFINITY;

  /** Whether the frontier has lost sight of a point that is covered, but is no center. */
  private boolean hasSkipped;

  private RadiusCover(SitingProblem<P> problem, int[] kept, int most, boolean atCandidates) {
    this.problem = problem;
    this.most = most;
    this.atCandidates = atCandidates;
    radius = problem.within();
    surelyBeyond = problem.unit().innerAbove(radius);
    centers = IntList.of(kept);
    targets = problem.targets(kept);
    frontier = new Frontier<>(problem.points, targets);
  }

  /** Throws {@link Unreachable} past {@code most} centers. */
  public static <P> Answer solve(SitingProblem<P> problem, int most) {
    double bound = Math.nextUp(problem.within());
    if (problem.points.size() == 0) {
      return new Answer(Cover.EMPTY, Weights.oneEach(new int[0], bound, 0));
    }
    RadiusCover<P> run = new RadiusCover<>(problem, new int[0], most, false);
    Unit unit = problem.unit();
    run.sweepDownTo(unit.innerAbove(Scales.sum(bound, bound)));
    int[] apart = run.picks.toArray();
    if (problem.hasCandidates()) {
      run = new RadiusCover<>(problem, new int[0], most, true);
    }
    run.sweepDownTo(unit.innerBelow(problem.within()));
    if (apart.length == 0 && run.picks.size() > 0) {
      apart = new int[] {run.picks.get(0)};
    }
    if (run.isOverLimit()) {
      throw tooMany(problem, apart.length, run.picks.toArray());
    }
    return new Answer(run.cover(), Weights.oneEach(apart, bound, apart.length));
  }

  /** Adds to some centers until they cover a net that is not empty. */
  public static <P> int[] completed(SitingProblem<P> problem, int[] centers) {
    RadiusCover<P> run =
        new RadiusCover<>(problem, centers, Integer.MAX_VALUE, problem.hasCandidates());
    run.sweepDownTo(problem.unit().innerBelow(problem.within()));
    return run.centers.toArray();
  }

  /** Says what is proven of a cover that needs more centers than are allowed. */
  public static Unreachable tooMany(SitingProblem<?> problem, int least, int[] witnesses) {
    String cover = "cover within " + text(problem, problem.within());
    return new Unreachable(
        Reason.TOO_MANY_CENTERS,
        least > problem.k()
            ? "every " + cover + " takes more than " + problem.k() + " centers"
            : "no "
                + cover
                + " was found with at most "
                + problem.k()
                + " centers; it takes at least "
                + least,
        witnesses);
  }

  public static String text(SitingProblem<?> problem, double distance) {
    return distance
        + (Metrics.haversine().equals(problem.points.metric())
            ? " m"
            : problem.points.metric() instanceof RoadMetric ? " s" : "");
  }

  /** Returns centers that cover within the radius, with witnesses for their number. */
  public static <P> Cover withWitnesses(SitingProblem<P> problem, int[] centers) {
    Cover spread = GreedySiting.atLivePoints(problem, centers.length, false);
    return spread.withCenters(
        centers, Math.min(problem.within(), problem.furthest(centers, 0).radius()));
  }

  private boolean isOverLimit() {
    return picks.size() > most;
  }

  private void sweepDownTo(double last) {
    if (targets.size() == 0) {
      pick(problem.points.firstSlot(), gap);
    }
    if (frontier.cover() == Double.POSITIVE_INFINITY && !isOverLimit()) {
      frontier.search(STEP - 1);
    }
    while (frontier.cover() > last && !isOverLimit()) {
      double next = frontier.cover() / STEP;
      frontier.walk(next > last && next < frontier.cover() ? next : last, this::pick);
    }
  }

  private boolean pick(int point, double distance) {
    if (distance <= surelyBeyond && isCoveredAfterAll(point)) {
      hasSkipped = true;
      return true;
    }
    int site = atCandidates ? candidateFor(point) : point;
    picks.add(point);
    if (isOverLimit()) {
      frontier.raise(Double.POSITIVE_INFINITY);
      return false;
    }
    centers.add(site);
    targets.add((atCandidates ? problem.sites : problem.points).space(), site);
    gap = Math.min(gap, distance);
    return true;
  }

  /** On a sphere, the metric itself has to decide about a point that is just at the radius. */
  private boolean isCoveredAfterAll(int point) {
    Space<P> sites = (atCandidates ? problem.sites : problem.points).space();
    return problem.metricDistanceToFixed(point) <= radius
        || Arrays.stream(centers.toArray())
            .anyMatch(
                center -> problem.points.space().metricDistance(point, sites, center) <= radius);
  }

  private int candidateFor(int point) {
    int site = problem.nearestSite(point);
    double distance = problem.points.space().metricDistance(point, problem.sites.space(), site);
    if (distance > radius) {
      String id = problem.points.id(point);
      throw new Unreachable(
          Reason.OUT_OF_REACH,
          "no candidate is within "
              + text(problem, radius)
              + " of point \""
              + id
              + "\"; the nearest is "
              + text(problem, distance)
              + " away",
          point);
    }
    return site;
  }

  private Cover cover() {
    if (atCandidates || hasSkipped || centers.size() == 0) {
      return withWitnesses(problem, centers.toArray());
    }
    frontier.search(problem.epsilon / 2);
    if (frontier.furthest() == NONE) {
      return new Cover(centers.toArray(), 0, new int[0], 0);
    }
    Unit unit = problem.unit();
    double lowerBound = unit.lower(Math.min(gap, frontier.distance())) / 2;
    picks.add(frontier.furthest());
    return new Cover(
        centers.toArray(),
        Math.min(radius, unit.upper(frontier.cover())),
        lowerBound > 0 ? picks.toArray() : new int[0],
        lowerBound);
  }
}
