package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.core.Center;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Question;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a query's settings. Their ranges are the operator's to check. */
final class Questions {
  private Questions() {}

  static Question<double[]> read(JsonNode record) throws BadRecord {

    Long k = whole(record, "k");
    Long outliers = whole(record, "outliers");
    Long effort = whole(record, "effort");
    return new Question<>(
        k == null ? null : narrow(k),
        real(record, "epsilon"),
        algorithm(record.path("algorithm")),
        outliers == null ? null : narrow(outliers),
        effort == null ? null : narrow(effort),
        whole(record, "budget"),
        places(record.path("from")),
        centers(record, "fixed"),
        centers(record, "candidates"),
        real(record, "within"),
        real(record, "gap"),
        real(record, "cover"),
        real(record, "reach"));
  }

  private static @Nullable Double real(JsonNode record, String name) throws BadRecord {
    return isAbsent(record.path(name)) ? null : FieldReader.EVENTS.number(record.path(name), name);
  }

  /** Takes points, or objects with a point and an id, as snapshots list their centers. */
  private static @Nullable List<Center<double[]>> centers(JsonNode record, String name)
      throws BadRecord {
    JsonNode list = record.path(name);
    if (isAbsent(list)) {
      return null;
    }
    List<Center<double[]>> centers = new ArrayList<>();
    for (JsonNode place : list.isArray() ? list : List.of(MissingNode.getInstance())) {
      JsonNode point = place.isObject() ? place.path("point") : place;
      if (!point.isArray()) {
        throw new BadRecord(
            Reason.BAD_QUERY,
            "\""
                + name
                + "\" must be an array of points, such as [[1, 2]] or [{\"id\": \"a\", \"point\": [1, 2]}]");
      }
      centers.add(
          new Center<>(
              FieldReader.name(place.get("id"), "id"),
              FieldReader.EVENTS.coordinates(point, name)));
    }
    return centers;
  }

  private static boolean isAbsent(JsonNode node) {
    return node.isMissingNode() || node.isNull();
  }

  private static int narrow(long value) {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value));
  }

  private static @Nullable Long whole(JsonNode record, String name) throws BadRecord {
    if (isAbsent(record.path(name))) {
      return null;
    }
    double value = FieldReader.EVENTS.number(record.path(name), name);
    if (value != Math.rint(value)) {
      throw new BadRecord(Reason.BAD_QUERY, name + " must be a whole number, not " + value);
    }
    return (long) value;
  }

  private static @Nullable Algorithm algorithm(JsonNode node) throws BadRecord {
    if (isAbsent(node)) {
      return null;
    }
    for (Algorithm algorithm : Algorithm.values()) {
      if (algorithm.toString().equalsIgnoreCase(node.asText())) {
        return algorithm;
      }
    }
    throw new BadRecord(
        Reason.BAD_QUERY,
        "unknown algorithm " + node + "; use one of " + Arrays.toString(Algorithm.values()));
  }

  private static List<double[]> places(JsonNode from) throws BadRecord {
    List<double[]> places = new ArrayList<>();
    for (JsonNode place : from) {
      if (!place.isArray()) {
        throw new BadRecord(
            Reason.BAD_QUERY, "\"from\" must be an array of points, such as [[1, 2]]");
      }
      places.add(FieldReader.EVENTS.coordinates(place, "from"));
    }
    return places;
  }
}
