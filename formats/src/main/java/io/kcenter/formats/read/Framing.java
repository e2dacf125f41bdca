package io.kcenter.formats.read;

import static java.util.Objects.requireNonNull;

import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.parse.RecordsPath;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * How to cut an input into records.
 *
 * @param bytes the input
 * @param encoding null for UTF-8 with a fallback
 * @param format never AUTO
 * @param table the layout, if it is a table or a list of words
 * @param records where a JSON document keeps its records
 * @param json the limits on a record
 */
public record Framing(
    InputBytes bytes,
    @Nullable String encoding,
    InputFormat format,
    TableReader.@Nullable Layout table,
    RecordsPath records,
    JsonInput json)
    implements Serializable {
  public Framing withTable(InputFormat kind, TableReader.Layout layout) {
    return new Framing(bytes, encoding, kind, layout, records, json);
  }

  public Framing withRecords(RecordsPath path) {
    return new Framing(bytes, encoding, InputFormat.JSON, table, path, json);
  }

  /** Opens as much text as can be read without using up a stream. */
  public TextInput previewText() throws IOException {
    return new TextInput(bytes.preview(), encoding, line -> {});
  }

  /** Opens as many records as can be read without using up a stream. */
  public RecordReader preview() throws IOException {
    return read(bytes.preview(), line -> {});
  }

  RecordReader open(Consumer<String> notices) throws IOException {
    return read(
        bytes.open(),
        line ->
            notices.accept(
                bytes.name()
                    + ":"
                    + line
                    + " is not UTF-8; reading such bytes as windows-1252 (--encoding names another code page)"));
  }

  private RecordReader read(InputStream in, LongConsumer onLegacyByte) throws IOException {
    RecordReader reader;
    try {
      reader = reader(in, new TextInput(in, encoding, onLegacyByte));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
    return new RecordReader() {
      @Override
      public @Nullable DecodedRecord next() throws IOException {
        return reader.next();
      }

      @Override
      public void close() throws IOException {
        try (in) {
          reader.close();
        }
      }
    };
  }

  private RecordReader reader(InputStream in, TextInput text) throws IOException {
    return switch (format) {
      case CSV -> new TableReader(text, requireNonNull(table), json.mostBytes());
      case WORDS -> new WordVectorReader(text, requireNonNull(table), json.mostBytes());
      case JSON, GEOJSON, COLUMNS ->
          records.shape() == RecordsPath.Shape.COLUMNS
              ? new JsonColumnsReader(text, json)
              : new JsonDocumentReader(text, json, records);
      case GPX -> MapFiles.gpx(new XmlInput(text, json));
      case KML -> MapFiles.kml(new XmlInput(text, json));
      case PLY, PCD, OBJ, OFF, TSPLIB -> new VertexReader(in, format, json.mostBytes());
      case NPY -> NpzIds.addTo(new NpyReader(in, bytes.name(), json.mostBytes()), bytes);
      case PARQUET -> FileFormat.of(format).open(bytes.file(), json);
      case AUTO, JSONL, DEBEZIUM -> RecordReader.jsonLines(text, json);
    };
  }

  public List<DecodedRecord> sample() throws IOException {
    try (RecordReader reader = preview()) {
      return reader.sample();
    }
  }
}
