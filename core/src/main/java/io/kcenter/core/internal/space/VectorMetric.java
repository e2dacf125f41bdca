package io.kcenter.core.internal.space;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The built-in metrics. Trigonometry is StrictMath's, so that every machine builds the same net.
 */
public final class VectorMetric implements Metric<double[]> {
  private static final long serialVersionUID = 1L;

  public static final VectorMetric EUCLIDEAN = new VectorMetric(Kind.EUCLIDEAN);
  public static final VectorMetric MANHATTAN = new VectorMetric(Kind.MANHATTAN);
  public static final VectorMetric CHEBYSHEV = new VectorMetric(Kind.CHEBYSHEV);
  public static final VectorMetric HAVERSINE = new VectorMetric(Kind.HAVERSINE);
  public static final VectorMetric ANGULAR = new VectorMetric(Kind.ANGULAR);
  public static final VectorMetric TANIMOTO = new VectorMetric(Kind.TANIMOTO);
  public static final List<VectorMetric> ALL =
      List.of(EUCLIDEAN, MANHATTAN, CHEBYSHEV, HAVERSINE, ANGULAR, TANIMOTO);

  static final double EARTH_RADIUS_METRES = 6_371_008.8;

  enum Kind {
    EUCLIDEAN,
    MANHATTAN,
    CHEBYSHEV,
    HAVERSINE,
    ANGULAR,
    TANIMOTO
  }

  private final Kind kind;
  private final String name;

  private VectorMetric(Kind kind) {
    this.kind = kind;
    this.name = kind.name().toLowerCase(Locale.ROOT);
  }

  public static Optional<VectorMetric> named(String name) {
    return ALL.stream().filter(metric -> metric.name.equals(name)).findFirst();
  }

  /**
   * Reads a user's word for a metric, or throws an {@link IllegalArgumentException} with the
   * choices.
   */
  public static VectorMetric parse(String name) {
    return named(name.toLowerCase(Locale.ROOT))
        .orElseThrow(
            () -> new IllegalArgumentException("unknown metric '" + name + "'; use one of " + ALL));
  }

  @Override
  public String name() {
    return name;
  }

  boolean isSpherical() {
    return kind == Kind.HAVERSINE || kind == Kind.ANGULAR;
  }

  @Override
  public double distance(double[] a, double[] b) {
    if (a.length != b.length) {
      throw new InvalidPointException(
          Reason.WRONG_DIMENSION.code(),
          "points have " + a.length + " and " + b.length + " coordinates");
    }
    return switch (kind) {
      case EUCLIDEAN -> Norms.euclidean(a, 0, b, 0, a.length);
      case MANHATTAN -> Norms.manhattan(a, 0, b, 0, a.length);
      case CHEBYSHEV -> Norms.chebyshev(a, 0, b, 0, a.length);
      case HAVERSINE -> haversine(a, b);
      case ANGULAR -> angle(Norms.unit(a), 0, Norms.unit(b), 0, a.length);
      case TANIMOTO -> BitSpace.tanimoto(BitSpace.bits(a), BitSpace.bits(b));
    };
  }

  @Override
  public void check(double[] point) {
    if (kind == Kind.HAVERSINE) {
      checkGeographic(point);
    } else if (kind == Kind.ANGULAR && Arrays.stream(point).allMatch(x -> x == 0)) {
      throw new InvalidPointException(Reason.ZERO_VECTOR.code(), "a zero vector has no direction");
    } else if (kind == Kind.TANIMOTO) {
      checkBits(point);
    }
  }

  private static void checkBits(double[] point) {
    for (int i = 0; i < point.length; i++) {
      if (point[i] != 0 && point[i] != 1) {
        throw new InvalidPointException(
            Reason.OUT_OF_RANGE.code(),
            "coordinate "
                + (i + 1)
                + " is "
                + point[i]
                + "; tanimoto takes a fingerprint of 0s and 1s");
      }
    }
  }

  private static void checkGeographic(double[] point) {
    if (point.length != 2) {
      throw new InvalidPointException(
          Reason.WRONG_DIMENSION.code(),
          "point has " + point.length + " coordinates; haversine takes [longitude, latitude]");
    }
    if (Math.abs(point[1]) > 90) {
      throw new InvalidPointException(
          Reason.OUT_OF_RANGE.code(),
          "latitude " + point[1] + " is beyond 90; the order is [longitude, latitude]");
    }
    // Both the -180..180 and the 0..360 conventions are in use.
    if (Math.abs(point[0]) > 360) {
      throw new InvalidPointException(
          Reason.OUT_OF_RANGE.code(), "longitude " + point[0] + " is beyond 360");
    }
  }

  private static double haversine(double[] a, double[] b) {
    double latitudeA = Math.toRadians(a[1]);
    double latitudeB = Math.toRadians(b[1]);
    double north = StrictMath.sin((latitudeA - latitudeB) / 2);
    double east = StrictMath.sin((Math.toRadians(a[0]) - Math.toRadians(b[0])) / 2);
    double h =
        north * north + StrictMath.cos(latitudeA) * StrictMath.cos(latitudeB) * (east * east);
    return 2 * EARTH_RADIUS_METRES * StrictMath.asin(Math.sqrt(Math.min(h, 1)));
  }

  /** Kahan's formula, which unlike the arc cosine stays accurate near 0 and near pi. */
  static double angle(double[] u, int atU, double[] v, int atV, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += (u[atU + i] + v[atV + i]) * (u[atU + i] + v[atV + i]);
    }
    return 2 * StrictMath.atan2(Norms.euclidean(u, atU, v, atV, length), Math.sqrt(sum));
  }

  private Object readResolve() {
    return named(name).orElseThrow();
  }

  @Override
  public String toString() {
    return name;
  }
}
