package io.kcenter.core.internal.space;

/** Distances between two rows of flat coordinate arrays. */
final class Norms {
  private Norms() {}

  /** Whether a sum of squares has lost nothing to overflow or underflow. */
  static boolean isSafeSquare(double square) {
    return square > 1e-280 && square < 1e305;
  }

  /**
   * The minimum of the bits of two distances, which are ordered as the distances are. It has no
   * branch, because the processor could not predict one.
   */
  static long lesser(long a, long b) {
    long excess = b - a;
    return a + (excess & (excess >> 63));
  }

  static double lesser(double a, double b) {
    return Double.longBitsToDouble(
        lesser(Double.doubleToRawLongBits(a), Double.doubleToRawLongBits(b)));
  }

  /** The squared Euclidean distance. Planes and globes are common enough to have no loop. */
  static double square(double[] a, int atA, double[] b, int atB, int dimension) {
    if (dimension == 2 || dimension == 3) {
      double x = a[atA] - b[atB];
      double y = a[atA + 1] - b[atB + 1];
      if (dimension == 2) {
        return x * x + y * y;
      }
      double z = a[atA + 2] - b[atB + 2];
      return x * x + y * y + z * z;
    }
    double square = 0;
    for (int i = 0; i < dimension; i++) {
      double gap = a[atA + i] - b[atB + i];
      square += gap * gap;
    }
    return square;
  }

  static double euclidean(double[] a, int atA, double[] b, int atB, int dimension) {
    double square = square(a, atA, b, atB, dimension);
    return isSafeSquare(square) ? Math.sqrt(square) : rescaled(a, atA, b, atB, dimension);
  }

  /** The Euclidean distance between two vectors, each scaled to a moderate length. */
  static double scaledEuclidean(double[] a, double scaleA, double[] b, double scaleB) {
    double square = 0;
    for (int i = 0; i < a.length; i++) {
      double gap = a[i] * scaleA - b[i] * scaleB;
      square += gap * gap;
    }
    return Math.sqrt(square);
  }

  /** The Euclidean distance, with the gaps scaled by a power of two so that squaring is safe. */
  static double rescaled(double[] a, int atA, double[] b, int atB, int dimension) {
    double largest = chebyshev(a, atA, b, atB, dimension);
    if (largest == 0) {
      return 0;
    }
    int exponent = Math.getExponent(largest);
    double square = 0;
    for (int i = 0; i < dimension; i++) {
      double gap = Math.scalb(a[atA + i] - b[atB + i], -exponent);
      square += gap * gap;
    }
    return Math.scalb(Math.sqrt(square), exponent);
  }

  static double manhattan(double[] a, int atA, double[] b, int atB, int dimension) {
    double sum = 0;
    for (int i = 0; i < dimension; i++) {
      sum += Math.abs(a[atA + i] - b[atB + i]);
    }
    return sum;
  }

  static double chebyshev(double[] a, int atA, double[] b, int atB, int dimension) {
    double largest = 0;
    for (int i = 0; i < dimension; i++) {
      double gap = Math.abs(a[atA + i] - b[atB + i]);
      if (gap > largest) {
        largest = gap;
      }
    }
    return largest;
  }

  /** Returns a non-zero vector scaled to length 1. */
  static double[] unit(double[] vector) {
    double[] unit = new double[vector.length];
    // Dividing by the largest coordinate first gives exact multiples the very same result.
    double largest = chebyshev(vector, 0, unit, 0, unit.length);
    double square = 0;
    for (int i = 0; i < unit.length; i++) {
      unit[i] = vector[i] / largest;
      square += unit[i] * unit[i];
    }
    double length = Math.sqrt(square);
    for (int i = 0; i < unit.length; i++) {
      unit[i] /= length;
    }
    return unit;
  }
}
