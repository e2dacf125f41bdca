package io.kcenter.formats.detect;

import io.kcenter.core.Center;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.formats.EventSink;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.read.InputBytes;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.Row;
import io.kcenter.formats.read.RowSplitter;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Times;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of fixed centers or candidates. Its format is its own, but its coordinates have to
 * line up with those of the points. A place that is lost would change the answer, so any record
 * that is not one makes the whole file unreadable.
 *
 * @param options what the user said of the points' input
 * @param point the fields that the points are read from, in order; empty if unknown
 * @param metric that of the points
 * @param isMetricNamed whether the user chose it
 * @param rows takes each place with the rest of its record, unless it is null
 */
public record PlacesReader(
    ReadOptions options,
    List<FieldPath> point,
    Metric<double[]> metric,
    boolean isMetricNamed,
    @Nullable BiConsumer<Center<double[]>, Row> rows) {
  public List<Center<double[]>> read(String file, Consumer<String> notices) {
    FormatDetector detected;
    try {
      detected = detect(InputBytes.of(file));
    } catch (IOException e) {
      throw UnreadableInput.of(file, e);
    }
    String name = detected.bytes().name();
    boolean inDegrees = detected.metric(null).equals(Metrics.haversine());
    boolean isFlattened = inDegrees && !metric.equals(Metrics.haversine());
    if (isFlattened && !isMetricNamed) {
      throw new UnreadableInput(
          name
              + " has longitudes and latitudes, but the metric is "
              + metric.name()
              + "; choose with --metric haversine or --metric "
              + metric.name());
    }
    boolean linesUpByName = names(detected.point(metric.name())).equals(names(point));
    // Otherwise degrees are read longitude first, and turned if the points are not.
    boolean byAxes = isFlattened && !linesUpByName;
    boolean turns = byAxes && !Axis.longitudeAndLatitude(point).orElse(point).equals(point);
    Places places = new Places(name, turns, notices);
    RowSplitter splitter = detected.rows();
    detected
        .plan(
            new Purpose(byAxes ? "haversine" : metric.name(), false, false),
            "",
            line -> notices.accept(line.replaceFirst("; metric .*", "")))
        .forEach(
            places,
            record -> {
              if (rows != null && !places.found.isEmpty()) {
                rows.accept(
                    places.found.get(places.found.size() - 1), splitter.split(record, false));
              }
            });
    if (places.found.isEmpty()) {
      throw new UnreadableInput(name + " has no places");
    }
    return places.found;
  }

  /** Of the user's options, a file that can be read without them gets only those that fit it. */
  private FormatDetector detect(InputBytes bytes) throws IOException {
    FormatDetector plain;
    try {
      plain = FormatDetector.of(bytes, with(FieldNames.UNNAMED, null));
      plain.plan(new Purpose(null, false, false), "", line -> {});
    } catch (UnreadableInput unreadable) {
      try {
        return FormatDetector.of(bytes, options);
      } catch (UnreadableInput alsoUnreadable) {
        throw unreadable;
      }
    }
    List<String> columns = names(plain.columns());
    boolean hasSameFields =
        !point.isEmpty()
            && columns.containsAll(names(point))
            && !names(plain.point(metric.name())).equals(names(point));
    String id = options.names().id();
    FieldNames names =
        new FieldNames(
            null,
            columns.contains(id) ? id : null,
            null,
            null,
            hasSameFields ? names(point) : List.of());
    // A geometry's order of axes is fixed by its format.
    return FormatDetector.of(
        bytes,
        with(
            names,
            plain.point(null).contains(FieldPath.GEOMETRY) ? null : options.latitudeFirst()));
  }

  private ReadOptions with(FieldNames names, @Nullable Boolean latitudeFirst) {
    return new ReadOptions(
        InputFormat.AUTO,
        null,
        null,
        null,
        DecimalMark.EITHER,
        Times.DEFAULT,
        names,
        options.json(),
        null,
        latitudeFirst,
        options.noPositions());
  }

  private static List<String> names(List<FieldPath> paths) {
    return paths.stream().map(FieldPath::name).collect(Collectors.toList());
  }

  private static final class Places implements EventSink {
    final List<Center<double[]>> found = new ArrayList<>();

    private final String name;
    private final boolean turns;
    private final Consumer<String> notices;
    private @Nullable String key;

    Places(String name, boolean turns, Consumer<String> notices) {
      this.name = name;
      this.turns = turns;
      this.notices = notices;
    }

    @Override
    public void event(Event<double[]> event) {
      if (!(event instanceof Event.Insert<double[]> insert)) {
        throw new UnreadableInput(event.origin() + ": a file of places can hold only inserts");
      }
      if (key != null && !key.equals(insert.key())) {
        throw new UnreadableInput(
            name
                + " has places for several keys, but they would all apply to every key; ask with a query per key, or remove its key field");
      }
      key = insert.key();
      double[] point = insert.point();
      found.add(
          new Center<>(
              insert.id(), turns && point.length == 2 ? new double[] {point[1], point[0]} : point));
    }

    @Override
    public void reject(Reject reject) {
      throw new UnreadableInput(reject.source() + ": " + reject.message());
    }

    @Override
    public void notice(String text) {
      // Rows with one id are all kept here, so a notice that they move a point would be untrue.
      if (!text.contains("--id-field")) {
        notices.accept(text);
      }
    }
  }
}
