package io.kcenter.core.internal.query;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.Targets;
import java.util.List;
import java.util.function.Supplier;

/**
 * Greedy k-center, by sweeps. A sweep lowers a threshold, and picks each point that is still beyond
 * it when the walk gets there. So the picks are further apart than the last threshold, and all
 * points are within the one before. The promise needs only those two to be within a factor 1 +
 * epsilon/2. Every sweep costs a walk, so the steps before the last are as long as {@link Pace}
 * dares. Fixed centers count as picks that were made before the first.
 *
 * <p>Between steps, the best known cover is at most 1 + epsilon/2 times the gap between the picks.
 *
 * <p>Where {@link FlatGreedy} is modelled to cost less, that answers instead. The costs are
 * counted, so the choice is the same on every machine.
 */
public final class Gonzalez<P> {
  /** With less slack a sweep would seldom find a point, so each pick takes a search. */
  private static final double LEAST_SWEEP_SLACK = 0.002;

  /** A larger bucket is one that the net could not divide. */
  private static final int LARGE_BUCKET = 256;

  /**
   * The slack allowed among undivided points. Their distances lie close together, so a few percent
   * decide between many centers; and beside costly distances, small steps cost little.
   */
  private static final double UNDIVIDED_SLACK = 0.02;

  /**
   * Before their picks earn them more, sweeps may spend at least this share of what {@link
   * FlatGreedy} would.
   */
  private static final double ADVANCE = 1.0 / 64;

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final Net<P> net;
  private final Supplier<Targets<P>> newTargets;
  private final double mostCost;
  private final List<P> fixed;
  private final IntList picks = new IntList();
  private int k;

  /** What {@link FlatGreedy} would cost, where that is the other way. */
  private double rivalCost = UNLIMITED;

  private Targets<P> centers;
  private Frontier<P> frontier;

  /** The smallest distance from a pick to an earlier one, or to a fixed center. */
  private double gap = Double.POSITIVE_INFINITY;

  /** What a frontier that was given up had shown of the cover. More picks cannot make it untrue. */
  private double earlierCover = Double.POSITIVE_INFINITY;

  private Gonzalez(
      Net<P> net, List<P> fixed, Supplier<Targets<P>> newTargets, int k, double mostCost) {
    this.net = net;
    this.fixed = fixed;
    this.mostCost = mostCost;
    this.newTargets = newTargets;
    this.k = k;
    centers = newTargets.get();
    fixed.forEach(centers::addPoint);
    frontier = new Frontier<>(net, centers);
  }

  public static <P> Cover solve(Net<P> net, int k, double epsilon) {
    return solve(net, List.of(), k, epsilon, false);
  }

  /**
   * With {@code everyPrefix} all steps are short, so the promise holds for the first j centers too.
   */
  public static <P> Cover solve(
      Net<P> net, List<P> fixed, int k, double epsilon, boolean everyPrefix) {
    if (net.size() == 0) {
      return Cover.EMPTY;
    }
    // Chords cannot prove what is finer than their own rounding; the metric itself can.
    Cover quick = epsilon == 0 ? null : cheapest(net, fixed, k, epsilon, everyPrefix);
    return quick != null && quick.isWithin(2 + epsilon)
        ? quick
        : new Gonzalez<>(net, fixed, net.space()::metricTargets, k, UNLIMITED)
            .run(epsilon, everyPrefix);
  }

  /**
   * What sweeps will cost shows only on the way, so they start unless they cannot win, and may be
   * given up.
   */
  private static <P> Cover cheapest(
      Net<P> net, List<P> fixed, int k, double epsilon, boolean everyPrefix) {
    FlatGreedy<P> flat = new FlatGreedy<>(net, fixed, k);
    double flatCost = flat.cost();
    if (flatCost > leastCostPerPick(net) * k) {
      Gonzalez<P> sweeps = new Gonzalez<>(net, fixed, net.space()::targets, k, UNLIMITED);
      sweeps.rivalCost = flatCost;
      Cover cover = sweeps.run(epsilon, everyPrefix);
      if (!sweeps.frontier.hasGivenUp()) {
        return cover;
      }
    }
    Cover cover = flat.solve(epsilon, everyPrefix);
    return cover != null ? cover : bySweeps(net, fixed, k, epsilon, everyPrefix);
  }

  /** Sweeps whatever that costs, in the inner distance. */
  static <P> Cover bySweeps(Net<P> net, List<P> fixed, int k, double epsilon, boolean everyPrefix) {
    return new Gonzalez<>(net, fixed, net.space()::targets, k, UNLIMITED).run(epsilon, everyPrefix);
  }

  /** Returns the modelled nanoseconds that sweeps take at least, however few the points. */
  private static double leastCostPerPick(Net<?> net) {
    return net.dimension() <= 2 ? 1100 : net.dimension() == 3 ? 2200 : 5500;
  }

  /**
   * Returns the centers for a net that is not empty. Past a cost, in modelled nanoseconds, it
   * solves for the smaller k that it has reached.
   */
  static <P> int[] centers(Net<P> net, List<P> fixed, int k, double epsilon, double mostCost) {
    return new Gonzalez<>(net, fixed, net.space()::targets, k, mostCost)
        .run(epsilon, false)
        .centers();
  }

  private Cover run(double epsilon, boolean everyPrefix) {
    limitCost();
    if (fixed.isEmpty()) {
      pick(net.firstSlot(), gap);
    }
    search(epsilon / 2);
    if (epsilon / 2 >= LEAST_SWEEP_SLACK && !everyPrefix) {
      takeLongSteps(epsilon / 2);
    }
    while (!isDone()) {
      takeShortStep(epsilon / 2);
    }
    return cover();
  }

  private boolean isDone() {
    return picks.size() > k || frontier.cover() == 0 || frontier.hasGivenUp();
  }

  /**
   * Each pick earns its share of the rival's cost. In few dimensions the first picks cost the most,
   * and in many the last.
   */
  private void limitCost() {
    double advance = ADVANCE + (net.dimension() <= 3 ? 10 / (k + 20.0) : 0);
    double earned = Math.max(0, picks.size() - 1) / (k + 1.0);
    frontier.giveUpAt(3 * leastCostPerPick(net) + rivalCost * (advance + earned));
  }

  private boolean isUndivided() {
    return frontier.largestBucket() > LARGE_BUCKET;
  }

  private void takeLongSteps(double slack) {
    Pace pace = new Pace(k);
    while (!isDone() && !isUndivided()) {
      double cover = frontier.cover();
      double step = pace.next(picks.size(), cover);
      if (!(step > 1 + slack)) {
        return;
      }
      int picksBefore = picks.size();
      double gapBefore = gap;
      if (!sweep(step)) {
        return;
      }
      if (picks.size() > k) {
        goBack(picksBefore, gapBefore, cover);
        search(slack);
        return;
      }
    }
  }

  /**
   * Undoes a step that was too long. Keys cannot rise again, so the frontier starts afresh. Its
   * first search may end with a looser cover than was known, which the gap would not answer for.
   */
  private void goBack(int pickCount, double gapThen, double coverThen) {
    earlierCover = coverThen;
    while (picks.size() > pickCount) {
      picks.removeLast();
    }
    gap = gapThen;
    centers = newTargets.get();
    fixed.forEach(centers::addPoint);
    frontier = new Frontier<>(net, centers);
    for (int i = 0; i < pickCount; i++) {
      centers.add(net.space(), picks.get(i));
    }
    limitCost();
  }

  private void takeShortStep(double mostSlack) {
    double slack =
        isUndivided() && net.space().isCostly() ? Math.min(mostSlack, UNDIVIDED_SLACK) : mostSlack;
    if (slack < LEAST_SWEEP_SLACK || !sweep(1 + slack)) {
      search(slack);
    }
  }

  /** Picks one point that is nearly the furthest. */
  private void search(double slack) {
    frontier.search(slack);
    if (frontier.furthest() != NONE) {
      pick(frontier.furthest(), frontier.distance());
    }
  }

  /** Lowers the cover by a factor. Returns false if it is too near 0 for that. */
  private boolean sweep(double factor) {
    double threshold = centers.unit().narrow(frontier.cover(), factor);
    boolean isLower = threshold < frontier.cover();
    if (isLower) {

      frontier.walk(threshold, this::pick);
    }
    return isLower;
  }

  private Cover cover() {
    return picks.size() <= k
        ? new Cover(picks.toArray(), 0, new int[0], 0)
        : Cover.ofPicks(
            picks.toArray(), Math.min(earlierCover, frontier.cover()), gap, centers.unit());
  }

  /** Returns false for the last pick, which is no center but the witness that they leave far. */
  private boolean pick(int slot, double distance) {
    if (frontier.cost() > mostCost) {
      k = Math.min(k, picks.size());
    }
    picks.add(slot);
    gap = Math.min(gap, distance);
    if (picks.size() > k) {
      frontier.raise(Double.POSITIVE_INFINITY);
      return false;
    }
    centers.add(net.space(), slot);
    limitCost();
    return true;
  }
}
