package io.kcenter.formats.detect;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.envelope.ChangeMessage;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.parse.PointRules;
import io.kcenter.formats.parse.RowNames;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.RecordReader;
import io.kcenter.formats.scalar.DateOrder;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.EpochUnit;
import io.kcenter.formats.scalar.Times;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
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
      Spelling.Habit habit)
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
    boolean readsTime =
        purpose.eventTime() || options.names().time() != null || guess.isOwnFormat();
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
            .settle(sample, rest, habit, name);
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

  Watches watches() {
    return new Watches(guess, options, purpose, values, metric, sample);
  }

  /**
   * Throws if the sample speaks against this reading, and otherwise returns what is doubtful about
   * it. The format is null for a topic.
   */
  List<String> review(String name, @Nullable InputFormat format) {
    Trial trial = new Trial(guess, options, metric, format, purpose);
    trial.read(sample, values);
    new ReadingReview(trial)
        .refusal()
        .ifPresent(
            why -> {
              throw UnreadableInput.about(name + ":", why);
            });
    return purpose.isForPlaces() ? List.of() : new ReadingDoubts(trial).notices();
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
                + (RoadMetric.NAME.equalsIgnoreCase(purpose.metric())
                    ? RoadMetric.NAME
                    : metric.name())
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
        + (fields.demand() == null ? "" : ", demand " + fields.demand())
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
}
