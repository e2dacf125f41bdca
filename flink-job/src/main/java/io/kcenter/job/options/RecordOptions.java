package io.kcenter.job.options;

import io.kcenter.formats.BadRecord;
import io.kcenter.formats.detect.FieldNames;
import io.kcenter.formats.detect.ReadOptions;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.Unpacking;
import io.kcenter.formats.scalar.DateOrder;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.EpochUnit;
import io.kcenter.formats.scalar.Times;
import io.kcenter.job.console.Failure;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.MemorySize;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How records are written, and where they keep an event's parts. */
public final class RecordOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "auto (default), csv, jsonl, json, geojson, columns, debezium, gpx, kml, ply, pcd, obj, off, tsplib, words, npy or parquet.")
  private InputFormat format = InputFormat.AUTO;

  @Option(
      names = "--records",
      paramLabel = "PATH",
      description =
          "Where a JSON document keeps its records, such as data.stations. Empty: it is one record.")
  private @Nullable String records;

  @Option(
      names = "--member",
      paramLabel = "NAME",
      description = "The sheet of a workbook, the file of a zip archive, or the array of an .npz.")
  private @Nullable String member;

  @Option(
      names = "--id-field",
      paramLabel = "FIELD",
      description = "A column, a path such as a.b[0], or @key for the Kafka record's key.")
  private @Nullable String id;

  @Option(
      names = "--ids-per-table",
      arity = "1",
      paramLabel = "true|false",
      description = "Whether each table of a change log, or each topic, numbers its own rows.")
  private @Nullable Boolean idsPerTable;

  @Option(
      names = "--key-field",
      paramLabel = "FIELD",
      description = "The field that names the point set.")
  private @Nullable String key;

  @Option(
      names = "--time-field",
      paramLabel = "FIELD",
      description = "The time, or DATE,TIME for two fields.")
  private @Nullable String time;

  @Option(
      names = "--point-fields",
      paramLabel = "FIELD",
      split = ",",
      description =
          "Numbers, a range of columns such as 2:785, or one field that holds a vector or a geometry.")
  private List<String> point = new ArrayList<>();

  @Option(
      names = "--demand-field",
      paramLabel = "FIELD",
      description =
          "A point's demand, such as its number of people, for --cover and --reach. Default: 1 for each.")
  private @Nullable String demand;

  @Option(
      names = "--axis-order",
      paramLabel = "lat-lon|lon-lat",
      description = "Of a geographic point whose field names do not say.")
  private @Nullable String axisOrder;

  @Option(
      names = "--no-position",
      paramLabel = "X,Y",
      description =
          "A point that stands for unknown, longitude first; * matches any coordinate. Repeatable.")
  private List<String> noPositions = new ArrayList<>();

  @Option(
      names = "--op-field",
      paramLabel = "FIELD",
      description = "The operation. An empty name turns this or another field off.")
  private @Nullable String op;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of a file without a byte-order mark.")
  private @Nullable Charset encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "Between a table's cells: a punctuation mark, tab or space.")
  private @Nullable String delimiter;

  @Option(
      names = "--header",
      arity = "1",
      paramLabel = "true|false",
      description = "Whether a table has a header.")
  private @Nullable Boolean header;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark of numbers written as text.")
  private DecimalMark decimal = DecimalMark.EITHER;

  @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "How to read 01/02/2026.")
  private DateOrder order = DateOrder.EITHER;

  @Option(
      names = "--epoch-unit",
      paramLabel = "UNIT",
      description = "Of numeric times: auto (default), s, ms, us, ns, excel or digits.")
  private EpochUnit unit = EpochUnit.AUTO;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "Of times that name none. Default: UTC.")
  private ZoneId zone = ZoneOffset.UTC;

  @Option(names = "--max-record-size", paramLabel = "SIZE", description = "Default: 1mb.")
  private MemorySize recordSize = MemorySize.ofMebiBytes(1);

  @Option(
      names = "--max-unpacked-size",
      paramLabel = "SIZE",
      description =
          "Of a part of an archive or a workbook. Default: 200 times its packed size, from 32mb to 4gb.")
  private @Nullable MemorySize unpackedSize;

  @Option(names = "--max-json-depth", paramLabel = "N", description = "Default: 64.")
  private int depth = 64;

  /** Returns the field that is named as the demand, or null. */
  public @Nullable String demandField() {
    return demand == null || demand.isEmpty() ? null : demand;
  }

  public ReadOptions resolve() {
    if (recordSize.getBytes() < 1 || recordSize.getBytes() > 1 << 30 || depth < 1 || depth > 1000) {
      throw Failure.usage(
          "--max-record-size must be between 1b and 1gb, and --max-json-depth between 1 and 1000");
    }
    return new ReadOptions(
        format,
        encoding == null ? null : encoding.name(),
        delimiter(),
        header,
        decimal,
        new Times(order, unit, zone),
        new FieldNames(op, id, key, time, point, demand),
        new JsonInput((int) recordSize.getBytes(), depth),
        records,
        latitudeFirst(),
        noPositions.stream().map(RecordOptions::noPosition).toList(),
        idsPerTable,
        new Unpacking(member, unpackedSize == null ? null : unpackedSize.getBytes()),
        false);
  }

  private @Nullable Boolean latitudeFirst() {
    if (axisOrder != null && !List.of("lat-lon", "lon-lat").contains(axisOrder)) {
      throw Failure.usage("--axis-order must be lat-lon or lon-lat");
    }
    return axisOrder == null ? null : axisOrder.equals("lat-lon");
  }

  private static double[] noPosition(String text) {
    String[] parts = text.split(",", -1);
    double[] point = new double[parts.length];
    try {
      for (int i = 0; i < parts.length; i++) {
        point[i] =
            parts[i].strip().equals("*")
                ? Double.NaN
                : DecimalMark.POINT.parse(parts[i], "--no-position");
      }
    } catch (BadRecord e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
    return point;
  }

  private @Nullable Character delimiter() {
    if (delimiter == null) {
      return null;
    }
    String mark = Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(delimiter, delimiter);
    if (!mark.matches("[\\p{Punct}\\t &&[^\"]]")) {
      throw Failure.usage("--delimiter must be one punctuation mark, tab or space");
    }
    return mark.charAt(0);
  }
}
