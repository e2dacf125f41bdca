package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.BadRecord;
import java.io.Serializable;

/** Turns the bytes of a topic's record into JSON. */
public interface MessageDecoder extends Serializable {
  JsonNode value(byte[] bytes) throws BadRecord;

  /** Returns a key as JSON or text if it is in a wire format, and otherwise as it is. */
  byte[] key(byte[] bytes) throws BadRecord;
}
