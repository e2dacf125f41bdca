package io.kcenter.formats.read;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import java.io.FilterReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Steps through XML within the limits on a record. It opens no other file, and expands no entity of
 * the file's own.
 */
public final class XmlInput {
  private static final int PARSER_BUFFER = 16 * 1024;

  private final XMLStreamReader xml;
  private final JsonInput limits;

  /**
   * Characters that the parser has taken for its current token; it holds an attribute or a comment
   * whole.
   */
  private long taken;

  private int depth;

  public XmlInput(TextInput in, JsonInput limits) throws IOException {
    this.limits = limits;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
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

  /** Moves to the next tag or piece of text, and returns false at the end. */
  public boolean advance() throws IOException {
    try {
      if (!xml.hasNext()) {
        return false;
      }
      taken = 0;
      xml.next();
    } catch (XMLStreamException e) {
      throw broken(e);
    }
    depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
    if (depth > limits.mostDepth()) {
      throw new IOException(
          "it is nested deeper than " + limits.mostDepth() + " levels (--max-json-depth)");
    }
    return true;
  }

  /** Returns the name of the element that starts here, without its prefix; or nothing. */
  public String started() {
    return xml.isStartElement()
        ? xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1)
        : "";
  }

  /** Returns the piece of text that stands here, or nothing. */
  public String text() {
    return xml.isCharacters() ? xml.getText() : "";
  }

  public @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  /** An element with what it holds. */
  record Element(
      String name, Map<String, String> attributes, StringBuilder text, List<Element> children) {
    /** Returns the elements of a name, at any depth below this one. */
    Stream<Element> all(String wanted) {
      return children.stream()
          .flatMap(child -> child.name.equals(wanted) ? Stream.of(child) : child.all(wanted));
    }

    String content() {
      return text.toString().strip();
    }
  }

  /** Turns an element into a record. */
  interface Reading {
    JsonNode of(Element element) throws BadRecord;
  }

  /** Returns the next element with one of some names as a record, or null at the end. */
  @Nullable DecodedRecord next(Set<String> names, Reading reading) throws IOException {
    while (advance()) {
      if (names.contains(started())) {
        long line = xml.getLocation().getLineNumber();
        try {
          return DecodedRecord.of(line, reading.of(element()));
        } catch (BadRecord e) {
          return DecodedRecord.faulty(new RawRecord(line, "...", true), e);
        }
      }
    }
    return null;
  }

  private Element element() throws IOException, BadRecord {
    Deque<Element> open = new ArrayDeque<>(List.of(opened()));
    Element whole = open.getFirst();
    long size = 0;
    for (int own = depth; advance() && depth >= own; ) {
      size += text().length() + (xml.isStartElement() ? sizeOfTag() : 0);
      if (size > limits.mostBytes()) {
        continue;
      }
      if (xml.isStartElement()) {
        Element child = opened();
        open.getFirst().children().add(child);
        open.push(child);
      } else if (xml.isEndElement()) {
        open.pop();
      } else {
        open.getFirst().text().append(text());
      }
    }
    if (size > limits.mostBytes()) {
      throw BadRecord.tooLarge(limits.mostBytes());
    }
    return whole;
  }

  private long sizeOfTag() {
    return 2L * started().length()
        + IntStream.range(0, xml.getAttributeCount())
            .mapToLong(
                i -> xml.getAttributeLocalName(i).length() + xml.getAttributeValue(i).length())
            .sum();
  }

  private Element opened() {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    return new Element(started(), attributes, new StringBuilder(0), new ArrayList<>());
  }
}
