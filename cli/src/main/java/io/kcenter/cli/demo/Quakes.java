package io.kcenter.cli.demo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The bundled week of earthquakes (USGS, public domain) as a stream with deletes and queries. */
public final class Quakes {
  private static final String KEY = "quakes";

  private static final long DAY = Duration.ofDays(1).toMillis();

  private static final long MINUTE = Duration.ofMinutes(1).toMillis();

  private Quakes() {}

  /**
   * Inserts each quake, deletes it a day later, asks midway for three near-optimal hubs, and at the
   * end for eight that are proven so.
   */
  public static List<Event<double[]>> events() throws IOException {
    List<Event<double[]>> events = new ArrayList<>();
    for (Map<String, String> row : rows()) {
      long time = Instant.parse(requireNonNull(row.get("time"))).toEpochMilli();
      double[] point =
          Stream.of("longitude", "latitude")
              .map(row::get)
              .mapToDouble(Double::parseDouble)
              .toArray();
      // The place goes into the id so that the account and the picture can name it.
      String id = row.get("place") + " (" + row.get("id") + ")";
      events.add(Event.insert(KEY, id, point).at(time));
      events.add(Event.<double[]>delete(KEY, id).at(time + DAY));
    }
    long end =
        events.stream()
            .filter(Event.Insert.class::isInstance)
            .mapToLong(Event::time)
            .max()
            .orElseThrow();
    events.removeIf(event -> event.time() > end);
    events.add(
        Event.query(
                KEY, "three-hubs", Question.<double[]>centers(3).withAlgorithm(Algorithm.REFINED))
            .at(end - 3 * DAY));
    // Shortly before the last quake, whose time lets a live job answer.
    events.add(
        Event.query(KEY, "proven-hubs", Question.<double[]>centers(8).withGap(0.02))
            .at(end - MINUTE));
    events.sort(Comparator.comparingLong(Event::time));
    return events;
  }

  private static List<Map<String, String>> rows() throws IOException {
    try (InputStream csv = requireNonNull(Quakes.class.getResourceAsStream("quakes.csv"));
        MappingIterator<Map<String, String>> rows =
            new CsvMapper()
                .readerForMapOf(String.class)
                .with(CsvSchema.emptySchema().withHeader())
                .readValues(csv)) {
      return rows.readAll();
    }
  }
}
