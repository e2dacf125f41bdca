package io.kcenter.formats.detect;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.read.TextInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;

/**
 * The first documents of a JSON input, with long arrays and objects cut short: enough to see where
 * its records are, in little memory.
 */
final class JsonOutline {
  private static final int MOST_DOCUMENTS = 20;
  private static final int MOST_ELEMENTS = 40;
  private static final int MOST_TOP_MEMBERS = 10_000;
  private static final int MOST_MEMBERS = 300;
  private static final int MOST_NODES = 300_000;
  private static final int LONGEST_TEXT = 50_000;

  final List<JsonNode> documents = new ArrayList<>();
  private final IdentityHashMap<JsonNode, Long> fullSizes = new IdentityHashMap<>();
  private long weight;

  JsonOutline(List<JsonNode> parsed) {
    parsed.stream().limit(MOST_DOCUMENTS).forEach(documents::add);
  }

  /**
   * Reads as far as the text is JSON; what is wrong with it is for the reader of the records to
   * say.
   */
  static JsonOutline of(TextInput text, JsonInput json) {
    JsonOutline outline = new JsonOutline(List.of());
    try (JsonParser parser = json.stream(text.asReader())) {
      while (outline.documents.size() < MOST_DOCUMENTS
          && outline.weight < MOST_NODES
          && parser.nextToken() != null) {
        outline.read(parser, outline.documents::add, true);
      }
      // A second document shows that the input is a run of them, even if there is no room for it.
      if (outline.documents.size() == 1 && parser.nextToken() != null) {
        outline.documents.add(outline.documents.get(0));
      }
    } catch (IOException stopsHere) {
      return outline;
    }
    return outline;
  }

  /**
   * Hands a container over before it is filled, so that one that breaks off is kept as far as it
   * goes.
   */
  private void read(JsonParser parser, Consumer<JsonNode> out, boolean isTop) throws IOException {
    JsonToken token = parser.currentToken();
    weight++;
    if (!token.isStructStart()) {
      out.accept(scalar(parser, token));
      return;
    }
    ContainerNode<?> container =
        token == JsonToken.START_ARRAY
            ? JsonNodeFactory.instance.arrayNode()
            : JsonNodeFactory.instance.objectNode();
    out.accept(container);
    long size = 0;
    for (JsonToken next = parser.nextToken();
        next != null && !next.isStructEnd();
        next = parser.nextToken(), size++) {
      String name = container.isObject() ? parser.currentName() : "";
      if (container.isObject()) {
        parser.nextToken();
      }
      int most =
          container.isArray()
              ? (next.isStructStart() ? MOST_ELEMENTS : MOST_MEMBERS)
              : isTop ? MOST_TOP_MEMBERS : MOST_MEMBERS;
      // When room is short, a container keeps one value, to show its kind.
      if (size >= most || (weight > MOST_NODES && size > 0 && !isTop) || weight > 2 * MOST_NODES) {
        parser.skipChildren();
        fullSizes.put(container, size + 1);
      } else {
        read(
            parser,
            container instanceof ObjectNode object
                ? value -> object.set(name, value)
                : ((ArrayNode) container)::add,
            false);
      }
    }
  }

  private JsonNode scalar(JsonParser parser, JsonToken token) throws IOException {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (token == JsonToken.VALUE_STRING) {
      weight += Math.min(parser.getTextLength(), LONGEST_TEXT) / 32;
      return nodes.textNode(parser.getTextLength() <= LONGEST_TEXT ? parser.getText() : "");
    }
    return token.isNumeric()
        ? nodes.numberNode(parser.getDoubleValue())
        : token.isBoolean() ? nodes.booleanNode(parser.getBooleanValue()) : nodes.nullNode();
  }

  /** Returns how many values a container has in the input. */
  long sizeOf(JsonNode container) {
    return fullSizes.getOrDefault(container, (long) container.size());
  }
}
