package io.kcenter.formats.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import org.jspecify.annotations.Nullable;

/** One record as read: its text, and either its value or why it has none. */
public record DecodedRecord(RawRecord raw, JsonNode value, @Nullable BadRecord fault) {

  /** Returns a record of a binary format. It has no text until a reject needs some. */
  public static DecodedRecord of(long row, JsonNode value) {
    return new DecodedRecord(new RawRecord(row, "", false), value, null);
  }

  public String text() {
    return raw.text().isEmpty() && fault == null ? value.toString() : raw.text();
  }

  public static DecodedRecord faulty(RawRecord raw, BadRecord fault) {
    return new DecodedRecord(raw, MissingNode.getInstance(), fault);
  }

  static DecodedRecord json(RawRecord raw, JsonInput json) {
    try {
      return raw.tooLarge()
          ? faulty(raw, BadRecord.tooLarge(json.mostBytes()))
          : new DecodedRecord(raw, json.parse(raw.text()), null);
    } catch (BadRecord e) {
      return faulty(raw, e);
    }
  }
}
