package io.kcenter.formats.read;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import java.io.FilterReader;
import java.io.IOException;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads the waypoints, route points and track points of a GPX file, each with its time if it has
 * one.
 */
final class GpxReader implements RecordReader {
  private static final Set<String> POINTS = Set.of("wpt", "rtept", "trkpt");
  private static final int PARSER_BUFFER = 16 * 1024;

  private final XMLStreamReader xml;
  private final JsonInput limits;

  /**
   * Characters that the parser has taken for its current token; it holds an attribute or a comment
   * whole.
   */
  private long taken;

  private int depth;

  GpxReader(TextInput in, JsonInput limits) throws IOException {
    this.limits = limits;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    // A file must not make the reader open others, or expand entities.
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      xml =
          factory.createXMLStreamReader(
              new FilterReader(in.asReader()) {
                @Override
                public int read(char[] buffer, int offset, int length) throws IOException {
                  int count = super.read(buffer, offset, length);
                  taken += count;
                  if (taken > (long) limits.mostBytes() + PARSER_BUFFER) {
                    throw new IOException(
                        "a tag is larger than "
                            + limits.mostBytes()
                            + " bytes (--max-record-size)");
                  }
                  return count;
                }
              });
    } catch (XMLStreamException e) {
      throw broken(e);
    }
  }

  /** XML cannot be read on from a fault, so the rest of the file is refused rather than dropped. */
  private static IOException broken(XMLStreamException e) {
    String place = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber();
    return new IOException(
        "it is not valid XML"
            + place
            + ": "
            + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""),
        e);
  }

  @Override
  public @Nullable DecodedRecord next() throws IOException {
    try {
      while (xml.hasNext()) {
        if (advance() == XMLStreamConstants.START_ELEMENT && POINTS.contains(name())) {
          return point();
        }
      }
      return null;
    } catch (XMLStreamException e) {
      throw broken(e);
    }
  }

  private String name() {
    return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
  }

  private int advance() throws XMLStreamException, IOException {
    taken = 0;
    int event = xml.next();
    depth +=
        event == XMLStreamConstants.START_ELEMENT
            ? 1
            : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
    if (depth > limits.mostDepth()) {
      throw new IOException(
          "it is nested deeper than " + limits.mostDepth() + " levels (--max-json-depth)");
    }
    return event;
  }

  private DecodedRecord point() throws XMLStreamException, IOException {
    long line = xml.getLocation().getLineNumber();
    ObjectNode point =
        JsonNodeFactory.instance
            .objectNode()
            .put("lat", xml.getAttributeValue(null, "lat"))
            .put("lon", xml.getAttributeValue(null, "lon"));
    String child = "";
    long size = 0;
    for (int own = depth; depth >= own; ) {
      int event = advance();
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
        child = event == XMLStreamConstants.START_ELEMENT && depth == own + 1 ? name() : "";
      } else if (xml.isCharacters() && !child.isEmpty() && !xml.isWhiteSpace()) {
        size += child.length() + xml.getTextLength();
        if (size <= limits.mostBytes()) {
          point.put(child, point.path(child).asText("") + xml.getText());
        }
      }
    }
    return size <= limits.mostBytes()
        ? DecodedRecord.of(line, point)
        : DecodedRecord.faulty(
            new RawRecord(line, "...", true), BadRecord.tooLarge(limits.mostBytes()));
  }
}
