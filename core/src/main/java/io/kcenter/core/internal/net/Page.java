package io.kcenter.core.internal.net;

import io.kcenter.core.internal.space.Points;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a net's stored form. Each of the three sequences runs on from one page to the next.
 * Pages of format 1 are read as rows alone, from which a net is built anew.
 *
 * @param nodes breadth first
 * @param lists in the order of their owners
 * @param rows the points, bucket by bucket in the order of the nodes, numbered from 1
 */
public record Page<P>(List<Node<P>> nodes, List<ScaleList> lists, List<Row<P>> rows) {

  /**
   * A net point at one scale.
   *
   * @param place null in the first member of a list, which stands where the list's owner does
   * @param points the size of its bucket; 0 if it is open
   * @param departures from the bucket, since its radius was exact
   * @param waiting the arrivals still to come before an attempt to open the bucket
   */
  public record Node<P>(@Nullable P place, int points, int departures, int waiting) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Node<?> that
          && Objects.deepEquals(place, that.place)
          && points == that.points
          && departures == that.departures
          && waiting == that.waiting;
    }

    @Override
    public int hashCode() {
      return Points.hash(place, points, departures, waiting);
    }
  }

  /**
   * One id.
   *
   * @param id null in a gap, which only format 1 has
   * @param point null in a gap
   * @param time of the latest insert, or {@link Net#UNTIMED}
   * @param older the number of the row inserted before this one, or 0
   */
  public record Row<P>(
      @Nullable String id, @Nullable P point, double demand, long time, int older) {
    public static <P> Row<P> gap() {
      return new Row<>(null, null, Demands.ONE, Net.UNTIMED, 0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Row<?> that
          && Objects.equals(id, that.id)
          && Objects.deepEquals(point, that.point)
          && Double.compare(demand, that.demand) == 0
          && time == that.time
          && older == that.older;
    }

    @Override
    public int hashCode() {
      return Points.hash(id, point, demand, time, older);
    }
  }
}
