package io.kcenter.formats.detect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.detect.TableGuess.Sampled;
import io.kcenter.formats.envelope.ChangeMessage;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.parse.Fields;
import io.kcenter.formats.parse.RowNames;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Weighs what a topic's record keys say of its ids, which a file cannot show.
 *
 * @param messages the sample as it came, with a null node for each tombstone
 */
record RecordKeyGuess(FieldNames names, List<Sampled> rows, List<Sampled> messages) {
  FieldGuess applyTo(FieldGuess guess) {
    Fields found = guess.fields();
    // A topic may hold other tables too, so a row with a point is the one to go by.
    Sampled change =
        rows.stream()
            .filter(row -> ChangeMessage.in(row.record()) != null)
            .max(
                Comparator.comparing(
                    row -> found.point().get(0).in(JsonFields.rowOf(row.record())) != null))
            .orElse(null);
    if (change != null) {
      return guess.withFields(ofChanges(found, change));
    }
    return names.id() == null && keysNameRows(found)
        ? guess
            .withFields(found.withIdAndKey(FieldPath.KEY, found.key()))
            .withNotices(List.of(RowNames.KEYS_NAME_ROWS))
        : guess.withNotices(
            names.id() == null && found.key() == null ? doubts(found.id()) : List.of());
  }

  /** A record key may name the row, or only choose its partition. */
  private List<String> doubts(@Nullable FieldPath id) {
    List<JsonNode> keys =
        rows.stream()
            .filter(row -> !row.record().has("op"))
            .map(RecordKeyGuess::keyOf)
            .filter(key -> !key.isMissingNode())
            .toList();
    boolean mayNameRows =
        id == null
            ? Set.copyOf(keys).size() < keys.size()
            : !keys.isEmpty()
                && keys.stream()
                    .allMatch(
                        key ->
                            key.size() > 1 && id.in(key) != null && !key.has(RowNames.ROUTED_FROM));
    return mayNameRows
        ? List.of(
            (id == null
                    ? "record keys repeat, but each record is a point of its own"
                    : id + " is only a part of the record keys")
                + "; if those name the rows, pass --id-field @key")
        : List.of();
  }

  /** Where a change log has a primary key, a column such as vehicle_id is not taken for the id. */
  private Fields ofChanges(Fields found, Sampled change) {
    Fields own = names.over(Fields.EVENTS, FieldPath::parse);
    boolean isKeyed =
        requireNonNull(ChangeMessage.in(change.record())).isDebeziums()
            || FieldReader.EVENTS.isRowKey(keyOf(change), JsonFields.rowOf(change.record()));
    boolean showsKey = own.keyRequired() || Objects.equals(found.key(), own.key());
    Fields fields =
        found.withIdAndKey(isKeyed ? own.id() : found.id(), showsKey ? own.key() : null);
    return names.id() == null
        ? JsonFields.withDeclaredKey(fields, change.record(), change.context().recordKey())
        : fields;
  }

  private boolean keysNameRows(Fields found) {
    FieldReader values = FieldReader.EVENTS.withFields(found);
    List<Sampled> keyed =
        rows.stream()
            .filter(row -> !keyOf(row).isMissingNode() && !row.record().has("op"))
            .toList();
    boolean areStructs =
        !keyed.isEmpty()
            && keyed.stream().allMatch(row -> values.isRowKey(keyOf(row), row.record()));
    FieldPath id = found.id();
    if (id == null) {
      return areStructs
          || (found.key() == null && rows.size() <= messages.size() && hasTombstoneOfAny(keyed));
    }
    // The id column is only a part of the key if the same id stands in two keys.
    Set<JsonNode> keys = keyed.stream().map(RecordKeyGuess::keyOf).collect(Collectors.toSet());
    return areStructs
        && found.key() == null
        && keys.stream().allMatch(key -> id.in(key) != null && !key.has(RowNames.ROUTED_FROM))
        && keys.stream().map(id::in).distinct().count() < keys.size();
  }

  private boolean hasTombstoneOfAny(List<Sampled> keyed) {
    Set<JsonNode> deleted =
        messages.stream()
            .filter(message -> message.record().isNull())
            .map(RecordKeyGuess::keyOf)
            .collect(Collectors.toSet());
    return keyed.stream().anyMatch(row -> deleted.contains(keyOf(row)));
  }

  private static JsonNode keyOf(Sampled sampled) {
    return sampled.context().recordKey().get();
  }
}
