package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.model.Origin;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a record besides its value.
 *
 * @param origin where it stands in its source
 * @param autoId the id of an insert that has none
 * @param recordKey the Kafka record's key, parsed when first needed
 * @param time the time of a record that names none
 */
public record RecordContext(
    Origin origin, Supplier<String> autoId, Supplier<JsonNode> recordKey, long time) {

  /** For a record from a file. */
  public static RecordContext of(Origin origin, Supplier<String> autoId) {
    return new RecordContext(origin, autoId, MissingNode::getInstance, NO_TIME);
  }

  @Nullable JsonNode find(@Nullable FieldPath path, JsonNode record) {
    return path == null ? null : path.in(path.inRecordKey() ? recordKey.get() : record);
  }
}
