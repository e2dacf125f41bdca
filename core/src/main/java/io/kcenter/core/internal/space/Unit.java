package io.kcenter.core.internal.space;

/** Converts between inner distances and the metric's own. This base class is for equal units. */
public class Unit {
  static final Unit SAME = new Unit();

  Unit() {}

  /** Converts an inner distance to the metric's unit, rounding up. */
  public double upper(double inner) {
    return inner;
  }

  /** Converts an inner distance to the metric's unit, rounding down. */
  public double lower(double inner) {
    return inner;
  }

  /** Returns an inner distance whose {@link #upper} is at most the given one. */
  public double innerBelow(double distance) {
    return distance;
  }

  /** Returns an inner distance whose {@link #lower} is at least the given one. */
  public double innerAbove(double distance) {
    return distance;
  }

  /** Returns the inner distance beyond which the metric's is surely larger than at this one. */
  public double tie(double inner) {
    return inner;
  }

  /** Returns an inner distance that, in the metric's unit, is at most a factor times this one. */
  public final double widen(double inner, double factor) {
    return Math.max(inner, innerBelow(lower(inner) * factor));
  }

  /** Returns an inner distance that, in the metric's unit, is at least this one over a factor. */
  public final double narrow(double inner, double factor) {
    return innerAbove(Math.nextUp(upper(inner) / factor));
  }
}
