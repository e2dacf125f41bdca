package io.kcenter.formats.detect;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.core.internal.space.VectorMetric;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.FieldPath;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The metric, and the point's fields in the order that it takes them. */
public record MetricChoice(Metric<double[]> metric, List<FieldPath> point) {

  /** Latitude and longitude default to haversine, which takes the longitude first. */
  static MetricChoice of(@Nullable String metricName, List<FieldPath> point, boolean inDegrees) {
    Optional<List<FieldPath>> geographic = Axis.longitudeAndLatitude(point);
    String name =
        requireNonNullElse(
            metricName, inDegrees || geographic.isPresent() ? "haversine" : "euclidean");
    Metric<double[]> metric = named(name);
    return new MetricChoice(
        metric, metric.equals(Metrics.haversine()) ? geographic.orElse(point) : point);
  }

  /** Whether a name, which may be unknown or null, is that of the metric for fingerprints. */
  static boolean comparesBits(@Nullable String name) {
    return VectorMetric.TANIMOTO.name().equalsIgnoreCase(name);
  }

  /** Returns the metric that points are read for. Those on roads are read as for haversine. */
  public static Metric<double[]> named(String name) {
    try {
      return RoadMetric.NAME.equalsIgnoreCase(name)
          ? Metrics.haversine()
          : VectorMetric.parse(name);
    } catch (IllegalArgumentException unknown) {
      // Left as it is, it would end a command as a failure rather than as wrong usage.
      throw new UnreadableInput(String.valueOf(unknown.getMessage()));
    }
  }
}
