package io.kcenter.formats.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.read.VertexHeader.Items;
import io.kcenter.formats.read.VertexHeader.Property;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the vertices of PLY, PCD, OBJ, OFF and TSPLIB, each as an object of its properties. Faces
 * are no points, and are left alone.
 */
final class VertexReader implements RecordReader {
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private final PushbackInputStream bytes;
  private final DataInputStream in;
  private final InputFormat format;
  private final int mostBytes;
  private final VertexHeader header;
  private final Items vertices;
  private long line;
  private long read;

  VertexReader(InputStream input, InputFormat format, int mostBytes) throws IOException {
    bytes = new PushbackInputStream(input);
    in = new DataInputStream(bytes);
    this.format = format;
    this.mostBytes = mostBytes;
    header = VertexHeader.read(format, this::words);
    vertices = header.lists().get(header.lists().size() - 1);
    for (Items before : header.lists().subList(0, header.lists().size() - 1)) {
      for (long i = 0; i < before.count() && !before.properties().isEmpty(); i++) {
        JsonNode unused = item(before.properties());
      }
    }
  }

  /** Returns the next byte, with any line ending as one. */
  private int character() throws IOException {
    int unit = bytes.read();
    int next = unit == '\r' ? bytes.read() : '\n';
    if (next >= 0 && next != '\n') {
      bytes.unread(next);
    }
    return unit == '\r' ? '\n' : unit;
  }

  /** Returns the words of the next line that is neither blank nor a comment. */
  private List<String> words() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int unit = character(); ; unit = character()) {
      if (unit >= 0 && unit != '\n') {
        text.append((char) unit);
        if (text.length() > mostBytes) {
          throw new IOException(
              "line " + (line + 1) + " is larger than " + mostBytes + " bytes (--max-record-size)");
        }
        continue;
      }
      line++;
      String content = text.toString().replace("\u00ef\u00bb\u00bf", "").strip();
      if (!content.isEmpty() && !content.startsWith("#")) {
        return List.of(BLANKS.split(content, 0));
      }
      if (unit < 0) {
        throw new EOFException();
      }
      text.setLength(0);
    }
  }

  @Override
  public @Nullable DecodedRecord next() throws IOException {
    if (read >= vertices.count()) {
      return null;
    }
    read++;
    try {
      JsonNode vertex = item(vertices.properties());
      return DecodedRecord.of(header.order() == null ? line : read, vertex);
    } catch (EOFException e) {
      BadRecord cut =
          new BadRecord(
              Reason.MALFORMED, "the file ends in vertex " + read + " of " + vertices.count());
      long place = header.order() == null ? line : read;
      read = vertices.count();
      return vertices.count() == VertexHeader.UNCOUNTED
          ? null
          : DecodedRecord.faulty(new RawRecord(place, "...", false), cut);
    }
  }

  private JsonNode item(List<Property> properties) throws IOException {
    ByteOrder order = header.order();
    return order == null ? inText(properties) : inBytes(properties, order);
  }

  private JsonNode inText(List<Property> properties) throws IOException {
    List<String> words = words();
    while (format == InputFormat.OBJ && !words.get(0).equals("v")) {
      words = words();
    }
    ObjectNode item = JsonNodeFactory.instance.objectNode();
    int at = format == InputFormat.OBJ ? 1 : 0;
    for (Property property : properties) {
      String word = at < words.size() ? words.get(at++) : null;
      if (property.length() == null) {
        item.put(property.name(), word);
      } else {
        at = word != null && word.matches("\\d{1,6}") ? at + Integer.parseInt(word) : words.size();
      }
    }
    return item;
  }

  private JsonNode inBytes(List<Property> properties, ByteOrder order) throws IOException {
    ObjectNode item = JsonNodeFactory.instance.objectNode();
    for (Property property : properties) {
      NumberType length = property.length();
      if (length == null) {
        item.put(property.name(), number(property.type(), order));
      } else {
        in.skipNBytes(Math.max(0, (int) number(length, order)) * (long) property.type().bytes());
      }
    }
    return item;
  }

  private double number(NumberType type, ByteOrder order) throws IOException {
    byte[] bytes = new byte[type.bytes()];
    in.readFully(bytes);
    return type.read(ByteBuffer.wrap(bytes).order(order));
  }
}
