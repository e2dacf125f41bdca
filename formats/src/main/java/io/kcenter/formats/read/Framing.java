package io.kcenter.formats.read;

import static java.util.Objects.requireNonNull;

import io.kcenter.formats.parse.JsonInput;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to cut an input into records.
 *
 * @param bytes the input
 * @param encoding null for UTF-8 with a fallback
 * @param format never AUTO
 * @param table the layout, if it is a table
 * @param json the limits on a record
 */
public record Framing(
    InputBytes bytes,
    @Nullable String encoding,
    InputFormat format,
    TableReader.@Nullable Layout table,
    JsonInput json)
    implements Serializable {

  public Framing withTable(TableReader.Layout layout) {
    return new Framing(bytes, encoding, format, layout, json);
  }

  public TextInput preview() throws IOException {
    return new TextInput(bytes.preview(), encoding, line -> {});
  }

  TextInput open(Consumer<String> notices) throws IOException {
    return new TextInput(
        bytes.open(),
        encoding,
        line ->
            notices.accept(
                bytes.name()
                    + ":"
                    + line
                    + " is not UTF-8; reading such bytes as windows-1252 (--encoding names another code page)"));
  }

  public RecordReader records(TextInput text) {
    return switch (format) {
      case CSV -> new TableReader(text, requireNonNull(table), json.mostBytes());
      case JSON, GEOJSON -> new JsonDocumentReader(text, json, format == InputFormat.GEOJSON);
      default -> RecordReader.jsonLines(text, json);
    };
  }

  public List<DecodedRecord> sample() throws IOException {
    try (TextInput text = preview()) {
      return records(text).sample();
    }
  }
}
