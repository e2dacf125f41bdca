package io.kcenter.core.internal.euclid;

import io.kcenter.core.Center;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.GreedySiting;
import io.kcenter.core.internal.siting.SitingProblem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 4's guesses, searched depth first with bounds; see {@link io.kcenter.core.Euclidean}.
 *
 * <p>A guess assigns some points to clusters. Its centers are those of the clusters' smallest
 * balls, where the paper takes a damped step towards the new point, and its largest ball bounds
 * every solution that agrees with it. The point furthest from its centers goes to each cluster in
 * turn, or to a new one. With k = 1 there is one branch, and this is Algorithm 3.
 */
public final class GuessSearch {
  /** What one unit of the refined start's effort is charged. */
  private static final long STEPS_PER_EFFORT = 200_000_000;

  private static final int MOST_EFFORT = 3;
  private static final int MOST_REFINED_CENTERS = 2000;
  private static final int MOST_POLISHES = 30;

  /** A guess: its parent's clusters with one replaced, or one added. */
  private record Guess(
      @Nullable Guess parent, int cluster, Ball ball, int clusters, double bound) {}

  private final int k;
  private final double factor;
  private final double unit;
  private final Incumbent best;
  private final Deque<Guess> open = new ArrayDeque<>();

  /** The smallest bound of a guess that will not be looked at again. */
  private double closed = Double.POSITIVE_INFINITY;

  private GuessSearch(Net<double[]> net, Cover start, int k, double epsilon, long budget) {
    this.k = k;
    factor = 1 + epsilon;
    unit = Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(start.radius())));
    best = new Incumbent(net, start, epsilon, budget);
  }

  public static Found<double[]> solve(Net<double[]> net, int k, double epsilon, long budget) {
    long before = net.space().evaluations();
    int effort =
        k == 1 || k > MOST_REFINED_CENTERS
            ? 0
            : (int) Math.min(Math.min(MOST_EFFORT, k / 2), budget / (2 * STEPS_PER_EFFORT));
    SitingProblem<double[]> problem = new SitingProblem<>(net, k, epsilon);
    Answer greedy = GreedySiting.solve(problem, false);
    boolean refines = !greedy.cover().isWithin(1) && Refinement.canAfford(problem, greedy, effort);
    Cover start = (refines ? Refinement.lowerRadius(problem, greedy, effort) : greedy).cover();
    if (start.radius() == 0) {
      return answer(Arrays.stream(start.centers()).mapToObj(net::point).toList(), 0, 0);
    }
    // With many centers the start alone can use the budget up. A ball's start is a single pass.
    long spent =
        k == 1
            ? 0
            : Math.max(
                effort * STEPS_PER_EFFORT,
                (net.space().evaluations() - before) * (net.dimension() + 4L));
    GuessSearch search = new GuessSearch(net, start, k, epsilon, budget - spent);
    if (k > 1) {
      search.polish();
    }
    double bound =
        search.run(
            net.point(start.witnesses().length > 1 ? start.witnesses()[1] : net.firstSlot()),
            start.lowerBound());
    return answer(search.best.centers, search.best.radius, bound);
  }

  private static Found<double[]> answer(List<double[]> places, double radius, double bound) {
    Set<List<Double>> seen = new HashSet<>();
    List<Center<double[]>> centers =
        places.stream()
            // Adding 0 makes -0.0 equal to 0.0.
            .filter(place -> seen.add(Arrays.stream(place).mapToObj(x -> x + 0.0).toList()))
            .map(place -> new Center<>(null, place))
            .toList();
    return new Found<>(centers, radius, Math.min(bound, radius), List.of(), List.of(), null);
  }

  /** Moves each center to the middle of its cluster while that helps; a good start prunes more. */
  private void polish() {
    for (int round = 0, idle = 0; round < MOST_POLISHES && idle < 4 && best.hasBudget(); round++) {
      List<double[]> centers =
          best.clusters().stream().filter(points -> !points.isEmpty()).map(this::middle).toList();
      double before = best.radius;
      if (best.hasBudget()) {
        best.tryCenters(centers);
      }
      idle = best.radius < before ? 0 : idle + 1;
    }
  }

  private double[] middle(List<double[]> points) {
    Ball ball = new Ball(points.get(0), unit);
    while (true) {
      double[] center = ball.center();
      double[] furthest =
          Collections.max(points, Comparator.comparingDouble(point -> distance(point, center)));
      best.spend(2L * points.size() * (center.length + 4));
      Ball grown =
          best.hasBudget() && distance(furthest, center) > 1.001 * ball.lowerBound()
              ? ball.with(furthest)
              : null;
      if (grown == null) {
        return center;
      }
      best.spend(grown.work);
      ball = grown;
    }
  }

  /** Searches until all guesses are closed or the budget ends, and returns the lower bound. */
  private double run(double[] first, double knownBound) {
    open.push(new Guess(null, 0, new Ball(first, unit), 1, knownBound));
    while (!open.isEmpty() && best.hasBudget()) {
      Guess guess = open.pop();
      if (!closes(guess.bound())) {
        List<Ball> balls = balls(guess);
        double[] furthest = best.tryCenters(balls.stream().map(Ball::center).toList());
        if (!closes(guess.bound())) {
          branch(guess, balls, furthest);
        }
      }
    }
    return Math.max(knownBound, open.stream().mapToDouble(Guess::bound).reduce(closed, Math::min));
  }

  private boolean closes(double bound) {
    boolean hopeless = factor * bound >= best.radius;
    if (hopeless) {
      closed = Math.min(closed, bound);
    }
    return hopeless;
  }

  private List<Ball> balls(Guess guess) {
    Ball[] balls = new Ball[guess.clusters()];
    int missing = balls.length;
    for (Guess step = guess; step != null && missing > 0; step = step.parent()) {
      if (balls[step.cluster()] == null) {
        balls[step.cluster()] = step.ball();
        missing--;
      }
      best.spend(4);
    }
    return List.of(balls);
  }

  private void branch(Guess guess, List<Ball> balls, double[] point) {
    List<Guess> children = new ArrayList<>();
    // With one cluster no ancestor's ball is needed again.
    Guess parent = k == 1 ? null : guess;
    if (balls.size() < k) {
      children.add(
          new Guess(parent, balls.size(), new Ball(point, unit), balls.size() + 1, guess.bound()));
    }
    for (int cluster = 0; cluster < balls.size(); cluster++) {
      best.spend(point.length + 20L);
      if (closes(Math.max(guess.bound(), distance(point, balls.get(cluster).anchor()) / 2))) {
        continue;
      }
      Ball grown = balls.get(cluster).with(point);
      if (grown == null) {
        // Rounding keeps the center from a point of its own cluster: this guess cannot get better.
        closed = Math.min(closed, guess.bound());
      } else {
        best.spend(grown.work + 500);
        children.add(
            new Guess(
                parent, cluster, grown, balls.size(), Math.max(guess.bound(), grown.lowerBound())));
      }
    }
    children.sort(Comparator.comparingDouble(child -> -child.ball().lowerBound()));
    children.stream().filter(child -> !closes(child.bound())).forEachOrdered(open::push);
  }

  private static double distance(double[] a, double[] b) {
    return Metrics.euclidean().distance(a, b);
  }
}
