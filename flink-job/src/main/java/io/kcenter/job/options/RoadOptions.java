package io.kcenter.job.options;

import io.kcenter.core.Metrics;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The roads that distances are measured on. A new instance names none. */
public final class RoadOptions {
  @Option(
      names = "--roads",
      paramLabel = "FILE",
      description =
          "An OpenStreetMap extract, such as city.osm.pbf. Distances are then drive times: metric drive.")
  private @Nullable Path extract;

  @Option(
      names = "--max-road-distance",
      paramLabel = "LENGTH",
      description = "A point further than this from every road is rejected. Default: 500m.")
  private @Nullable String mostDistance;

  private @Nullable RoadMetric metric;

  public boolean isSet() {
    return extract != null;
  }

  /** Returns the extract's name, if there is one. */
  Stream<String> files() {
    return Stream.ofNullable(extract).map(Path::toString);
  }

  /** Returns the metric, or null without roads. The first call may import them, and says so. */
  public @Nullable RoadMetric metric() {
    if (extract == null && mostDistance != null) {
      throw Failure.usage("--max-road-distance needs --roads");
    }
    if (mostDistance != null
        && Lengths.metricOf(mostDistance).filter(RoadMetric.NAME::equals).isPresent()) {
      throw Failure.usage("--max-road-distance is in m, km or mi, not a time");
    }
    if (extract != null && metric == null) {
      double metres =
          mostDistance == null
              ? RoadMetric.USUAL_MOST_METRES
              : Lengths.parse(
                  "--max-road-distance", mostDistance, Metrics.haversine().name(), Notices::say);
      RoadMetric.Provider provider =
          ServiceLoader.load(RoadMetric.Provider.class, RoadOptions.class.getClassLoader())
              .findFirst()
              .orElseThrow(
                  () ->
                      Failure.usage(
                          "--roads needs the module roads: keep the folder roads beside kcenter.jar, or on a cluster submit kcenter-job-roads.jar"));
      try {
        metric = provider.open(extract, metres, Notices::say);
      } catch (IllegalArgumentException e) {
        throw Failure.usage(e);
      }
    }
    return metric;
  }
}
