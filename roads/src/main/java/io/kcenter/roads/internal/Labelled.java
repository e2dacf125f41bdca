package io.kcenter.roads.internal;

import io.kcenter.core.internal.space.RoadMetric;

/**
 * A place on a road with its <em>label</em>: the times to and from the junctions that a search up
 * the contraction hierarchy reaches, its <em>hubs</em>. The fastest drive between two places passes
 * a hub of both, unless it stays on one edge.
 */
final class Labelled implements RoadMetric.Place {
  /** Stands for no way. It is six days, and two of them still fit an int. */
  static final int NEVER = 1 << 29;

  /** The cells of one hub: its number, the milliseconds to it, and those from it. */
  static final int CELLS = 3;

  private final double longitude;
  private final double latitude;
  private final Stop stop;

  /** By rising hub. */
  private final int[] label;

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

  Labelled(double[] point, Stop stop, int[] label) {
    longitude = point[0];
    latitude = point[1];
    this.stop = stop;
    this.label = label;
  }

  boolean isAt(double[] point) {
    return Double.compare(longitude, point[0]) == 0 && Double.compare(latitude, point[1]) == 0;
  }

  @Override
  public double[] point() {
    return new double[] {longitude, latitude};
  }

  @Override
  public double secondsTo(RoadMetric.Place place) {
    Labelled other = (Labelled) place;
    boolean sharesEdge = stop.edge() == other.stop.edge();
    int there = sharesEdge ? stop.millisTo(other.stop) : NEVER;
    int back = sharesEdge ? other.stop.millisTo(stop) : NEVER;
    int[] own = label;
    int[] theirs = other.label;
    for (int i = 0, j = 0; i < own.length && j < theirs.length; ) {
      int hub = own[i];
      int theirHub = theirs[j];
      if (hub == theirHub) {
        there = Math.min(there, own[i + 1] + theirs[j + 2]);
        back = Math.min(back, theirs[j + 1] + own[i + 2]);
      }
      i += hub <= theirHub ? CELLS : 0;
      j += theirHub <= hub ? CELLS : 0;
    }
    return (there + back) / 2000.0;
  }

  @Override
  public long heapBytes() {
    return 88 + 4L * label.length;
  }
}
