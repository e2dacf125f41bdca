package io.kcenter.core.internal.local;

import static io.kcenter.core.internal.net.Nodes.NONE;

import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.siting.GreedySiting;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.space.Targets;
import java.util.Arrays;

/** Adds live points that are far from those chosen so far, and from the fixed centers. */
public final class FarPoints {
  private static final double ACCURACY = 0.01;

  private FarPoints() {}

  /** Adds to some centers, which must not be none, until there are k or no more would help. */
  public static <P> int[] fill(SitingProblem<P> problem, int[] centers) {
    return problem.hasCandidates()
        ? GreedySiting.withMoreCandidates(problem, centers)
        : fill(problem, centers, problem.k(), new int[0]);
  }

  /**
   * * Adds to some live points until there are enough, or no place is left. Of the alternatives,
   * one that is younger than the furthest point and at least half as far takes its turn.
   */
  static <P> int[] fill(SitingProblem<P> problem, int[] slots, int count, int[] alternatives) {
    if (slots.length == count) {
      return slots;
    }
    Net<P> net = problem.points;
    IntList chosen = IntList.of(slots);
    Targets<P> targets = problem.targets(new int[0]);
    Arrays.stream(slots).forEach(slot -> targets.add(net.space(), slot));
    Frontier<P> frontier = new Frontier<>(net, targets);
    double[] away = new double[alternatives.length];
    Arrays.fill(away, Double.POSITIVE_INFINITY);
    for (int measured = 0; chosen.size() < count; measured = targets.size() - 1) {
      frontier.search(ACCURACY);
      int next = frontier.furthest();
      if (next == NONE) {
        break;
      }
      for (int i = 0; i < alternatives.length; i++) {
        for (int target = measured; target < targets.size(); target++) {
          away[i] = Math.min(away[i], targets.distance(net.space(), alternatives[i], target));
        }
        if (youth(net, alternatives[i]) > youth(net, next) && away[i] > frontier.distance() / 2) {
          next = alternatives[i];
        }
      }
      chosen.add(next);
      targets.add(net.space(), next);
    }
    return chosen.toArray();
  }

  static long youth(Net<?> net, int slot) {
    Ages ages = net.ages();
    return ages == null ? 0 : ages.time(slot);
  }
}
