package io.kcenter.roads.internal;

import io.kcenter.core.internal.space.RoadMetric;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A place on a road with its <em>label</em>: the times to and from the junctions that a search up
 * the contraction hierarchy reaches, its <em>hubs</em>. The fastest drive between two places passes
 * a hub of both, unless it stays on one edge.
 */
final class Labelled implements RoadMetric.Place {
  /** Stands for no way. It is twelve days, and two of them still fit an int. */
  static final int NEVER = (1 << 30) - 1;

  /**
   * The cells of one hub: its rank from the top of the hierarchy, the milliseconds to it, and those
   * from it.
   */
  static final int CELLS = 3;

  /** Hubs of a rank below this are looked up in a table, which beats merging by several times. */
  static final int HIGH_HUBS = 1 << 13;

  private static final ThreadLocal<Table> TABLE = ThreadLocal.withInitial(Table::new);

  /** One label's high hubs by rank. Most distances share an end with the one before. */
  private static final class Table {
    private static final long ABSENT = pair(NEVER, NEVER);

    /** The time from the hub in the upper half, and to it in the lower. */
    final long[] times = new long[HIGH_HUBS];

    @Nullable Labelled owner;
    @Nullable Labelled lastGuest;

    Table() {
      Arrays.fill(times, ABSENT);
    }

    void fill(Labelled place) {
      for (int i = 0; owner != null && i < owner.highCount; i++) {
        times[owner.ranks[i]] = ABSENT;
      }
      owner = place;
      for (int i = 0; i < place.highCount; i++) {
        times[place.ranks[i]] = Long.rotateLeft(place.times[i], 32);
      }
    }
  }

  private final double longitude;
  private final double latitude;
  private final Stop stop;

  /** The stop's, here so that a distance need not fetch that. */
  private final int edge;

  /** The hubs, rising. */
  private final int[] ranks;

  /** By hub: the time to it in the upper half, and from it in the lower. */
  private final long[] times;

  private final int highCount;

  /**
   * Where on an edge a place is. Both times are counted from the edge's base, and are {@link
   * #NEVER} if it cannot be driven that way.
   *
   * @param forwards from the base to here
   * @param backwards from here to the base
   */
  record Stop(int edge, double along, int forwards, int backwards) {

    /** Returns the time to another stop of the same edge, without leaving it. */
    int millisTo(Stop other) {
      if (along == other.along) {
        return 0;
      }
      boolean isAhead = along < other.along;
      return (isAhead ? forwards : backwards) == NEVER
          ? NEVER
          : isAhead ? other.forwards - forwards : backwards - other.backwards;
    }
  }

  /** The label is by rising rank. */
  Labelled(double[] point, Stop stop, int[] label) {
    longitude = point[0];
    latitude = point[1];
    this.stop = stop;
    edge = stop.edge();
    ranks = new int[label.length / CELLS];
    times = new long[ranks.length];
    int high = 0;
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = label[CELLS * i];
      times[i] = pair(label[CELLS * i + 1], label[CELLS * i + 2]);
      high += ranks[i] < HIGH_HUBS ? 1 : 0;
    }
    highCount = high;
  }

  private static long pair(int upper, int lower) {
    return ((long) upper << 32) | lower;
  }

  boolean isAt(double[] point) {
    return Double.compare(longitude, point[0]) == 0 && Double.compare(latitude, point[1]) == 0;
  }

  @Override
  public double[] point() {
    return new double[] {longitude, latitude};
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // An equal label is merely filled in again.
  public double secondsTo(RoadMetric.Place place) {
    Labelled other = (Labelled) place;
    Table table = TABLE.get();
    if (table.owner != this && table.owner != other) {
      table.fill(table.lastGuest == other ? other : this);
    }
    Labelled guest = table.owner == this ? other : this;
    table.lastGuest = guest;
    return (table.owner == this ? this : other).thereAndBack(guest, table.times) / 2000.0;
  }

  /** One sum of two pairs has the drives through a hub in both directions. */
  private int thereAndBack(Labelled other, long[] ownHighHubs) {
    int there = edge == other.edge ? stop.millisTo(other.stop) : NEVER;
    int back = edge == other.edge ? other.stop.millisTo(stop) : NEVER;
    for (int j = 0; j < other.highCount; j++) {
      long both = ownHighHubs[other.ranks[j]] + other.times[j];
      there = Math.min(there, (int) both);
      back = Math.min(back, (int) (both >>> 32));
    }
    for (int i = highCount, j = other.highCount; i < ranks.length && j < other.ranks.length; ) {
      int order = ranks[i] - other.ranks[j];
      if (order == 0) {
        long both = Long.rotateLeft(times[i], 32) + other.times[j];
        there = Math.min(there, (int) both);
        back = Math.min(back, (int) (both >>> 32));
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return there + back;
  }

  @Override
  public long heapBytes() {
    return 112 + 12L * ranks.length;
  }
}
