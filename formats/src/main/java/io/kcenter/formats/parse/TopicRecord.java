package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.model.Origin;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A record of a topic, as far as reading it needs.
 *
 * @param value null for a tombstone
 * @param timestamp negative if it has none
 * @param keySchema the header in which newer Confluent serializers can name the key's schema
 * @param valueSchema that of the value
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TopicRecord(
    String topic,
    int partition,
    long offset,
    byte @Nullable [] key,
    byte @Nullable [] value,
    long timestamp,
    byte @Nullable [] keySchema,
    byte @Nullable [] valueSchema) {
  public Origin origin() {
    return originAt(topic, partition, offset);
  }

  public static Origin originAt(String topic, int partition, long offset) {
    return new Origin(topic + "/" + partition, offset);
  }

  /** Returns its context. The key is the one that a decoder has made plain. */
  public RecordContext context(
      byte @Nullable [] plainKey, JsonInput json, long time, Consumer<String> notices) {
    Origin origin = origin();
    JsonNode[] parsed = new JsonNode[1];
    return new RecordContext(
        origin,
        topic,
        origin::toString,
        () -> {
          parsed[0] = parsed[0] != null ? parsed[0] : RecordKeys.parse(plainKey, json);
          return parsed[0];
        },
        time,
        notices);
  }
}
