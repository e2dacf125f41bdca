package io.kcenter.cli.solve;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.query.NearestPlace;
import io.kcenter.formats.read.Row;
import io.kcenter.formats.write.CsvOutput;
import io.kcenter.job.console.Notices;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the input's rows, each with the center nearest to its point and the distance to that;
 * where points may be left out, also with whether it is covered.
 */
public final class LabelsFile {
  private record Centers(
      List<Cluster<double[]>> clusters, NearestPlace<double[]> nearest, double radius) {}

  private final Metric<double[]> metric;
  private final List<String> added;
  private final Map<String, Centers> byKey = new HashMap<>();

  public LabelsFile(List<Snapshot<double[]>> snapshots, Metric<double[]> metric) {
    this.metric = metric;
    added =
        snapshots.stream()
                .anyMatch(
                    snapshot -> snapshot.partialCover() != null || snapshot.outliers() != null)
            ? List.of("cluster", "distance", "covered")
            : List.of("cluster", "distance");
    for (Snapshot<double[]> snapshot : snapshots) {
      List<double[]> places =
          snapshot.clusters().stream().map(cluster -> cluster.center().point()).toList();
      if (!places.isEmpty()) {
        byKey.put(
            snapshot.key(),
            new Centers(
                snapshot.clusters(), new NearestPlace<>(metric, places), snapshot.radius()));
      }
    }
  }

  /** Rows that have no fields, as those of a matrix, get their ids in place of them. */
  public void write(RowLog rows, OutputStream out, char delimiter) throws IOException {
    List<Row.Heading> headings = rows.headings();
    List<String> names =
        new ArrayList<>(
            headings.isEmpty() ? List.of("id") : headings.stream().map(Row.Heading::name).toList());
    for (String usual : added) {
      String name = ColumnNames.unused(usual, names);
      if (!name.equals(usual)) {
        Notices.say("the input has a column " + usual + ", so --labels calls its own " + name);
      }
      names.add(name);
    }
    try (CsvOutput csv = new CsvOutput(out, delimiter)) {
      csv.row(names);
      rows.forEach(
          (row, insert) -> {
            List<String> cells =
                new ArrayList<>(
                    headings.isEmpty() ? List.of(insert == null ? "" : insert.id()) : List.of());
            headings.forEach(
                heading -> cells.add(row.cells().getOrDefault(heading, Row.Cell.of("")).text()));
            cells.addAll(label(insert).subList(0, added.size()));
            csv.row(cells);
          });
    }
  }

  /** A key may have been emptied since the row, or even have taken another dimension. */
  private List<String> label(Event.@Nullable Insert<double[]> insert) {
    Centers centers = insert == null ? null : byKey.get(insert.key());
    if (insert == null
        || centers == null
        || centers.clusters().get(0).center().point().length != insert.point().length) {
      return List.of("", "", "");
    }
    Cluster<double[]> nearest = centers.clusters().get(centers.nearest().to(insert.point()));
    double distance = metric.distance(insert.point(), nearest.center().point());
    return List.of(
        Integer.toString(nearest.number()),
        Coordinates.number(distance),
        Boolean.toString(distance <= centers.radius()));
  }
}
