package io.kcenter.cli.solve;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.formats.read.Row;
import io.kcenter.model.Cluster;
import io.kcenter.model.Snapshot;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rows that centers came from: in the input, or in a file of fixed centers or candidates. */
public final class CenterRows {
  private static final Row NONE = new Row(Map.of());

  /** What a column that names its rows is called, the likeliest first. */
  private static final List<Pattern> NAMES =
      Stream.of(
              "name",
              "(.*[ _.-])?name",
              "title|label|place|address",
              ".*name",
              "text|sentence|description")
          .map(name -> Pattern.compile(name, Pattern.CASE_INSENSITIVE))
          .toList();

  private final Map<Center<double[]>, Row> ofPlaces = new HashMap<>();

  /** By key and id. */
  private final Map<List<String>, Row> ofPoints = new HashMap<>();

  private boolean hasCandidates;

  /** Whether a column of this name can give a center its name. */
  static boolean holdsNames(String column) {
    return NAMES.stream().anyMatch(name -> name.matcher(column).matches());
  }

  public void addPlace(Center<double[]> place, Row row) {
    ofPlaces.put(place, row);
  }

  /** Finds the last row of each live point that is a center. */
  public void findPoints(List<Snapshot<double[]>> snapshots, boolean atCandidates, RowLog rows)
      throws IOException {
    hasCandidates = atCandidates;
    for (Snapshot<double[]> snapshot : snapshots) {
      for (Cluster<double[]> cluster : snapshot.clusters()) {
        if (isLive(cluster.center())) {
          ofPoints.put(List.of(snapshot.key(), requireNonNull(cluster.center().id())), NONE);
        }
      }
    }
    rows.forEachOf(
        ofPoints.keySet().stream().map(point -> point.get(1)),
        (row, insert) -> {
          if (insert != null) {
            ofPoints.replace(List.of(insert.key(), insert.id()), row);
          }
        });
  }

  private boolean isLive(Center<double[]> center) {
    return !center.fixed() && !hasCandidates && center.id() != null;
  }

  Row of(String key, Center<double[]> center) {
    return isLive(center)
        ? ofPoints.getOrDefault(List.of(key, requireNonNull(center.id())), NONE)
        : ofPlaces.getOrDefault(new Center<>(center.id(), center.point()), NONE);
  }

  /** Returns what a center's row calls it, or nothing. */
  String nameOf(String key, Center<double[]> center) {
    Row row = of(key, center);
    return NAMES.stream()
        .flatMap(
            name ->
                row.cells().entrySet().stream()
                    .filter(cell -> name.matcher(cell.getKey().name()).matches()))
        .map(cell -> cell.getValue().text().strip())
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }
}
