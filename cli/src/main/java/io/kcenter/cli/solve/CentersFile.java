package io.kcenter.cli.solve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.kcenter.core.Center;
import io.kcenter.formats.read.Row;
import io.kcenter.formats.write.CsvOutput;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the centers of all keys, each with the other fields of its row. */
public final class CentersFile {
  private final List<Map<String, Row.Cell>> records = new ArrayList<>();
  private final List<double[]> points = new ArrayList<>();

  /** A geometry is not repeated in columns, where it would outlive an edit on a map. */
  public CentersFile(
      List<Snapshot<double[]>> snapshots, CenterRows rows, @Nullable Coordinates coordinates) {
    boolean hasKeys =
        snapshots.stream().anyMatch(snapshot -> !snapshot.key().equals(Event.DEFAULT_KEY));
    // The user's own columns keep their names.
    Set<String> taken = new HashSet<>(coordinates == null ? List.of() : coordinates.names());
    snapshots.forEach(
        snapshot ->
            snapshot
                .clusters()
                .forEach(
                    cluster ->
                        rows.of(snapshot.key(), cluster.center())
                            .cells()
                            .keySet()
                            .forEach(heading -> taken.add(heading.name()))));
    for (Snapshot<double[]> snapshot : snapshots) {
      boolean hasFixed = snapshot.clusters().stream().anyMatch(cluster -> cluster.center().fixed());
      for (Cluster<double[]> cluster : snapshot.clusters()) {
        Center<double[]> center = cluster.center();
        Map<String, Row.Cell> record = new LinkedHashMap<>();
        if (hasKeys) {
          record.put("key", Row.Cell.of(snapshot.key()));
        }
        record.put(ColumnNames.unused("cluster", taken), Row.Cell.json(cluster.number()));
        record.put("id", Row.Cell.of(requireNonNullElse(center.id(), "")));
        if (hasFixed) {
          record.put(ColumnNames.unused("fixed", taken), Row.Cell.json(center.fixed()));
        }
        record.put(
            ColumnNames.unused("size", taken), Row.Cell.json(requireNonNull(cluster.size())));
        if (cluster.demand() != null) {
          record.put(
              ColumnNames.unused("cluster_demand", taken),
              Row.Cell.json(new BigDecimal(Coordinates.number(cluster.demand()))));
        }
        if (cluster.covered() != null) {
          record.put(
              ColumnNames.unused("cluster_covered", taken),
              Row.Cell.json(new BigDecimal(Coordinates.number(cluster.covered()))));
        }
        if (coordinates != null) {
          coordinates
              .cells(center.point())
              .forEach((name, cell) -> record.put(ColumnNames.unused(name, record.keySet()), cell));
        }
        rows.of(snapshot.key(), center)
            .cells()
            .forEach((heading, cell) -> addOther(record, heading, cell));
        records.add(record);
        points.add(center.point());
      }
    }
  }

  private static void addOther(Map<String, Row.Cell> record, Row.Heading heading, Row.Cell cell) {
    Row.Cell own = record.get(heading.name());
    boolean isRepeat =
        own != null
            && List.of("id", "key").contains(heading.name())
            && own.text().equals(cell.text());
    if (!heading.isPoint() && !isRepeat) {
      record.put(ColumnNames.unused(heading.name(), record.keySet()), cell);
    }
  }

  public void writeCsv(OutputStream out, char delimiter) throws IOException {
    List<String> names =
        records.stream().flatMap(record -> record.keySet().stream()).distinct().toList();
    try (CsvOutput csv = new CsvOutput(out, delimiter)) {
      csv.row(names);
      for (Map<String, Row.Cell> record : records) {
        csv.row(
            names.stream().map(name -> record.getOrDefault(name, Row.Cell.of("")).text()).toList());
      }
    }
  }

  /** The points must be longitudes and latitudes. */
  public void writeGeoJson(OutputStream out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeStringField("type", "FeatureCollection");
      json.writeArrayFieldStart("features");
      for (int i = 0; i < records.size(); i++) {
        writeFeature(json, points.get(i), records.get(i));
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeFeature(JsonGenerator json, double[] point, Map<String, Row.Cell> record)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeObjectFieldStart("geometry");
    json.writeStringField("type", "Point");
    json.writeFieldName("coordinates");
    json.writeArray(point, 0, point.length);
    json.writeEndObject();
    json.writeObjectFieldStart("properties");
    for (Map.Entry<String, Row.Cell> field : record.entrySet()) {
      json.writeFieldName(field.getKey());
      if (field.getValue().isJson()) {
        json.writeRawValue(field.getValue().text());
      } else {
        json.writeString(field.getValue().text());
      }
    }
    json.writeEndObject();
    json.writeEndObject();
  }
}
