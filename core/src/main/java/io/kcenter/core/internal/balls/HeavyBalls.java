package io.kcenter.core.internal.balls;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Nodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Lists the distinct balls that are nearly full of weight, each with the places in it. While the
 * weights change only a little, these are the only balls that can overflow, and summing them is far
 * quicker than another walk through the net.
 */
public final class HeavyBalls<P> extends BallWalk<P> {
  /** 16 MB. Past this, balls are left out. */
  private static final int MOST_ENTRIES = 4_000_000;

  private final double leastLoad;

  /** A random number per place. Their sum tells one ball from another. */
  private final long[] marks;

  private final Set<Long> seen = new HashSet<>();
  private final IntList slots = new IntList();
  private final List<int[]> members = new ArrayList<>();
  private long entries;
  private long lastMark;

  public HeavyBalls(
      double leastLoad, Distances<P> distances, int[] places, double[] weights, double range) {
    super(distances, places, weights, range);
    this.leastLoad = leastLoad;
    marks = new Random(places.length).longs(places.length).toArray();
    walk();
  }

  @Override
  boolean enters(double least, double mostLoad, IntList inDoubt) {
    return mostLoad > leastLoad && entries < MOST_ENTRIES;
  }

  @Override
  void visit(int slot, double load) {
    if (load <= leastLoad) {
      return;
    }
    long mark = 0;
    for (int i = 0; i < inside.size(); i++) {
      mark += marks[inside.get(i)];
    }
    distances.budget.spend(20 + inside.size());
    if (mark != lastMark && entries < MOST_ENTRIES && seen.add(mark)) {
      slots.add(slot);
      members.add(inside.toArray());
      entries += inside.size();
    }
    lastMark = mark;
  }

  /**
   * Weighs the listed balls with other weights for the same places. It raises each place's load to
   * that of its heaviest ball, and returns the slots of the balls that did.
   */
  public int[] weigh(double[] otherWeights, double[] loads) {
    double least = Arrays.stream(loads).min().orElse(0);
    int[] holders = new int[places.length];
    for (int ball = 0; ball < slots.size(); ball++) {
      int[] held = members.get(ball);
      double load = 0;
      for (int place : held) {
        load += otherWeights[place];
      }
      for (int i = 0; load > least && i < held.length; i++) {
        if (load > loads[held[i]]) {
          loads[held[i]] = load;
          holders[held[i]] = slots.get(ball);
        }
      }
    }
    distances.budget.spend(1.5 * entries);
    return Arrays.stream(holders).filter(slot -> slot != Nodes.NONE).distinct().toArray();
  }
}
