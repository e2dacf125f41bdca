package io.kcenter.core.internal.balls;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.space.Space;
import io.kcenter.core.internal.space.Targets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Inner distances from the slots of one net to those of another, charged to a budget. Where they
 * are costly and the nets are small, as for a graph's shortest paths, each is measured only once.
 */
public final class Distances<P> {
  /** 32 MB. */
  private static final long MOST_REMEMBERED = 4_000_000;

  /** A call, a root and a comparison, beside the coordinates. */
  private static final double OVERHEAD = 2;

  public final Net<P> from;
  public final Net<P> to;
  public final Budget budget;

  private final double cost;
  private final @Nullable Table table;
  private final boolean isReversed;

  /** Places outside the first net, which take negative numbers in place of slots. */
  private final Space<P> others;

  private static final class Table {
    final int[] rowOfSlot;
    final int[] columnOfSlot;
    final double[][] rows;
    final int columns;

    Table(Net<?> from, Net<?> to) {
      rowOfSlot = positions(from);
      columnOfSlot = positions(to);
      rows = new double[from.size()][0];
      columns = to.size();
    }
  }

  public Distances(Net<P> from, Net<P> to, Budget budget) {
    this(
        from,
        to,
        budget,
        from.space().isCostly() && (long) from.size() * to.size() <= MOST_REMEMBERED
            ? new Table(from, to)
            : null,
        false,
        List.of());
  }

  private Distances(
      Net<P> from,
      Net<P> to,
      Budget budget,
      @Nullable Table table,
      boolean isReversed,
      List<P> otherPlaces) {
    this.from = from;
    this.to = to;
    this.budget = budget;
    this.table = table;
    this.isReversed = isReversed;
    cost = from.space().distanceCost() + OVERHEAD;
    others = from.space().holding(otherPlaces);
  }

  /** Returns the distances the other way round, and from some places beside; see {@link #other}. */
  public Distances<P> reversed(List<P> otherPlaces) {
    return new Distances<>(to, from, budget, table, !isReversed, otherPlaces);
  }

  /** Returns the same distances, charged to another budget. */
  public Distances<P> chargedTo(Budget other) {
    return new Distances<>(from, to, other, table, isReversed, List.of());
  }

  /** Returns what stands in for the slot of one of those places. */
  public static int other(int index) {
    return ~index;
  }

  private static int[] positions(Net<?> net) {
    int[] slots = net.slots();
    int[] positions = new int[Arrays.stream(slots).max().orElse(0) + 1];
    for (int i = 0; i < slots.length; i++) {
      positions[slots[i]] = i;
    }
    return positions;
  }

  /** Whether a scan of all slots beats a search through the net. */
  public boolean areRemembered() {
    return table != null;
  }

  /** Returns the work of one distance that is not remembered. */
  public double cost() {
    return cost;
  }

  /** Returns some slots of the first net, or other places, as a list of targets. */
  Targets<P> targets(int[] fromSlots) {
    Targets<P> targets = from.space().targets();
    for (int slot : fromSlots) {
      targets.add(slot < 0 ? others : from.space(), slot < 0 ? ~slot : slot);
    }
    return targets;
  }

  public double between(int fromSlot, int toSlot) {
    if (table == null || fromSlot < 0) {
      return measure(fromSlot, to.space(), toSlot);
    }
    int row = table.rowOfSlot[isReversed ? toSlot : fromSlot];
    int column = table.columnOfSlot[isReversed ? fromSlot : toSlot];
    if (to.equals(from) && row > column) {
      return remembered(table, column, row, fromSlot, toSlot);
    }
    return remembered(table, row, column, fromSlot, toSlot);
  }

  private double remembered(Table known, int row, int column, int fromSlot, int toSlot) {
    if (known.rows[row].length == 0) {
      known.rows[row] = new double[known.columns];
      Arrays.fill(known.rows[row], -1);
    }
    if (known.rows[row][column] < 0) {
      known.rows[row][column] = measure(fromSlot, to.space(), toSlot);
    }
    budget.spend(3 * OVERHEAD);
    return known.rows[row][column];
  }

  /** Returns the distance to the place of one of the second net's nodes. */
  double toNode(int fromSlot, int node) {
    return measure(fromSlot, to.nodes().places(), node);
  }

  /** Returns the distance to a row of the second net's points, or of its nodes' places. */
  double measure(int fromSlot, Space<P> space, int row) {
    budget.spend(cost);
    return fromSlot < 0
        ? others.distance(~fromSlot, space, row)
        : from.space().distance(fromSlot, space, row);
  }
}
