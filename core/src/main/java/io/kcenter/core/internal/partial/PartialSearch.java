package io.kcenter.core.internal.partial;

import io.kcenter.core.Clustering;
import io.kcenter.core.PartialCover;
import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.carry.Relocation;
import io.kcenter.core.internal.carry.Schedule;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.local.Survivors;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.query.Sum;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Reach;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the searches for a partial cover share. Each works in rounds. A round builds a {@link Model}
 * at one radius, and solves its {@link Relaxation}. The parts of centers lead to whole ones, which
 * {@link Annealing} improves, and the prices become a {@link Proof}. A model may be coarse, so
 * centers are then counted on all points, and weights checked against all sites.
 *
 * <p>A carried answer goes the same way, from the last centers and {@link Hints}. It tries for the
 * proof first, so its centers move only when that fails. Centers are positions in the sites' tree.
 */
public final class PartialSearch<P> {

  /** Over that of a search that covers all points, which has no rounds on all of them. */
  private static final double MORE_EFFORT = 3;

  private static final double COST_PER_POINT_AND_EFFORT = 600;

  /** After a search that could not close the gap, the next few get this share of the effort. */
  private static final double RESTING = 0.1;

  /** The hubs of a carried answer that stays unproven move only for this gain. */
  static final double GAIN = 1.01;

  /**
   * What is asked beside the goal.
   *
   * @param countsPoints whether every point counts 1, whatever its demand
   * @param mostWeights a proof with more is reported without them
   */
  public record Terms(double effort, double gap, boolean countsPoints, int mostWeights) {}

  /** What an earlier answer hands on. Without memory, its centers are only a start. */
  public record Start<P>(Clustering<P> clustering, @Nullable Memory<P> memory) {}

  /** What a search has found, and what the next can go on from. */
  public record Result<P>(Found<P> found, Memory<P> memory) {}

  final SitingProblem<P> problem;
  final double gap;
  final BallTree<P> points;
  final BallTree<P> sites;
  final Hints<P> hints;
  final Models<P> models;
  final Budget budget;
  final SplittableRandom random;
  final SearchProgress progress;

  /** By position. */
  final double[] demands;

  final double total;
  final boolean isCarried;

  /** The sites that the centers of the earlier answers have come to, the carried ones first. */
  final List<int[]> starts;

  /** That of the carried answer, if it could not close the gap; or else 0. */
  final double earlierSiteBound;

  /**
   * The share of a load that a proof first leaves in doubt. It grows where that proves too costly.
   */
  double firstTolerance = 0.08;

  private final Terms terms;
  private final Schedule schedule;
  private final Service<P> byFixed;

  /**
   * The net must have points, of the dimension of the earlier centers. Only the first start may
   * have memory.
   */
  public PartialSearch(
      SitingProblem<P> problem, Terms terms, List<Start<P>> earlier, SearchProgress progress) {
    this.problem = problem;
    this.terms = terms;
    this.progress = progress;
    gap = terms.gap();
    points = new BallTree<>(problem.points);
    sites = problem.hasCandidates() ? new BallTree<>(problem.sites) : points;
    demands =
        Arrays.stream(points.slots)
            .mapToDouble(slot -> terms.countsPoints() ? 1 : problem.points.demand(slot))
            .toArray();
    total = Sum.of(demands);
    byFixed = new Service<>(problem.points, points, problem.fixed);
    starts =
        earlier.stream()
            .map(start -> positionsOf(Relocation.centers(problem, start.clustering())))
            .toList();
    hints = new Hints<>(problem, points, sites);
    Memory<P> memory = earlier.isEmpty() ? null : earlier.get(0).memory();
    isCarried = memory != null;
    schedule = memory == null ? Schedule.start(0, 0) : memory.schedule();
    earlierSiteBound = schedule.isFailing() ? schedule.bound() : 0;
    if (memory != null) {
      hints.take(memory);
    }
    random = new SplittableRandom(schedule.searches());
    double effort = terms.effort() * (isResting() ? RESTING : 1);
    budget =
        new Budget(
            Refinement.budget(MORE_EFFORT * effort).total()
                + effort * COST_PER_POINT_AND_EFFORT * points.size());
    models = new Models<>(problem, points, sites, hints, budget);
  }

  private boolean isResting() {
    return schedule.rest() > 0;
  }

  /**
   * Returns how many rounds a search may take, given those at the default effort. A small set never
   * spends its budget.
   */
  int rounds(int usual) {
    double share = terms.effort() / 10 * (isResting() ? RESTING : 1);
    return (int) Math.max(1, Math.ceil(usual * Math.sqrt(share)));
  }

  /** Whether too little of the budget is left for another round. */
  boolean isSpent() {
    return budget.shareSpent() > 0.75;
  }

  int[] positionsOf(int[] siteSlots) {
    return Arrays.stream(siteSlots).map(sites::positionOf).toArray();
  }

  private int[] slotsOf(int[] centers) {
    return Arrays.stream(centers).map(site -> sites.slots[site]).toArray();
  }

  /** Returns the first start, or no centers. */
  int[] kept() {
    return starts.isEmpty() ? new int[0] : starts.get(0);
  }

  Reach reach(double radius) {
    return new Reach(problem.unit(), radius);
  }

  double[] beyondFixed(Reach reach) {
    return byFixed.only(false, demands, reach);
  }

  /** Measures all points against the fixed centers and some new ones. */
  Service<P> service(int[] centers) {
    long before = points.space.evaluations();
    Service<P> service =
        centers.length == 0
            ? byFixed
            : new Service<>(problem.points, points, problem.places(slotsOf(centers)));
    budget.spend(
        50.0 * points.size() + (points.space.evaluations() - before) * points.space.distanceCost());
    return service;
  }

  double covered(int[] centers, Reach reach) {
    return Sum.of(service(centers).only(true, demands, reach));
  }

  /** Returns some centers with as many more, up to k, as cover anything more within a radius. */
  int[] toppedUp(int[] centers, Reach reach) {
    int room = problem.k() - centers.length;
    return room == 0
        ? centers
        : PlainPicks.added(
            this,
            centers,
            service(centers).only(false, demands, reach),
            reach,
            room,
            Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the proof that needs no search: without new centers, all that the fixed ones miss is
   * missed.
   */
  Proof proofWithoutCenters(Reach reach) {
    return Proof.of(reach.radius, beyondFixed(reach));
  }

  /**
   * A proof must show this much more than is allowed, so that it holds for a reader who rounds
   * otherwise.
   */
  double clearlyMoreThan(double allowed) {
    return allowed + 16 * Math.ulp(total);
  }

  /** Returns the most demand that a proof leaves to k new centers and the fixed ones. */
  double mostCovered(Proof proof, int k) {
    return total - proof.leastMissed(k);
  }

  /**
   * Puts ids and points in place of positions, and counts what the centers cover.
   *
   * @param leastCenters so many less one new centers are what the proof is about
   */
  Result<P> result(int[] found, double radius, Proof proof, int leastCenters, boolean isWithinGap) {
    int[] centers = Survivors.useful(problem, Arrays.stream(slotsOf(found)));
    Reach reach = reach(radius);
    Service<P> service = service(positionsOf(centers));
    double covered = Sum.of(service.only(true, demands, reach));
    double siteBound = proof.radius() < 0 ? 0 : Math.nextUp(proof.radius());
    // The centers themselves are among those that the proof is about, or else cover more than it
    // leaves.
    double mostCovered = leastCenters == 0 ? 0 : mostCovered(proof, leastCenters - 1);
    boolean isAboutTheseCenters = siteBound > radius && leastCenters > centers.length;
    PartialCover partial =
        new PartialCover(
            total,
            covered,
            isAboutTheseCenters ? Math.max(covered, mostCovered) : mostCovered,
            siteBound,
            leastCenters,
            weightsOf(proof),
            proof.unit());
    return new Result<>(
        new Found<>(
            problem.centers(centers),
            radius,
            0,
            List.of(),
            terms.countsPoints() ? beyond(service, reach) : List.of(),
            null,
            partial),
        hints.toMemory(
            schedule.afterSearch(0, siteBound).afterProof(isWithinGap, !isResting(), 1)));
  }

  private @Nullable Map<String, Integer> weightsOf(Proof proof) {
    int[] weights = proof.weights();
    if (Arrays.stream(weights).filter(weight -> weight > 0).count() > terms.mostWeights()) {
      return null;
    }
    Map<String, Integer> byId = new LinkedHashMap<>();
    for (int position = 0; position < weights.length; position++) {
      if (weights[position] > 0) {
        byId.put(problem.points.id(points.slots[position]), weights[position]);
      }
    }
    return byId;
  }

  /** Returns the ids that are left out, furthest first. */
  private List<String> beyond(Service<P> service, Reach reach) {
    record Far(String id, double distance) {}
    return IntStream.range(0, points.size())
        .filter(position -> !service.serves(position, reach))
        .mapToObj(
            position ->
                new Far(problem.points.id(points.slots[position]), service.distance(position)))
        .sorted(Comparator.comparingDouble((Far far) -> -far.distance()).thenComparing(Far::id))
        .map(Far::id)
        .toList();
  }

  /** Returns the demand of all live points, or their number. */
  public double total() {
    return total;
  }
}
