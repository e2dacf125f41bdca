package io.kcenter.core.internal.query;

/**
 * A sum that keeps what rounding takes from it, so that small demands count beside huge ones, in
 * any order.
 */
public final class Sum {
  private double rounded;
  private double lost;

  public void add(double value) {
    double next = rounded + value;
    lost +=
        Math.abs(rounded) >= Math.abs(value) ? (rounded - next) + value : (value - next) + rounded;
    rounded = next;
  }

  public void add(Sum other) {
    add(other.rounded);
    lost += other.lost;
  }

  public double value() {
    return rounded + lost;
  }

  public Sum copy() {
    Sum copy = new Sum();
    copy.rounded = rounded;
    copy.lost = lost;
    return copy;
  }

  public static double of(double[] values) {
    Sum sum = new Sum();
    for (double value : values) {
      sum.add(value);
    }
    return sum.value();
  }
}
