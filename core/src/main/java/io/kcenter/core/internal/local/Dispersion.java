package io.kcenter.core.internal.local;

import io.kcenter.core.internal.net.IntList;
import java.util.Arrays;
import java.util.Random;

/**
 * Pushes k+1 witnesses apart, which raises the lower bound. It asks for 1% more than the best gap
 * so far, and moves a witness that is too near another to the least crowded point, until none is.
 */
final class Dispersion {
  private static final double NEXT_GAP = 1.01;
  private static final int TABU_STEPS = 5;

  private final Neighbourhoods points;
  private final int[] witnesses;
  private final boolean[] isWitness;
  private final long[] tabuUntil;
  private final Random random;

  /** Per point: how badly the witnesses other than itself crowd it. */
  private final long[] crowding;

  private double wanted;

  /** The best witnesses so far, by slot, and their smallest inner distance. */
  int[] best;

  double gap;

  /** The working set's limit must be at least any gap that k+1 points can have. */
  Dispersion(Neighbourhoods points, int[] witnessSlots) {
    this.points = points;
    witnesses = Arrays.stream(witnessSlots).map(points::add).toArray();
    isWitness = new boolean[points.size()];
    tabuUntil = new long[points.size()];
    crowding = new long[points.size()];
    random = new Random(witnesses.length);
    best = witnessSlots;
    for (int witness : witnesses) {
      isWitness[witness] = true;
    }
    keepAndAskForMore();
  }

  void run(long steps, double mostWork) {
    for (long step = 1; step <= steps && points.work < mostWork && wanted > gap; step++) {
      int crowded = crowdedWitness();
      if (crowded < 0) {
        keepAndAskForMore();
      } else {
        move(crowded, step);
      }
    }
  }

  private void keepAndAskForMore() {
    gap = points.limit();
    for (int witness : witnesses) {
      Neighbourhoods.Near near = points.of(witness);
      for (int i = 0; i < near.length; i++) {
        if (isWitness[near.members[i]] && near.members[i] != witness) {
          gap = Math.min(gap, near.distances[i]);
        }
      }
    }
    best = points.slots(IntList.of(witnesses));
    wanted = Math.min(gap * NEXT_GAP, points.limit());
    Arrays.fill(crowding, 0);
    for (int witness : witnesses) {
      crowd(witness, 1);
    }
  }

  private int crowdedWitness() {
    int chosen = -1;
    int seen = 0;
    for (int i = 0; i < witnesses.length; i++) {
      if (crowding[witnesses[i]] > 0 && random.nextInt(++seen) == 0) {
        chosen = i;
      }
    }
    return chosen;
  }

  private void move(int index, long step) {
    int from = witnesses[index];
    crowd(from, -1);
    int to = from;
    long least = Long.MAX_VALUE;
    int start = random.nextInt(crowding.length);
    for (int i = 0; i < crowding.length && least > 0; i++) {
      int point = start + i - (start + i < crowding.length ? 0 : crowding.length);
      if (crowding[point] < least && !isWitness[point] && tabuUntil[point] < step) {
        least = crowding[point];
        to = point;
      }
    }
    points.work += crowding.length + witnesses.length;
    tabuUntil[from] = step + 1 + random.nextInt(2 * TABU_STEPS);
    isWitness[from] = false;
    isWitness[to] = true;
    witnesses[index] = to;
    crowd(to, 1);
  }

  /** Whole numbers, so that adding and taking away a witness cancels exactly. */
  private void crowd(int witness, int sign) {
    Neighbourhoods.Near near = points.of(witness);
    for (int i = 0; i < near.length; i++) {
      if (near.distances[i] < wanted && near.members[i] != witness) {
        crowding[near.members[i]] +=
            sign * (100 + (long) (1000 * (1 - near.distances[i] / wanted)));
      }
    }
  }
}
