package io.kcenter.core.internal.local;

import io.kcenter.core.internal.net.IntList;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToLongFunction;

/**
 * Looks for k centers that cover a working set within its limit, by the weighted swaps of Zhang et
 * al. (IJCAI 2020): cover a random uncovered point, drop the center that is missed least, and raise
 * the weight of each point left uncovered, so that hard points come to be served first.
 */
final class SwapSearch {
  private static final int MOST_CANDIDATES = 24;

  private final Neighbourhoods points;
  private final int k;
  private final Random random;
  private final IntToLongFunction preference;
  private final IntList centers;
  private final IntList uncovered = new IntList();
  private final IntList touched = new IntList();

  /** Per point: how many centers cover it, and the exclusive or of their numbers. */
  private int[] covers = new int[0];

  private int[] owners = new int[0];
  private int[] placeInUncovered = new int[0];
  private long[] weights = new long[0];

  /**
   * Per center: the weight that it alone covers, and how much of that a candidate would take over.
   */
  private long[] losses = new long[0];

  private long[] relief = new long[0];
  private int lastAdded = -1;
  private int lastRemoved = -1;

  private int bestAdd;
  private int bestRemove;
  private long bestScore;

  /** Among equally good swaps, the search adds a point of high preference and drops one of low. */
  SwapSearch(Neighbourhoods points, int[] centerSlots, int k, IntToLongFunction preference) {
    this.points = points;
    this.k = k;
    this.random = new Random(k);
    this.preference = preference;
    centers = IntList.of(Arrays.stream(centerSlots).map(points::add).toArray());
    recount();
  }

  boolean isCovered() {
    return uncovered.size() == 0;
  }

  int[] centerSlots() {
    return points.slots(centers);
  }

  /** Starts again from the centers, after the working set grew or its limit shrank. */
  void recount() {
    int size = points.size();
    int known = weights.length;
    weights = Arrays.copyOf(weights, size);
    Arrays.fill(weights, known, size, 1);
    covers = new int[size];
    owners = new int[size];
    placeInUncovered = new int[size];
    losses = new long[size];
    relief = new long[size];
    uncovered.clear();
    for (int point = 0; point < size; point++) {
      markUncovered(point);
    }
    for (int i = 0; i < centers.size(); i++) {
      cover(centers.get(i));
    }
    points.work += 4.0 * size;
  }

  /** Makes one move; some point must be uncovered. */
  void step() {
    int needy = uncovered.get(random.nextInt(uncovered.size()));
    Neighbourhoods.Near candidates = points.of(needy);
    int cheapest = centers.size() < k ? -1 : cheapestCenter();
    bestAdd = -1;
    bestScore = Long.MIN_VALUE;
    boolean all = candidates.length <= MOST_CANDIDATES;
    for (int i = 0; i < Math.min(candidates.length, MOST_CANDIDATES); i++) {
      int candidate =
          all
              ? candidates.members[i]
              : i == 0 ? needy : candidates.members[random.nextInt(candidates.length)];
      if (candidate != lastRemoved || candidates.length == 1) {
        weigh(candidate, cheapest);
      }
    }
    if (bestAdd >= 0) {
      swap(bestAdd, bestRemove);
    }
    for (int i = 0; i < uncovered.size(); i++) {
      weights[uncovered.get(i)]++;
    }
    points.work += centers.size() + uncovered.size() + 100;
  }

  private int cheapestCenter() {
    int cheapest = -1;
    for (int i = 0; i < centers.size(); i++) {
      int center = centers.get(i);
      if (mayDrop(center)
          && (cheapest < 0
              || losses[center] < losses[cheapest]
              || (losses[center] == losses[cheapest] && rank(center) < rank(cheapest)))) {
        cheapest = center;
      }
    }
    return cheapest;
  }

  private boolean mayDrop(int center) {
    return center != lastAdded || k == 1;
  }

  private long rank(int point) {
    return point < 0 ? 0 : preference.applyAsLong(points.slot(point));
  }

  /** Scores adding a candidate and dropping the cheapest center, or one that it would relieve. */
  private void weigh(int candidate, int cheapest) {
    Neighbourhoods.Near near = points.of(candidate);
    long gain = 0;
    for (int i = 0; i < near.length; i++) {
      int point = near.members[i];
      if (covers[point] == 0) {
        gain += weights[point];
      } else if (covers[point] == 1) {
        if (relief[owners[point]] == 0) {
          touched.add(owners[point]);
        }
        relief[owners[point]] += weights[point];
      }
    }
    consider(candidate, cheapest, cheapest < 0 ? gain : gain - losses[cheapest]);
    while (touched.size() > 0) {
      int center = touched.removeLast();
      if (cheapest >= 0 && mayDrop(center)) {
        consider(candidate, center, gain - losses[center] + relief[center]);
      }
      relief[center] = 0;
    }
  }

  private void consider(int add, int remove, long score) {
    if (score > bestScore || (score == bestScore && isPreferred(add, remove))) {
      bestScore = score;
      bestAdd = add;
      bestRemove = remove;
    }
  }

  private boolean isPreferred(int add, int remove) {
    long margin = (rank(add) - rank(bestAdd)) - (rank(remove) - rank(bestRemove));
    return margin > 0 || (margin == 0 && random.nextBoolean());
  }

  private void swap(int add, int remove) {
    cover(add);
    lastAdded = add;
    lastRemoved = remove;
    if (remove < 0) {
      centers.add(add);
      return;
    }
    uncover(remove);
    for (int i = 0; i < centers.size(); i++) {
      if (centers.get(i) == remove) {
        centers.set(i, add);
      }
    }
  }

  private void cover(int center) {
    Neighbourhoods.Near near = points.of(center);
    for (int i = 0; i < near.length; i++) {
      int point = near.members[i];
      if (covers[point] == 0) {
        int moved = uncovered.removeLast();
        if (moved != point) {
          uncovered.set(placeInUncovered[point], moved);
          placeInUncovered[moved] = placeInUncovered[point];
        }
        losses[center] += weights[point];
      } else if (covers[point] == 1) {
        losses[owners[point]] -= weights[point];
      }
      covers[point]++;
      owners[point] ^= center;
    }
  }

  private void uncover(int center) {
    Neighbourhoods.Near near = points.of(center);
    losses[center] = 0;
    for (int i = 0; i < near.length; i++) {
      int point = near.members[i];
      owners[point] ^= center;
      if (--covers[point] == 0) {
        markUncovered(point);
      } else if (covers[point] == 1) {
        losses[owners[point]] += weights[point];
      }
    }
  }

  private void markUncovered(int point) {
    placeInUncovered[point] = uncovered.size();
    uncovered.add(point);
  }
}
