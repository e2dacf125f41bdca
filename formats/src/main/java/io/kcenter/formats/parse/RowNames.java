package io.kcenter.formats.parse;

import io.kcenter.formats.envelope.ChangeMessage;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of a table get their ids. A restored job keeps the rules that it began with, since
 * its points go by those ids.
 *
 * @param joinsCompositeKeys false for state in which such rows are named by their id column alone
 * @param readsRowKeys false for state in which a record without an id is named by its offset, even
 *     if its record key names it
 * @param prefixes which tables' ids get the table's name in front, so that the same id in two
 *     tables is two points
 * @param plainTables the tables whose ids never do
 * @param topicsAreTables whether records without an envelope count as rows of their topic
 */
public record RowNames(
    boolean joinsCompositeKeys,
    boolean readsRowKeys,
    Prefixes prefixes,
    List<String> plainTables,
    boolean topicsAreTables)
    implements Serializable {
  /** For one input, of whose tables nothing is known. */
  public static final RowNames DEFAULT =
      new RowNames(true, true, Prefixes.IN_SHARED_TOPICS, List.of(), false);

  public static final String KEYS_NAME_ROWS =
      "records are named by their record keys, so a later one replaces an earlier one with the same key; if each is a point of its own, pass --id-field ''";

  /** Debezium's router adds this to the record key when it sends several tables to one topic. */
  public static final String ROUTED_FROM = "__dbz__physicalTableIdentifier";

  /** Stored by name. */
  public enum Prefixes {
    NONE,
    /** Those of producers that write all tables to one topic. */
    IN_SHARED_TOPICS,
    ALL
  }

  public RowNames withTables(Prefixes which, List<String> plain, boolean byTopic) {
    return new RowNames(joinsCompositeKeys, readsRowKeys, which, plain, byTopic);
  }

  /** Returns the table that a record belongs to, or nothing. */
  public String tableOf(@Nullable ChangeMessage message, RecordContext context) {
    String routed = context.recordKey().get().path(ROUTED_FROM).asText("");
    String named =
        !routed.isEmpty() ? routed : message == null ? "" : message.table(context.topic());
    return named.isEmpty() && (message != null || topicsAreTables) ? context.topic() : named;
  }

  /** Returns what goes before a record's ids, or nothing. */
  String prefixOf(@Nullable ChangeMessage message, RecordContext context) {
    String table =
        switch (prefixes) {
          case NONE -> "";
          case IN_SHARED_TOPICS ->
              message == null || message.isDebeziums() ? "" : message.table(context.topic());
          case ALL -> tableOf(message, context);
        };
    return table.isEmpty() || plainTables.contains(table) ? "" : table + ":";
  }
}
