package io.kcenter.core.internal.carry;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.local.Centering;
import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Keeps hubs where they were. A hub jumps if it is further than a tenth of the radius from every
 * earlier one.
 */
final class Steadiness<P> {
  private static final double JUMP = 0.1;

  private final SitingProblem<P> problem;
  private final Targets<P> earlier;
  private final int[] all;

  /** The inner distance past which a move is a jump. */
  private final double step;

  Steadiness(SitingProblem<P> problem, Clustering<P> previous) {
    this.problem = problem;
    earlier = problem.sites.space().targets();
    previous.centers().stream()
        .filter(center -> !center.fixed())
        .forEach(center -> earlier.addPoint(center.point()));
    all = IntStream.range(0, earlier.size()).toArray();
    step = problem.unit().innerBelow(JUMP * previous.radius());
  }

  private boolean isJump(int site) {
    return earlier.nearest(problem.sites.space(), site, all, 0, all.length) > step;
  }

  /** Returns the share of the earlier hubs that could not be kept without a jump. */
  double shareLost(int[] kept) {
    return 1
        - Arrays.stream(kept).filter(site -> !isJump(site)).count()
            / (double) Math.max(1, all.length);
  }

  /**
   * A search moves most centers on its way, and few of them had to. This puts back each kept
   * center, in place of the new one nearest to it, that leaves the radius within another.
   */
  int[] restored(int[] found, int[] kept, double radius, Budget budget) {
    double limit = problem.unit().innerBelow(radius);
    int[] centers = found.clone();
    Set<Integer> wasThere = Arrays.stream(kept).boxed().collect(Collectors.toSet());
    Space<P> sites = problem.sites.space();
    for (boolean again = true; again; ) {
      again = false;
      for (int old : kept) {
        int nearest = -1;
        for (int i = 0; i < centers.length; i++) {
          if (!wasThere.contains(centers[i])
              && (nearest < 0
                  || sites.distance(old, centers[i]) < sites.distance(old, centers[nearest]))) {
            nearest = i;
          }
        }
        budget.spend(3.0 * centers.length * sites.distanceCost());
        if (nearest < 0 || budget.isSpent() || !problem.isFree(old, centers)) {
          continue;
        }
        int replaced = centers[nearest];
        centers[nearest] = old;
        if (covers(centers, limit, budget)) {
          again = true;
        } else {
          centers[nearest] = replaced;
        }
      }
    }
    return centers;
  }

  private boolean covers(int[] centers, double limit, Budget budget) {
    Frontier<P> frontier = new Frontier<>(problem.points, problem.targets(centers));
    frontier.walk(
        limit,
        (slot, distance) -> {
          frontier.raise(Double.POSITIVE_INFINITY);
          return false;
        });
    budget.spend(2 * frontier.cost());
    return frontier.cover() <= limit;
  }

  /**
   * Centers the clusters with any small moves, and with the one jump that gains most if there is no
   * other.
   */
  int[] centered(int[] found, Budget budget) {
    int[] centers = found.clone();
    boolean mayJump = Arrays.stream(centers).noneMatch(this::isJump);
    Centering<P> centering = new Centering<>(problem, budget);
    List<Centering.Move> moves = centering.moves(centers);
    moves.sort(Comparator.comparingDouble(move -> -move.gain()));
    for (Centering.Move move : moves) {
      if (!isJump(move.site()) || isJump(centers[move.center()])) {
        centering.apply(move, centers);
      } else if (mayJump) {
        mayJump = !centering.apply(move, centers);
      }
    }
    return centers;
  }
}
