package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.space.Points;
import io.kcenter.formats.EventSink;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.parse.RecordContext;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A guess, and what it makes of the sample. */
final class Trial implements EventSink {
  /**
   * These say nothing of the reading: the limits are the user's, and ids and keys may be in record
   * keys.
   */
  private static final List<Reason> NOT_THE_POINTS_FAULT =
      List.of(Reason.LIMIT, Reason.MISSING_ID, Reason.MISSING_KEY);

  final FieldGuess guess;
  final ReadOptions options;
  final Metric<double[]> metric;

  /** Null for a topic. */
  final @Nullable InputFormat format;

  final List<JsonNode> records = new ArrayList<>();
  final List<double[]> points = new ArrayList<>();

  /** The messages of the rejects. */
  final List<String> rejects = new ArrayList<>();

  /** The same for those that have a point, but no demand. */
  final List<String> withoutDemand = new ArrayList<>();

  private final Purpose purpose;

  Trial(
      FieldGuess guess,
      ReadOptions options,
      Metric<double[]> metric,
      @Nullable InputFormat format,
      Purpose purpose) {
    this.guess = guess;
    this.options = options;
    this.metric = metric;
    this.format = format;
    this.purpose = purpose;
  }

  void read(List<DecodedRecord> sample, FieldReader values) {
    EventParser parser = new EventParser(values, Receiver.with(metric));
    for (DecodedRecord record : sample) {
      if (record.fault() != null) {
        reject(record.fault().toReject(Origin.UNKNOWN, ""));
      } else {
        records.add(record.value());
        parser.parse(
            record.value(), RecordContext.of(Origin.UNKNOWN, () -> "", line -> {}), () -> "", this);
      }
    }
  }

  @Override
  public void event(Event<double[]> event) {
    if (event instanceof Event.Insert<double[]> insert) {
      try {
        Points.check(metric, insert.point());
        points.add(insert.point());
      } catch (InvalidPointException e) {
        boolean mayBeTurned = isOnEarth() && insert.point().length == 2;
        reject(
            new Reject(
                e.reason(),
                e.getMessage()
                    + (mayBeTurned ? " (--axis-order turns unnamed coordinates round)" : ""),
                "",
                "",
                null,
                null));
      }
    }
  }

  /** A file of places fails at its first reject anyway, which names the line. */
  @Override
  public void reject(Reject reject) {
    if (reject.reason().equals(Reason.BAD_DEMAND.code())) {
      withoutDemand.add(reject.message());
    } else if (!purpose.isForPlaces()
        && NOT_THE_POINTS_FAULT.stream()
            .noneMatch(reason -> reason.code().equals(reject.reason()))) {
      rejects.add(reject.message());
    }
  }

  @Override
  public void notice(String text) {}

  boolean isOnEarth() {
    return metric.equals(Metrics.haversine());
  }

  /** Whether nothing but being numbers speaks for the columns. */
  boolean isLastResort() {
    return guess.point().evidence() == PointChoice.Evidence.NUMBERS;
  }

  /**
   * Whether the records show themselves to be the project's own events, which JSON without any
   * point is taken for too.
   */
  boolean showsOwnEvents() {
    return guess.fields().point().equals(Fields.EVENTS.point())
        && records.stream()
            .map(JsonFields::rowOf)
            .anyMatch(row -> row.has("point") || row.has("op"));
  }
}
