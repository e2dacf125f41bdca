package io.kcenter.roads;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.roads.internal.DriveMetric;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/**
 * The metric {@code drive}: the mean of the fastest drives there and back, in seconds, between
 * points given as {@code [longitude, latitude]}. Each point is snapped to the nearest place on a
 * road that a car can reach and leave. Traffic and turns cost nothing.
 *
 * <pre>{@code
 * NavigatingNet<double[]> net = NavigatingNet.over(Roads.drive(Path.of("city.osm.pbf")));
 * }</pre>
 */
public final class Roads {
  private Roads() {}

  /** Returns {@link #drive(Path, double)} for points up to 500 m from a road. */
  public static Metric<double[]> drive(Path extract) {
    return drive(extract, RoadMetric.USUAL_MOST_METRES);
  }

  /**
   * Returns the metric for an OpenStreetMap extract. The first call for its content imports it into
   * a cache on disk. The metric is thread-safe. Sent to another machine, it needs the same extract
   * at the same path there.
   *
   * @param mostMetres a point further than this from every road is refused
   * @throws IllegalArgumentException if the extract cannot be read, or has no roads for cars
   */
  public static Metric<double[]> drive(Path extract, double mostMetres) {
    return new DriveMetric.Opener()
        .open(extract, mostMetres, LoggerFactory.getLogger(Roads.class)::info);
  }
}
