package io.kcenter.core.internal.query;

/** The checks that all solvers share. */
public final class Arguments {
  private Arguments() {}

  public static void checkEpsilon(double epsilon) {
    checkFinite("epsilon", epsilon);
  }

  public static void checkFinite(String name, double value) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(name + " must be finite and at least 0, not " + value);
    }
  }

  public static void checkNotNegative(String name, long value) {
    if (value < 0) {
      throw new IllegalArgumentException(name + " must be at least 0, not " + value);
    }
  }
}
