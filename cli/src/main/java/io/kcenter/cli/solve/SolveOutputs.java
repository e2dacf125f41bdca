package io.kcenter.cli.solve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.cli.view.SnapshotLog;
import io.kcenter.cli.view.TileOptions;
import io.kcenter.cli.view.ViewPage;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.formats.write.JsonOutput;
import io.kcenter.job.console.Failure;
import io.kcenter.job.options.OutputPaths;
import io.kcenter.model.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code solve} that name files to write, and the writing. */
public final class SolveOutputs {
  private static final int USUAL_SAMPLE = 3000;

  /** Keeps a page of wide vectors or many keys to a few megabytes. */
  private static final int MOST_COORDINATES_DRAWN = 400_000;

  @Option(
      names = "--centers",
      paramLabel = "FILE",
      description = "The centers with the other fields of their rows, as .csv, .tsv or .geojson.")
  private @Nullable Path centers;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description =
          "The input's rows with cluster and distance added, and covered where some may not be, as .csv or .tsv.")
  private @Nullable Path labels;

  @Option(names = "--html", paramLabel = "FILE", description = "The picture.")
  private @Nullable Path html;

  @Mixin private TileOptions tiles;

  /** Returns what these files need of the input's rows, or else the table, if one is printed. */
  public RowLog.Need need(boolean printsTable) {
    if (labels != null) {
      return RowLog.Need.EVERYTHING;
    }
    if (centers != null) {
      return RowLog.Need.FIELDS;
    }
    return printsTable || html != null ? RowLog.Need.NAMES : RowLog.Need.NOTHING;
  }

  /** Refuses, before any work is done, files that cannot or must not be written. */
  public void check(OutputPaths paths, Metric<double[]> metric) throws IOException {
    tiles.check();
    if (centers != null) {
      paths.claim("centers", centers);
      if (!isGeoJson(centers)) {
        checkTable("--centers", centers, ".csv, .tsv or .geojson");
      } else if (!metric.equals(Metrics.haversine())) {
        throw Failure.usage(
            "GeoJSON holds longitudes and latitudes, but the metric is "
                + metric.name()
                + "; write --centers as .csv, or add --metric haversine");
      }
    }
    if (labels != null) {
      paths.claim("labels", labels);
      checkTable("--labels", labels, ".csv or .tsv");
    }
    if (html != null) {
      paths.claim("html", html);
    }
  }

  private static void checkTable(String option, Path file, String formats) {
    if (!List.of("", "csv", "tsv", "txt").contains(extension(file))
        || file.toString().equals("-")) {
      throw Failure.usage(option + " writes a file that ends in " + formats + ", not " + file);
    }
  }

  private static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  private static boolean isGeoJson(Path file) {
    return List.of("geojson", "json").contains(extension(file));
  }

  private static char delimiter(Path file) {
    return extension(file).equals("tsv") ? '\t' : ',';
  }

  public void writeRows(
      Replacements files,
      List<Snapshot<double[]>> snapshots,
      Metric<double[]> metric,
      RowLog rows,
      CenterRows centerRows,
      Coordinates coordinates) {
    Path centersFile = centers;
    if (centersFile != null) {
      CentersFile content =
          new CentersFile(snapshots, centerRows, isGeoJson(centersFile) ? null : coordinates);
      files.write(
          centersFile,
          isGeoJson(centersFile)
              ? content::writeGeoJson
              : out -> content.writeCsv(out, delimiter(centersFile)));
    }
    Path labelsFile = labels;
    if (labelsFile != null) {
      files.write(
          labelsFile,
          out -> new LabelsFile(snapshots, metric).write(rows, out, delimiter(labelsFile)));
    }
  }

  /** Returns how many of a key's points the picture shows unless the user says; 0 without one. */
  public int sampleToDraw(int keys, int dimension) {
    return html == null
        ? 0
        : Math.max(1, Math.min(USUAL_SAMPLE, MOST_COORDINATES_DRAWN / keys / dimension));
  }

  public void writePicture(
      Replacements files,
      List<Snapshot<double[]>> snapshots,
      CenterRows rows,
      @Nullable RoadMetric roads)
      throws IOException {
    if (html == null) {
      return;
    }
    ObjectMapper json = new ObjectMapper();
    SnapshotLog log = new SnapshotLog(roads);
    for (Snapshot<double[]> snapshot : snapshots) {
      ObjectNode drawn = (ObjectNode) json.readTree(JsonOutput.snapshot(snapshot));
      for (int i = 0; i < snapshot.clusters().size(); i++) {
        ((ObjectNode) drawn.get("centers").get(i))
            .put("name", rows.nameOf(snapshot.key(), snapshot.clusters().get(i).center()));
      }
      log.add(drawn.remove(List.of("trigger", "sequence")));
    }
    files.write(html, out -> out.write(ViewPage.html(log, tiles).getBytes(UTF_8)));
  }
}
