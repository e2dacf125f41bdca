package io.kcenter.core.internal.space;

/**
 * A growing list of places that stored points are measured against: the paper's set C.
 *
 * <p>The methods that search take a range of a list of target numbers, since most targets cannot
 * matter to any one point. Subclasses give the same answers faster.
 */
public class Targets<P> {
  final Space<P> places;

  /** Where the last {@link #bound} stopped in its list. */
  int stoppedAt;

  private int[] selected = new int[0];
  private int size;
  private int capacity;

  Targets(Space<P> places) {
    this.places = places;
  }

  public int size() {
    return size;
  }

  public void add(Space<P> space, int row) {
    places.copy(nextRow(), space, row);
  }

  public void addPoint(P point) {
    places.set(nextRow(), point);
  }

  private int nextRow() {
    if (size == capacity) {
      capacity = Math.max(32, 2 * capacity);
      places.resize(capacity);
    }
    return size++;
  }

  public double distance(Space<P> space, int row, int target) {
    return places.distance(target, space, row);
  }

  /** Returns the distance to the nearest of some targets, or infinity if there are none. */
  public double nearest(Space<P> space, int row, int[] list, int from, int to) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      nearest = Math.min(nearest, distance(space, row, list[i]));
    }
    return nearest;
  }

  /**
   * Like {@link #nearest}, but may stop once the distance is small enough, and may round up unless
   * {@link #boundsAreExact}.
   */
  public double bound(Space<P> space, int row, int[] list, int from, int to, double enough) {
    double nearest = Double.POSITIVE_INFINITY;
    int i = from;
    while (i < to && nearest > enough) {
      double distance = distance(space, row, list[i++]);
      nearest = distance < nearest ? distance : nearest;
    }
    stoppedAt = i;
    return nearest;
  }

  /** Returns the nanoseconds that a distance to a target is modelled to take. */
  public double distanceCost() {
    return places.distanceCost();
  }

  /** Whether distances are so cheap that measuring all rows beats asking which need it. */
  public boolean isCheap() {
    return false;
  }

  /** Lowers each of some rows' distances to that of the nearest of some targets. */
  public void lower(Space<P> space, int[] rows, int[] list, int from, int to, double[] distances) {
    for (int i = 0; i < rows.length; i++) {
      distances[i] = Math.min(distances[i], nearest(space, rows[i], list, from, to));
    }
  }

  /** Returns the position after the last target that {@link #bound} looked at. */
  public final int stoppedAt() {
    return stoppedAt;
  }

  public boolean boundsAreExact() {
    return true;
  }

  /**
   * Finds those of some targets that are within a range, and perhaps a few that are barely beyond
   * it. Returns how many there are.
   */
  public int select(Space<P> space, int row, int[] list, int from, int to, double range) {
    int[] out = roomToSelect(to - from);
    int kept = 0;
    for (int i = from; i < to; i++) {
      if (distance(space, row, list[i]) <= range) {
        out[kept++] = list[i];
      }
    }
    return kept;
  }

  /** Like {@link #select}, but finds none that are beyond the range. */
  public int selectExactly(Space<P> space, int row, int[] list, int count, double range) {
    int[] out = roomToSelect(count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (distance(space, row, list[i]) <= range) {
        out[kept++] = list[i];
      }
    }
    return kept;
  }

  /** Returns an array that starts with what {@link #select} found, until the next search. */
  public int[] selected() {
    return selected;
  }

  final int[] roomToSelect(int most) {
    if (selected.length < most) {
      selected = new int[2 * most];
    }
    return selected;
  }

  /** Converts between this list's distances and the metric's. */
  public Unit unit() {
    return places.unit();
  }

  /** Converts a radius kept by the net to this list's unit, rounding up. */
  public double fromInner(double radius) {
    return radius;
  }
}
