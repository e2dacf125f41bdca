package io.kcenter.formats.envelope;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A change of one row, whichever envelope it came in.
 *
 * @param before the old row, or a node that is no object
 * @param after the new row, likewise
 */
public record Change(ChangeMessage message, JsonNode before, JsonNode after) {
  /** Returns the new row, or that of a delete. */
  public JsonNode row() {
    return after.isObject() ? after : before;
  }
}
