package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.core.Metric;
import io.kcenter.formats.EventSink;
import io.kcenter.formats.envelope.ChangeMessage;
import io.kcenter.formats.parse.EventParser;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.Receiver;
import io.kcenter.formats.parse.RecordContext;
import io.kcenter.formats.parse.RowNames;
import io.kcenter.model.Event;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides from a sample whether the ids of several tables have to be kept apart.
 *
 * <p>If the sample shows the same id in two tables, all tables are prefixed. So they are if it
 * shows no row of a table, unless the job reads one topic and Debezium writes it. Rows without an
 * envelope count as rows of their topic only if the sample shows the same record key in two topics.
 */
final class TableGuess {
  /** A record with what is known of it besides. */
  record Sampled(JsonNode record, RecordContext context) {}

  private TableGuess() {}

  /** Returns what the user's --ids-per-table makes of some rules. */
  static RowNames underOption(RowNames names, @Nullable Boolean idsPerTable) {
    return idsPerTable == null
        ? names
        : names.withTables(
            idsPerTable ? RowNames.Prefixes.ALL : RowNames.Prefixes.NONE, List.of(), idsPerTable);
  }

  /**
   * Only the tables of the sample keep their plain ids, and only if it shows no id in two of them.
   */
  static FieldReader settle(
      FieldReader values,
      Metric<double[]> metric,
      List<Sampled> sample,
      boolean hasSeveralTopics,
      ReadOptions options,
      Consumer<String> notices) {
    RowNames names = values.rowNames();
    if (options.idsPerTable() != null) {
      return values.withRowNames(underOption(names, options.idsPerTable()));
    }
    boolean byTopic =
        hasSeveralTopics
            && sample.stream()
                .anyMatch(each -> values.isRowKey(each.context().recordKey().get(), each.record()));
    RowNames plain = names.withTables(RowNames.Prefixes.NONE, List.of(), byTopic);
    EventParser parser = new EventParser(values.withRowNames(plain), Receiver.with(metric));
    Set<String> tables = new TreeSet<>();
    Map<String, String> tableOfId = new HashMap<>();
    boolean overlap = false;
    for (Sampled each : sample) {
      ChangeMessage message = ChangeMessage.in(each.record());
      String table = plain.tableOf(message, each.context());
      if (table.isEmpty()) {
        continue;
      }

      for (Event<double[]> event :
          parser.parse(each.record(), each.context(), () -> "", EventSink.NOWHERE)) {
        if (event instanceof Event.Insert<double[]> insert) {
          tables.add(table);
          overlap |= !tableOfId.computeIfAbsent(insert.id(), id -> table).equals(table);
        }
      }
    }
    if (tables.isEmpty() && !hasSeveralTopics) {
      return values;
    }
    if (tables.size() > 1 && !overlap) {
      notices.accept(
          "no id of the first records is in two of "
              + Descriptions.of(List.copyOf(tables))
              + ", so they are read as one table; if each numbers its own rows, start with --ids-per-table true");
    }
    return values.withRowNames(
        names.withTables(
            RowNames.Prefixes.ALL, overlap ? List.of() : List.copyOf(tables), byTopic && overlap));
  }
}
