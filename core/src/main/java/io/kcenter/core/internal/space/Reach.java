package io.kcenter.core.internal.space;

/**
 * Says exactly, in the metric's own distance, whether two points are at most a radius apart. Inner
 * distances settle all but near ties.
 */
public final class Reach {
  public final double radius;

  /** An inner distance up to this is within the radius. */
  public final double surely;

  /** One above this is not. */
  public final double atMost;

  public Reach(Unit unit, double radius) {
    this.radius = radius;
    surely = unit.innerBelow(radius);
    atMost = unit.innerAbove(radius);
  }

  public <P> boolean holds(Space<P> space, int row, Space<P> other, int otherRow) {
    return holds(space.distance(row, other, otherRow), space, row, other, otherRow);
  }

  /** The same for two points whose inner distance is known. */
  public <P> boolean holds(double inner, Space<P> space, int row, Space<P> other, int otherRow) {
    return inner <= surely
        || (inner <= atMost && space.metricDistance(row, other, otherRow) <= radius);
  }
}
