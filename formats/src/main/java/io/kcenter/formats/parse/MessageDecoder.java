package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.BadRecord;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a topic's record into JSON. */
public interface MessageDecoder extends Serializable {
  /** Returns a null node for a tombstone. */
  JsonNode value(TopicRecord record) throws BadRecord;

  /** Returns a key as JSON or text if it is in a wire format, and otherwise as it is. */
  byte @Nullable [] key(TopicRecord record);
}
