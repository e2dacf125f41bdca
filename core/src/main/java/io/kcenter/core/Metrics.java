package io.kcenter.core;

import io.kcenter.core.internal.space.VectorMetric;

/** The built-in metrics. Coordinates must be finite and at most 1e300 in magnitude. */
public final class Metrics {
  private Metrics() {}

  /** Straight-line distance, in any dimension. */
  public static Metric<double[]> euclidean() {
    return VectorMetric.EUCLIDEAN;
  }

  /** The sum of the coordinate differences. */
  public static Metric<double[]> manhattan() {
    return VectorMetric.MANHATTAN;
  }

  /** The largest coordinate difference. */
  public static Metric<double[]> chebyshev() {
    return VectorMetric.CHEBYSHEV;
  }

  /** Great-circle metres between {@code [longitude, latitude]} points in degrees. */
  public static Metric<double[]> haversine() {
    return VectorMetric.HAVERSINE;
  }

  /** The angle between non-zero vectors, in radians. */
  public static Metric<double[]> angular() {
    return VectorMetric.ANGULAR;
  }

  /**
   * One minus the Tanimoto (Jaccard) similarity of fingerprints, whose coordinates are 0 or 1. Two
   * empty fingerprints are at distance 0.
   */
  public static Metric<double[]> tanimoto() {
    return VectorMetric.TANIMOTO;
  }
}
