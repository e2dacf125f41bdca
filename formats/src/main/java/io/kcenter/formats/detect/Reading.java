package io.kcenter.formats.detect;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.InvalidPointException;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.space.Points;
import io.kcenter.formats.EventSink;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.envelope.ChangeMessage;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.parse.PointRules;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.parse.RecordContext;
import io.kcenter.formats.parse.RowNames;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.ReadingCheck;
import io.kcenter.formats.read.RecordReader;
import io.kcenter.formats.scalar.DateOrder;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.EpochUnit;
import io.kcenter.formats.scalar.Times;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read an input, decided from its first records in the same way for a file and for a topic.
 */
final class Reading {
  final FieldReader values;
  final Metric<double[]> metric;
  private final FieldGuess guess;
  private final ReadOptions options;
  private final Purpose purpose;
  private final List<DecodedRecord> sample;

  /** Reads on in the rest where the sample leaves the spelling of numbers or dates in doubt. */
  Reading(
      String name,
      FieldGuess guess,
      ReadOptions options,
      Purpose purpose,
      List<DecodedRecord> sample,
      RecordReader rest,
      boolean commasLikely)
      throws IOException {
    this.guess = guess;
    this.options = options;
    this.purpose = purpose;
    this.sample = sample;
    PointChoice point = guess.point();
    MetricChoice choice =
        MetricChoice.of(
            purpose.metric(),
            point.fields(),
            point.geographic() || options.latitudeFirst() != null);
    metric = choice.metric();
    boolean readsTime = purpose.eventTime() || options.names().time() != null || isOwnFormat();
    Fields fields =
        guess
            .fields()
            .withPoint(choice.point())
            .withTime(readsTime ? guess.fields().time() : List.of());
    boolean latitudeFirst =
        Axis.longitudeAndLatitude(point.fields()).isEmpty()
            && requireNonNullElse(options.latitudeFirst(), point.latitudeFirst());
    PointRules rules =
        new PointRules(latitudeFirst, point.srid(), true, options.noPositions(), metric.name());
    values =
        new Spelling(new FieldReader(fields, options.decimal(), times(), rules, RowNames.DEFAULT))
            .settle(sample, rest, commasLikely, name);
  }

  private boolean isOwnFormat() {
    return guess.fields().point().equals(Fields.EVENTS.point()) && guess.columns().isEmpty();
  }

  private Times times() {
    List<FieldPath> time = guess.fields().time();
    if (time.size() < 2) {
      List<String> texts =
          sample.stream()
              .flatMap(
                  record -> time.stream().map(path -> path.in(JsonFields.rowOf(record.value()))))
              .filter(Objects::nonNull)
              .map(JsonNode::asText)
              .toList();
      return options.times().unit() == EpochUnit.AUTO
              && !texts.isEmpty()
              && texts.stream().allMatch(Times::isDateInDigits)
          ? options.times().withUnit(EpochUnit.DIGITS)
          : options.times();
    }
    int digits =
        TimeGuess.clockDigits(
            time.get(1).name(),
            sample.stream()
                .map(record -> time.get(1).in(JsonFields.rowOf(record.value())))
                .filter(Objects::nonNull)
                .toList());
    return options.times().withClockDigits(digits == 0 ? 4 : digits);
  }

  static boolean hasTimes(FieldGuess guess, List<DecodedRecord> sample) {
    FieldReader times = FieldReader.EVENTS.withFields(guess.fields());
    return sample.stream()
        .map(DecodedRecord::value)
        .anyMatch(
            record -> {
              ChangeMessage change = ChangeMessage.in(record);
              return times.timeText(JsonFields.rowOf(record)) != null
                  || (change != null && change.commitTime(Times.DEFAULT) != NO_TIME);
            });
  }

  /**
   * Throws if the sample speaks against this reading, and otherwise returns what is doubtful about
   * it. The format is null for a topic.
   */
  List<String> review(String name, @Nullable InputFormat format) {
    List<double[]> points = new ArrayList<>();
    List<Reject> rejects = new ArrayList<>();
    EventParser parser = new EventParser(values, Receiver.with(metric));
    EventSink sink =
        new EventSink() {
          @Override
          public void event(Event<double[]> event) {
            if (event instanceof Event.Insert<double[]> insert) {
              try {
                Points.check(metric, insert.point());
                points.add(insert.point());
              } catch (InvalidPointException e) {
                reject(
                    new Reject(
                        e.reason(),
                        e.getMessage()
                            + (metric.equals(Metrics.haversine()) && insert.point().length == 2
                                ? " (--axis-order turns unnamed coordinates round)"
                                : ""),
                        "",
                        "",
                        null,
                        null));
              }
            }
          }

          @Override
          public void reject(Reject reject) {
            rejects.add(reject);
          }

          @Override
          public void notice(String text) {}
        };
    for (DecodedRecord record : sample) {
      if (record.fault() != null) {
        sink.reject(record.fault().toReject(Origin.UNKNOWN, ""));
      } else {
        parser.parse(
            record.value(), RecordContext.of(Origin.UNKNOWN, () -> "", line -> {}), () -> "", sink);
      }
    }
    // These say nothing of the reading: ids and keys may be in record keys, and a file of places
    // fails at its first reject anyway.
    rejects.removeIf(
        reject ->
            purpose.isForPlaces()
                || Stream.of(Reason.LIMIT, Reason.MISSING_ID, Reason.MISSING_KEY)
                    .anyMatch(reason -> reason.code().equals(reject.reason())));
    ReadingReview review =
        new ReadingReview(
            guess,
            options,
            metric,
            format,
            sample.stream()
                .filter(record -> record.fault() == null)
                .map(DecodedRecord::value)
                .toList(),
            points,
            rejects);
    review
        .refusal()
        .ifPresent(
            why -> {
              throw UnreadableInput.about(name + ":", why);
            });
    return purpose.isForPlaces() ? List.of() : review.notices();
  }

  /** Says in one line what was chosen, and then what is doubtful about it. */
  void announce(String name, String kind, Consumer<String> notices) {
    PointChoice point = guess.point();

    boolean overridden = options.latitudeFirst() != null && point.choseAxisOrder();
    notices.accept(
        line(
            name,
            kind + envelopeOfSample(),
            values,
            overridden ? "" : point.remark(),
            metric,
            purpose));

    guess.notices().forEach(notices);
  }

  private String envelopeOfSample() {
    return sample.stream()
        .map(record -> ChangeMessage.in(record.value()))
        .filter(Objects::nonNull)
        .findFirst()
        .map(message -> " (" + message.producer() + ")")
        .orElse("");
  }

  static String line(
      String name,
      String kind,
      FieldReader values,
      String remark,
      Metric<double[]> metric,
      Purpose purpose) {
    return "reading "
        + name
        + " as "
        + kind
        + (values.fields().equals(Fields.EVENTS) ? " events" : ": " + describe(values, remark))
        + (purpose.isForPlaces()
            ? ""
            : "; metric "
                + metric.name()
                + "; "
                + (purpose.eventTime() ? "event time" : "in order of arrival"));
  }

  private static String describe(FieldReader values, String remark) {
    Fields fields = values.fields();
    Times times = values.times();
    return "point "
        + Descriptions.of(fields.point())
        + (remark.isEmpty() ? "" : " (" + remark + ")")
        + ", id "
        + requireNonNullElse(fields.id(), "by row number")
        + (fields.key() == null ? "" : ", key " + fields.key())
        + (fields.time().isEmpty()
            ? ""
            : ", time "
                + fields.time()
                + " ("
                + (times.zone().equals(ZoneOffset.UTC) ? "UTC" : times.zone().getId())
                + " unless it says otherwise)")
        + (times.order() == DateOrder.EITHER
            ? ""
            : times.order() == DateOrder.DMY ? ", day first" : ", month first")
        + (values.decimal() == DecimalMark.COMMA ? ", decimal commas" : "");
  }

  /** Returns the checks for what only the records themselves can show. */
  ReadingCheck.Factory checks() {
    Fields fields = guess.fields();
    FieldNames names = options.names();
    boolean own = isOwnFormat();
    IdCheck.Watched watched =
        new IdCheck.Watched(
            own || names.id() != null ? null : fields.id(),
            purpose.usesTime()
                || guess.columns().stream().anyMatch(column -> column.path().equals(fields.op())),
            own || names.key() != null ? null : fields.key(),
            purpose.eventTime() || fields.time().isEmpty() || fields.id() == null
                ? null
                : values.withFields(fields),
            names.id() != null ? List.of() : moverIds());
    boolean geographic = metric.equals(Metrics.haversine());
    boolean couldBeDegrees =
        !own && purpose.metric() == null && !geographic && guess.point().srid() == 0;
    String plane = couldBeDegrees ? Descriptions.of(fields.point()) : null;
    boolean watchesIds = !purpose.isForPlaces();
    boolean watchesPlaces = !own || geographic;
    FieldPath zone =
        guess.columns().stream()
            .filter(
                column ->
                    !geographic
                        && names.key() == null
                        && UsualNames.plain(column.label())
                            .matches("(utm|grid)?_?(zone|zona|fuseau|huso)(number|no|nr)?|utmz"))
            .map(Column::path)
            .findFirst()
            .orElse(null);
    return () -> {
      List<ReadingCheck> checks = new ArrayList<>();
      if (watchesIds) {
        checks.add(new IdCheck(watched));
      }
      if (watchesPlaces) {
        checks.add(new PlaceCheck(geographic, plane));
      }
      if (watchesIds && !own) {
        checks.add(new StrayCheck(geographic));
      }
      if (zone != null) {
        checks.add(new ZoneCheck(zone));
      }
      return checks;
    };
  }

  /**
   * Any column that is named as an id counts too, if there are times and its rows stay close to
   * each other.
   */
  private List<FieldPath> moverIds() {
    return guess.columns().stream()
        .filter(
            column ->
                !column.path().equals(guess.fields().key())
                    && !column.path().equals(guess.fields().id()))
        .filter(
            column ->
                UsualNames.namesMovingObjects(column.label())
                    || (guess.fields().id() == null
                        && UsualNames.lastWord(column.label()).equals("id")
                        && !guess.fields().time().isEmpty()
                        && movesInSmallSteps(column.path())))
        .map(Column::path)
        .limit(3)
        .toList();
  }

  private boolean movesInSmallSteps(FieldPath id) {
    Map<String, Double> last = new HashMap<>();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    List<Double> steps = new ArrayList<>();
    forEachInSample(
        (record, event) -> {
          JsonNode mover = id.in(record);
          if (mover != null
              && event instanceof Event.Insert<double[]> insert
              && insert.point().length > 1) {
            double place = insert.point()[0] + insert.point()[1];
            range.accept(place);
            Optional.ofNullable(last.put(mover.asText(), place))
                .ifPresent(before -> steps.add(Math.abs(place - before)));
          }
        });
    Collections.sort(steps);
    return !steps.isEmpty()
        && steps.get(steps.size() / 2) < 0.02 * (range.getMax() - range.getMin());
  }

  /**
   * Says what the sample shows, for an input that may never end; returns the options that it spoke
   * of.
   */
  Set<String> checkSample(Consumer<String> notices) {
    List<ReadingCheck> checks = checks().create();
    forEachInSample((record, event) -> checks.forEach(check -> check.see(record, event)));
    Set<String> said = new HashSet<>();
    checks.forEach(
        check ->
            check
                .notices()
                .forEach(
                    (option, line) -> {
                      said.add(option);
                      notices.accept("in the first records, " + line);
                    }));
    return said;
  }

  private void forEachInSample(BiConsumer<JsonNode, Event<double[]>> out) {
    EventParser parser = new EventParser(values, Receiver.with(metric));
    for (int i = 0; i < sample.size(); i++) {
      String autoId = "#" + i;
      JsonNode record = sample.get(i).value();
      parser
          .parse(
              record,
              RecordContext.of(Origin.UNKNOWN, () -> autoId, line -> {}),
              () -> "",
              EventSink.NOWHERE)
          .forEach(event -> out.accept(record, event));
    }
  }
}
