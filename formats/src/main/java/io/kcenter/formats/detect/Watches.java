package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.formats.EventSink;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.parse.RecordContext;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.ReadingCheck;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Chooses the checks that watch an input's records for what only they can show.
 *
 * <p>Each notice comes once, with a count: at the end of a file, and from the first records of a
 * topic or a pipe, which may never end.
 */
record Watches(
    FieldGuess guess,
    ReadOptions options,
    Purpose purpose,
    FieldReader values,
    Metric<double[]> metric,
    List<DecodedRecord> sample) {
  /** Returns the checks for what only the records themselves can show. */
  ReadingCheck.Factory checks() {
    Fields fields = guess.fields();
    FieldNames names = options.names();
    boolean own = guess.isOwnFormat();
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
    // By road, a stray point is rejected.
    boolean watchesStrays = watchesIds && !own && !RoadMetric.NAME.equals(purpose.metric());
    boolean watchesPlaces = !own || geographic;
    FieldPath zone =
        guess.columns().stream()
            .filter(
                column ->
                    !geographic
                        && names.key() == null
                        && UsualNames.plain(column.label())
                            .matches("(utm|grid)?(zone|zona|fuseau|huso)(number|no|nr)?|utmz"))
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
      if (watchesStrays) {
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
