package io.kcenter.core.internal.local;

import io.kcenter.core.internal.balls.Budget;
import io.kcenter.core.internal.balls.Distances;
import io.kcenter.core.internal.net.Demands;
import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.RangeSearch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A growing set of a net's slots, numbered from 0, that can be searched by distance. */
public final class WorkingSet<P> {
  /** Up to this many members, measuring them all beats a search. */
  private static final int FEW = 400;

  private static final double INDEXING_COST = 700;
  private static final double RENUMBERING_COST = 60;
  private static final double SIEVING_COST = 8;

  private final Net<P> net;
  private final IntList slots = new IntList();
  private final Pivots<P> pivots = new Pivots<>(slots);
  private final Map<Integer, Integer> numbers = new HashMap<>();

  /** The first members again, under their numbers as ids. */
  private final Net<P> index;

  private int[] numberOfIndexSlot = new int[0];

  WorkingSet(Net<P> net) {
    this.net = net;
    index = new Net<>(net.metric());
  }

  /** Adds a slot unless it is there, and returns its number. */
  public int add(int slot) {
    return numbers.computeIfAbsent(
        slot,
        unused -> {
          slots.add(slot);
          return slots.size() - 1;
        });
  }

  public void addAll(int[] more) {
    Arrays.stream(more).forEach(this::add);
  }

  public int size() {
    return slots.size();
  }

  public int slot(int number) {
    return slots.get(number);
  }

  public int[] slots() {
    return slots.toArray();
  }

  int[] slots(int[] members) {
    return Arrays.stream(members).map(this::slot).toArray();
  }

  boolean hasAll() {
    return size() == net.size();
  }

  /** Reports by number the members, from a first one on, that are within a limit of a slot. */
  void findNear(
      Distances<P> distances, int slot, double limit, int first, RangeSearch.Finder finder) {
    int next = first;
    // Costly distances may be those of a space that no net divides well, and copies cost too.
    if (size() - first > FEW && !net.space().isCostly()) {
      updateIndex(distances.budget);
      long measured =
          RangeSearch.within(
              index,
              distances.from.space(),
              slot,
              limit,
              (found, distance) -> {
                if (numberOfIndexSlot[found] >= first) {
                  finder.found(numberOfIndexSlot[found], distance);
                }
              });
      distances.budget.spend(1.5 * measured * distances.cost());
      next = Math.max(first, index.size());
    }
    boolean isSieved =
        size() - next > 4 * Pivots.COUNT && net.space().isCostly() && !distances.areRemembered();
    if (isSieved) {
      pivots.aim(distances, slot);
      distances.budget.spend(SIEVING_COST * (size() - next));
    }
    for (; next < size(); next++) {
      if (isSieved && pivots.isBeyond(next, limit)) {
        continue;
      }
      double distance = distances.between(slot, slot(next));
      if (distance <= limit) {
        finder.found(next, distance);
      }
    }
  }

  private void updateIndex(Budget budget) {
    if (size() - index.size() <= FEW) {
      return;
    }
    budget.spend((size() - index.size()) * INDEXING_COST + size() * RENUMBERING_COST);
    while (index.size() < size()) {
      index.put(
          Integer.toString(index.size()), net.point(slot(index.size())), Demands.ONE, Net.UNTIMED);
    }
    int[] indexSlots = index.slots();
    numberOfIndexSlot = new int[Arrays.stream(indexSlots).max().orElse(0) + 1];
    for (int slot : indexSlots) {
      numberOfIndexSlot[slot] = Integer.parseInt(index.id(slot));
    }
  }
}
