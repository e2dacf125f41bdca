package io.kcenter.core.internal.space;

import io.kcenter.core.Metric;
import java.util.List;

/**
 * Points in numbered rows, and the distances between them.
 *
 * <p>The net works in the space's <em>inner</em> distance. That is the metric's own, except on a
 * sphere, where it is the chord: far cheaper, and ordered the same way. A method that takes another
 * space needs one of the same metric and dimension, such as a {@link #sibling}.
 */
public abstract class Space<P> {
  /** Distances computed so far by a space and its siblings, for budgets and for tests. */
  static final class Work {
    long evaluations;
  }

  final Work work;
  double nearestDistance;

  Space(Work work) {
    this.work = work;
  }

  @SuppressWarnings("unchecked") // Both kinds are a Metric<double[]>, so P is double[].
  public static <P> Space<P> of(Metric<P> metric, int dimension) {
    Work work = new Work();
    if (metric instanceof RoadMetric roads) {
      return (Space<P>) new RoadSpace(roads, work);
    }
    if (!(metric instanceof VectorMetric vector)) {
      return new ObjectSpace<>(metric, work);
    }
    if (vector == VectorMetric.TANIMOTO) {
      return (Space<P>) new BitSpace(dimension, work);
    }
    if (dimension > VectorSpace.MOST_COORDINATES) {
      return (Space<P>) new WideSpace(vector, dimension, work);
    }
    if (vector == VectorMetric.EUCLIDEAN && dimension == 2) {
      return (Space<P>) new PlaneSpace(work);
    }
    return (Space<P>)
        (vector.isSpherical()
            ? new SphereSpace(vector, dimension, work)
            : new VectorSpace(vector, dimension, work));
  }

  /** Returns an empty space of the same kind, which shares this one's count of work. */
  public abstract Space<P> sibling();

  /** Returns a sibling whose rows are some places. */
  public final Space<P> holding(List<P> places) {
    Space<P> space = sibling();
    space.resize(places.size());
    for (int row = 0; row < places.size(); row++) {
      space.set(row, places.get(row));
    }
    return space;
  }

  /** Makes room for exactly this many rows, keeping those that fit. */
  public abstract void resize(int rows);

  public abstract void set(int row, P point);

  public abstract P get(int row);

  public abstract void copy(int row, Space<P> source, int sourceRow);

  /** Reads a row into the processor's cache, and returns some of its bits. */
  public long touch(int row) {
    return 0;
  }

  /** Lets go of a point that is no longer needed. */
  public void release(int row) {}

  /** Returns the inner distance, which is 0 only where the metric's is. */
  public abstract double distance(int row, Space<P> other, int otherRow);

  public final double distance(int a, int b) {
    return distance(a, this, b);
  }

  /** Returns the metric's own distance. */
  public double metricDistance(int row, Space<P> other, int otherRow) {
    return distance(row, other, otherRow);
  }

  /** Returns the row of a range that is nearest to a point, or very nearly so. */
  public int nearestRow(int first, int end, Space<P> other, int otherRow) {
    int nearest = first;
    double least = Double.POSITIVE_INFINITY;
    for (int row = first; row < end; row++) {
      double distance = distance(row, other, otherRow);
      if (distance < least) {
        least = distance;
        nearest = row;
      }
    }
    nearestDistance = least;
    return nearest;
  }

  /**
   * Does the same among the first rows for each of a run of points, and writes the results from
   * index 0 on. The last digits of a distance may be rounded up.
   */
  public void nearestRows(
      int end,
      Space<P> other,
      int[] otherRows,
      int from,
      int count,
      int[] nearest,
      double[] distances) {
    for (int i = 0; i < count; i++) {
      nearest[i] = nearestRow(0, end, other, otherRows[from + i]);
      distances[i] = nearestDistance;
    }
  }

  /** Returns the distance to the row that {@link #nearestRow} found last. */
  public final double nearestDistance() {
    return nearestDistance;
  }

  /** Converts between the inner distance and the metric's. */
  public Unit unit() {
    return Unit.SAME;
  }

  /** Returns an empty list of places, measured in the inner distance. */
  public Targets<P> targets() {
    return new Targets<>(sibling());
  }

  /** Returns an empty list of places, measured in the metric's own distance. */
  public final Targets<P> metricTargets() {
    return unit() instanceof Chords chords ? new ArcTargets<>(targets(), chords) : targets();
  }

  /** Returns the nanoseconds that a single distance is modelled to take. */
  public abstract double distanceCost();

  /** Returns the same for {@link #metricDistance}, which on a sphere takes trigonometry. */
  public final double metricDistanceCost() {
    return unit() instanceof Chords ? 150 + 3 * distanceCost() : distanceCost();
  }

  /** Whether a distance costs much more than deciding that it is not needed. */
  public final boolean isCostly() {
    return distanceCost() > 14;
  }

  public abstract long heapBytes();

  public final long evaluations() {
    return work.evaluations;
  }
}
