package io.kcenter.formats.parse;

import static io.kcenter.model.Event.NO_TIME;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.model.Origin;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a record besides its value.
 *
 * @param origin where it stands in its source
 * @param topic nothing for a file
 * @param autoId the id of an insert that has none
 * @param recordKey the Kafka record's key, parsed when needed
 * @param time the time of a record that names none
 * @param notices takes lines for the user, and shows each only once
 */
public record RecordContext(
    Origin origin,
    String topic,
    Supplier<String> autoId,
    Supplier<JsonNode> recordKey,
    long time,
    Consumer<String> notices) {
  /** For a record from a file. */
  public static RecordContext of(Origin origin, Supplier<String> autoId, Consumer<String> notices) {
    return new RecordContext(origin, "", autoId, MissingNode::getInstance, NO_TIME, notices);
  }

  RecordContext withRecordKey(JsonNode key) {
    return new RecordContext(origin, topic, autoId, () -> key, time, notices);
  }

  RecordContext withAutoId(String id) {
    return new RecordContext(origin, topic, () -> id, recordKey, time, notices);
  }

  /** Returns notices that pass on each line the first time that it comes. */
  public static Consumer<String> once(Consumer<String> notices) {
    Set<String> said = new HashSet<>();
    return line -> {
      if (said.add(line)) {
        notices.accept(line);
      }
    };
  }

  @Nullable JsonNode find(@Nullable FieldPath path, JsonNode record) {
    return path == null ? null : path.in(path.inRecordKey() ? recordKey.get() : record);
  }
}
