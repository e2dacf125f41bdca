package io.kcenter.formats.detect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.detect.TableGuess.Sampled;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.parse.MessageDecoder;
import io.kcenter.formats.parse.PointRules;
import io.kcenter.formats.parse.RecordsPath;
import io.kcenter.formats.parse.RowNames;
import io.kcenter.formats.parse.TopicRecord;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.scalar.DateOrder;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.EpochUnit;
import io.kcenter.formats.scalar.Times;
import io.kcenter.model.Event;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides how to read topics: as a restored job did, or from a sample by the same rules as a file.
 */
public final class TopicDetector {
  private static final int MOST_RECORDS = 1000;

  private final String name;
  private final boolean hasSeveralTopics;
  private final ReadOptions options;
  private final Purpose purpose;
  private final Consumer<String> notices;

  public TopicDetector(
      List<String> topics, ReadOptions options, Purpose purpose, Consumer<String> notices) {
    this.name = String.join(",", topics);
    hasSeveralTopics = Set.copyOf(topics).size() > 1;
    this.options = options.forMetric(purpose.metric());
    this.purpose = purpose;
    this.notices = notices;
  }

  /** Takes the topics' first records. */
  public TopicReading detect(List<TopicRecord> first, MessageDecoder decoder) {
    List<Sampled> messages = decode(first, decoder);
    RecordsGuess container =
        new RecordsGuess(
            new JsonOutline(
                messages.stream().map(Sampled::record).filter(JsonNode::isContainerNode).toList()));
    RecordsPath records = requireNonNullElse(container.choose(options), RecordsPath.TOP);
    List<Sampled> keyedRows =
        messages.stream()
            .filter(message -> message.record().isContainerNode())
            .flatMap(
                message ->
                    records.recordsInMessage(message.record()).stream()
                        .map(row -> new Sampled(row, message.context())))
            .limit(MOST_RECORDS)
            .toList();
    List<JsonNode> rows = keyedRows.stream().map(Sampled::record).toList();
    FieldGuess guess =
        JsonFields.guess(
            rows,
            options.names(),
            container.columnNames(records),
            container.declaredSrid(),
            options.isFingerprint());
    if (guess.columns().isEmpty()
        && rows.stream()
            .noneMatch(row -> row.isArray() || JsonFields.isOwnEvent(JsonFields.rowOf(row)))) {
      TopicReading blind = withoutSample(records);
      guess.notices().forEach(notices);
      return withTables(blind, keyedRows);
    }
    guess =
        new RecordKeyGuess(options.names(), keyedRows, messages)
            .applyTo(guess)
            .withNotices(container.notices);
    try {
      List<DecodedRecord> sample =
          IntStream.range(0, rows.size())
              .mapToObj(i -> DecodedRecord.of(i + 1, rows.get(i)))
              .toList();
      Reading reading =
          new Reading(name, guess, options, purpose, sample, () -> null, Spelling.Habit.POINTS);
      List<String> doubts = reading.review(name, null);
      reading.announce(name, container.describe(records), notices);
      doubts.forEach(notices);
      reading.watches().checkSample(notices);
      if (purpose.usesTime() && !purpose.eventTime() && Reading.hasTimes(guess, sample)) {
        notices.accept(
            "--every and --ttl follow the clock; to follow the records' own times, as a file does, pass --time event");
      }
      return withTables(
          new TopicReading(records, withOwnNames(reading.values), reading.metric.name()),
          keyedRows);
    } catch (IOException e) {
      throw UnreadableInput.of(name, e);
    }
  }

  private TopicReading withTables(TopicReading reading, List<Sampled> sample) {
    return new TopicReading(
        reading.records(),
        TableGuess.settle(
            reading.values(), reading.namedMetric(), sample, hasSeveralTopics, options, notices),
        reading.metric());
  }

  /** A tombstone becomes a null node. */
  private List<Sampled> decode(List<TopicRecord> first, MessageDecoder decoder) {
    List<Sampled> messages = new ArrayList<>();
    List<BadRecord> faults = new ArrayList<>();
    for (TopicRecord record : first) {
      try {
        messages.add(
            new Sampled(
                decoder.value(record),
                record.context(decoder.key(record), options.json(), Event.NO_TIME, line -> {})));
      } catch (BadRecord e) {
        faults.add(e);
      }
    }
    // Every record would be a reject, for a reason that an option or another producer must mend.
    if (messages.stream().noneMatch(message -> message.record().isContainerNode())
        && !faults.isEmpty()
        && faults.stream().allMatch(BadRecord.UnreadEncoding.class::isInstance)) {
      throw new UnreadableInput("cannot read " + name + ": " + faults.get(0).getMessage());
    }
    return messages;
  }

  /**
   * A topic goes on after its sample, so fields that the sample lacks are still looked for under
   * the project's names. This comes after the announcement and the checks, which speak only of the
   * fields that the sample has.
   */
  private FieldReader withOwnNames(FieldReader values) {
    Fields found = values.fields();
    Fields own = options.names().over(Fields.EVENTS, FieldPath::parse);
    return values.withFields(
        found.withIdAndKey(
            found.id() != null ? found.id() : own.id(),
            found.key() != null ? found.key() : own.key()));
  }

  private TopicReading withoutSample(RecordsPath records) {
    PointRules rules =
        new PointRules(
            false,
            0,
            purpose.metric() != null || options.latitudeFirst() != null,
            List.of(),
            purpose.metric());
    Fields named = options.names().over(Fields.EVENTS, FieldPath::parse);
    String metric =
        MetricChoice.of(purpose.metric(), named.point(), options.latitudeFirst() != null)
            .metric()
            .name();
    return underOptions(
        new TopicReading(
            records,
            new FieldReader(
                Fields.EVENTS, DecimalMark.POINT, Times.DEFAULT, rules, RowNames.DEFAULT),
            metric),
        "JSON (no point was there to sample)");
  }

  /** Returns a restored job's reading, in which only options that are given now change anything. */
  public TopicReading resume(TopicReading stored) {
    RowNames names = stored.values().rowNames();
    RowNames asked = TableGuess.underOption(names, options.idsPerTable());
    if (!asked.equals(names)) {
      throw new UnreadableInput(
          "--ids-per-table cannot be given anew or changed across a restore, because the points in the checkpoint keep their ids; restore as the job was started, or start without the state");
    }
    TopicReading resumed = underOptions(stored, "JSON (as in the checkpoint)");
    if (!Objects.equals(resumed.values().fields().demand(), stored.values().fields().demand())) {
      notices.accept(
          "--demand-field has changed, but each point in the checkpoint keeps its old demand, or 1, until it is inserted again; to weigh them all alike, start without the state");
    }
    return resumed;
  }

  private TopicReading underOptions(TopicReading base, String kind) {
    FieldReader before = base.values();
    Fields fields = options.names().over(before.fields(), name -> known(before.fields(), name));
    MetricChoice choice =
        MetricChoice.of(requireNonNullElse(purpose.metric(), base.metric()), fields.point(), false);
    Times given = options.times();
    Times times =
        new Times(
            given.order() != DateOrder.EITHER ? given.order() : before.times().order(),
            given.unit() != EpochUnit.AUTO ? given.unit() : before.times().unit(),
            given.zone(),
            before.times().clockDigits());
    boolean samePoint = choice.point().equals(before.fields().point());
    boolean latitudeFirst =
        Axis.longitudeAndLatitude(fields.point()).isEmpty()
            && requireNonNullElse(
                options.latitudeFirst(), samePoint && before.rules().latitudeFirst());
    PointRules rules =
        new PointRules(
            latitudeFirst,
            samePoint ? before.rules().srid() : 0,
            before.rules().takesGeometry() || purpose.metric() != null,
            options.noPositions(),
            choice.metric().name());
    FieldReader values =
        new FieldReader(
            fields.withPoint(choice.point()),
            options.decimal() != DecimalMark.EITHER ? options.decimal() : before.decimal(),
            times,
            rules,
            before.rowNames());
    RecordsPath records =
        options.records() == null ? base.records() : RecordsPath.parse(options.records());
    notices.accept(Reading.line(name, kind, values, "", choice.metric(), purpose));
    return new TopicReading(records, values, choice.metric().name());
  }

  /** A name may stand for a place in an array, which only the sample could tell. */
  private static FieldPath known(Fields fields, String name) {
    return Stream.of(
            Stream.of(fields.op(), fields.id(), fields.key(), fields.demand()),
            fields.time().stream(),
            fields.point().stream())
        .flatMap(paths -> paths)
        .filter(path -> path != null && path.name().equals(name))
        .findFirst()
        .orElseGet(() -> FieldPath.parse(name));
  }
}
