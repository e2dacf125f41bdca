package io.kcenter.formats.envelope;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Set;

/** MongoDB's documents, which Debezium writes into strings as extended JSON. */
final class MongoDocuments {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<String> TYPE_TAGS =
      Set.of(
          "$oid", "$uuid", "$date", "$numberInt", "$numberLong", "$numberDouble", "$numberDecimal");

  private MongoDocuments() {}

  /**
   * Returns the plain JSON of a string that holds a document or an id, and any other value as it
   * is.
   */
  static JsonNode read(JsonNode value) {
    try {
      return value.isTextual() ? withoutTags(JSON.readTree(value.textValue())) : value;
    } catch (JsonProcessingException noJson) {
      return value;
    }
  }

  private static JsonNode withoutTags(JsonNode node) {
    if (node instanceof ObjectNode object) {
      if (object.size() == 1 && TYPE_TAGS.contains(object.fieldNames().next())) {
        return withoutTags(object.elements().next());
      }
      object.properties().forEach(field -> field.setValue(withoutTags(field.getValue())));
    } else if (node instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, withoutTags(array.get(i)));
      }
    }
    return node;
  }

  /**
   * Returns the _id in a record key. One that is a document itself, such as a UUID, becomes its
   * JSON.
   */
  static JsonNode id(JsonNode recordKey) {
    return asName(read(recordKey.path("id")));
  }

  static JsonNode asName(JsonNode id) {
    return id.isContainerNode() ? TextNode.valueOf(id.toString()) : id;
  }
}
