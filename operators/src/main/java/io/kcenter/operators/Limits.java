package io.kcenter.operators;

import io.kcenter.operators.internal.config.OutOfRange;
import io.kcenter.operators.internal.config.Ranges;
import java.io.Serializable;

/**
 * Bounds past which an event is rejected, so that no single record can exhaust a job. Immutable.
 */
public final class Limits implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int dimension;
  private final int k;
  private final int textLength;
  private final double coordinate;
  private final int points;
  private final int summary;

  private Limits(int dimension, int k, int textLength, double coordinate, int points, int summary) {
    this.dimension = (int) Ranges.atLeast("max-dimension", dimension, 1);
    this.k = (int) Ranges.atLeast("max-k", k, 1);
    this.textLength = (int) Ranges.atLeast("max-id-length", textLength, 1);
    this.points = (int) Ranges.atLeast("max-points", points, 1);
    this.summary = (int) Ranges.atLeast("max-summary", summary, 1);
    if (!(coordinate > 0 && coordinate <= 1e300)) {
      throw new OutOfRange(
          "max-coordinate", "must be above 0 and at most 1e300, not " + coordinate);
    }
    this.coordinate = coordinate;
  }

  /** Returns the limits named in each getter. */
  public static Limits defaults() {
    return new Limits(4096, 10_000, 1024, 1e150, 5_000_000, 250_000);
  }

  /** Returns the most coordinates in a point; 4,096 by default. */
  public int maxDimension() {
    return dimension;
  }

  /**
   * Returns the most new centers, fixed centers, outliers or places in a query; 10,000 by default.
   */
  public int maxK() {
    return k;
  }

  /** Returns the most characters in an id, a key or a query id; 1,024 by default. */
  public int maxIdLength() {
    return textLength;
  }

  /** Returns the largest magnitude of a coordinate; 1e150 by default. */
  public double maxCoordinate() {
    return coordinate;
  }

  /**
   * Returns the most live ids in a key, or in one shard of it, and the most candidates; 5,000,000
   * by default.
   */
  public int maxPoints() {
    return points;
  }

  /** Returns the most points, of up to 4 coordinates, that a shard sends; 250,000 by default. */
  public int maxSummary() {
    return summary;
  }

  /** Returns these limits with another {@link #maxDimension}. */
  public Limits withMaxDimension(int value) {
    return new Limits(value, k, textLength, coordinate, points, summary);
  }

  /** Returns these limits with another {@link #maxK}. */
  public Limits withMaxK(int value) {
    return new Limits(dimension, value, textLength, coordinate, points, summary);
  }

  /** Returns these limits with another {@link #maxIdLength}. */
  public Limits withMaxIdLength(int value) {
    return new Limits(dimension, k, value, coordinate, points, summary);
  }

  /** Returns these limits with another {@link #maxCoordinate}. */
  public Limits withMaxCoordinate(double value) {
    return new Limits(dimension, k, textLength, value, points, summary);
  }

  /** Returns these limits with another {@link #maxPoints}. */
  public Limits withMaxPoints(int value) {
    return new Limits(dimension, k, textLength, coordinate, value, summary);
  }

  /** Returns these limits with another {@link #maxSummary}. */
  public Limits withMaxSummary(int value) {
    return new Limits(dimension, k, textLength, coordinate, points, value);
  }
}
