package io.kcenter.core.internal.net;

/**
 * Powers of two, and upper bounds packed into 32 bits. Net points of scale s are more than 2^s
 * apart, and each covers what is within three times that. The slack between the two makes the
 * search through all branches rare.
 */
public final class Scales {
  /** The root is in the net of every scale. */
  static final int ROOT = 1024;

  /** Stands for the scale of a bucket's list, and is below all others. */
  static final int CLOSED = -1100;

  /** Covers the rounding of a few sums of distances. */
  public static final double OUTWARD = 1 + 0x1p-40;

  private Scales() {}

  /** Returns 2^scale. */
  static double separation(int scale) {
    return scale >= Double.MIN_EXPONENT && scale <= Double.MAX_EXPONENT
        ? Double.longBitsToDouble((long) (scale + Double.MAX_EXPONENT) << 52)
        : Math.scalb(1.0, scale);
  }

  static double cover(int scale) {
    return 3 * separation(scale);
  }

  /** Returns how far apart the members of a new list are chosen. */
  static double spacing(int scale) {
    return separation(scale + 1);
  }

  /** Returns the largest scale whose spacing is less than a positive distance. */
  static int finerThan(double distance) {
    if (distance < Double.MIN_NORMAL) {
      return finerThan(distance * 0x1p100) - 100;
    }
    int exponent = Math.getExponent(distance);
    return distance == separation(exponent) ? exponent - 2 : exponent - 1;
  }

  /** Adds two distances, allowing for their rounding, which among subnormals is not relative. */
  public static double sum(double a, double b) {
    return (a + b) * OUTWARD + 4 * Double.MIN_VALUE;
  }

  /** Keeps a double's upper half, rounded up: unlike a float, it has the full exponent range. */
  public static int pack(double bound) {
    return (int) ((Double.doubleToRawLongBits(bound) + 0xFFFF_FFFFL) >>> 32);
  }

  public static double unpack(int packed) {
    return Double.longBitsToDouble((long) packed << 32);
  }
}
