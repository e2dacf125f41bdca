package io.kcenter.formats.envelope;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One producer's way of wrapping changes: a row of the table in {@link Envelopes}. Places are JSON
 * pointers.
 */
public final class Envelope {
  /** How an update's two rows are written. */
  enum Rows {
    AS_THEY_ARE,
    /** The old row has only the columns that changed. */
    OLD_HAS_CHANGES,
    /** The new row may have only the columns that changed. */
    NEW_HAS_CHANGES
  }

  final String name;
  final Predicate<JsonNode> sign;
  Function<JsonNode, String> word = message -> "";
  final Map<String, Operation> operations = new LinkedHashMap<>();
  JsonPointer row = JsonPointer.empty();
  @Nullable JsonPointer oldRow;
  Rows rows = Rows.AS_THEY_ARE;
  List<JsonPointer> table = List.of();
  List<JsonPointer> time = List.of();
  long millisPerUnit = 1;
  List<JsonPointer> keyColumns = List.of();

  /** Where Debezium names its connector; null for other producers. */
  @Nullable JsonPointer connector;

  boolean mayBePostgres;
  String wholeRows = "";

  /** Takes the name that users know it by, and what recognises its messages. */
  Envelope(String name, Predicate<JsonNode> sign) {
    this.name = name;
    this.sign = sign;
  }

  Envelope op(String place) {
    JsonPointer pointer = JsonPointer.compile(place);
    return op(message -> message.at(pointer).asText());
  }

  Envelope op(Function<JsonNode, String> read) {
    word = read;
    return this;
  }

  Envelope words(Operation operation, String... words) {
    Stream.of(words).forEach(each -> operations.put(each, operation));
    return this;
  }

  /** A delete's row may be in either place. A place may hold a list of rows. */
  Envelope rows(String newRow, String old, Rows how) {
    row = JsonPointer.compile(newRow);
    oldRow = JsonPointer.compile(old);
    rows = how;
    return this;
  }

  /** The parts of the table's full name. */
  Envelope table(String... places) {
    table = pointers(places);
    return this;
  }

  /**
   * The commit's time, at the first of these places that has one: text, or a number of some unit.
   */
  Envelope time(TimeUnit unit, String... places) {
    millisPerUnit = unit.toMillis(1);
    time = pointers(places);
    return this;
  }

  /** The list of the primary key's columns. */
  Envelope keyColumns(String... places) {
    keyColumns = pointers(places);
    return this;
  }

  /**
   * Debezium writes a topic per table, with the primary key as the record key, and these letters.
   */
  Envelope ofDebezium(String connectorPlace) {
    connector = JsonPointer.compile(connectorPlace);
    return words(Operation.INSERT, "c")
        .words(Operation.DUMP, "r")
        .words(Operation.UPDATE, "u")
        .words(Operation.DELETE, "d")
        .words(Operation.TRUNCATE, "t")
        .words(Operation.NOTHING, "m")
        .mayBePostgres();
  }

  Envelope mayBePostgres() {
    mayBePostgres = true;
    return wholeRows("set the table's REPLICA IDENTITY to FULL");
  }

  /** What makes the producer write every column of both rows. */
  Envelope wholeRows(String cure) {
    wholeRows = cure;
    return this;
  }

  private static List<JsonPointer> pointers(String... places) {
    return Stream.of(places).map(JsonPointer::compile).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
