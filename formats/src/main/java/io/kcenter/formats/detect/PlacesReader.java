package io.kcenter.formats.detect;

import io.kcenter.core.Center;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.formats.EventSink;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.read.Row;
import io.kcenter.formats.read.RowSplitter;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of fixed centers or candidates. Its format is its own, but its coordinates have to
 * line up with those of the points; where that is in doubt, it is refused. A place that is lost
 * would change the answer, so any record that is not one makes the whole file unreadable.
 *
 * @param options what the user said of the points' input
 * @param points how that writes them
 * @param metric that of the points
 * @param isMetricNamed whether the user chose it
 * @param rows takes each place with the rest of its record, unless it is null
 */
public record PlacesReader(
    ReadOptions options,
    PointLayout points,
    Metric<double[]> metric,
    boolean isMetricNamed,
    @Nullable BiConsumer<Center<double[]>, Row> rows) {
  public List<Center<double[]>> read(PlacesFile file, Consumer<String> notices) {
    String name = file.bytes().name();
    FormatDetector detected;
    try {
      detected =
          new PlacesDetector(file, options.forMetric(metric.name()), points).detect(metric.name());
    } catch (IOException e) {
      throw UnreadableInput.of(name, e);
    }
    boolean inDegrees =
        detected.metric(null).equals(Metrics.haversine())
            && (!detected.isWebMercator() || metric.equals(Metrics.haversine()));
    boolean isFlattened = inDegrees && !metric.equals(Metrics.haversine());
    if (isFlattened && !isMetricNamed) {
      throw new UnreadableInput(
          name
              + " has longitudes and latitudes, but the metric is "
              + metric.name()
              + "; choose with --metric haversine or --metric "
              + metric.name());
    }
    PointLayout own = detected.layout(metric.name());
    boolean linesUpByName = own.names().equals(points.names());
    // Otherwise degrees are read longitude first, and turned if the points are not.
    boolean byAxes = isFlattened && !linesUpByName;
    Places places = new Places(name, byAxes && points.keepsLatitudeFirst(), notices);
    RowSplitter splitter = detected.rows();
    detected
        .plan(Purpose.places(byAxes ? "haversine" : metric.name()), "", notices)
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
    if (!linesUpByName && !inDegrees) {
      checkOrder(name, own, places.found);
    }
    return places.found;
  }

  /** Refuses coordinates that are taken by position, where there is a sign that this is wrong. */
  private void checkOrder(String name, PointLayout own, List<Center<double[]>> places) {
    for (int i = 0; i < own.names().size(); i++) {
      int there = points.names().indexOf(own.names().get(i));
      if (there >= 0 && there != i) {
        throw new UnreadableInput(
            name
                + " has the coordinates "
                + own.fields()
                + ", which do not line up with the points' "
                + points.fields()
                + "; give its columns the same names");
      }
    }
    boolean couldBeTurned =
        places.stream()
            .allMatch(
                place ->
                    place.point().length == 2 && Math.abs(place.point()[0]) <= Axis.LATITUDE.limit);
    if (metric.equals(Metrics.haversine())
        && points.writesLatitudeFirst()
        && couldBeTurned
        && !own.fields().equals(Fields.EVENTS.point())) {
      throw new UnreadableInput(
          name
              + " does not say which coordinate is the longitude; name its columns, or pass --axis-order");
    }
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
      notices.accept(text);
    }
  }
}
