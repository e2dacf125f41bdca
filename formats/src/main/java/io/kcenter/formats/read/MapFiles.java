package io.kcenter.formats.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.read.XmlInput.Element;
import io.kcenter.formats.scalar.DecimalMark;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the places in GPX and KML. */
final class MapFiles {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern COMMA = Pattern.compile("\\s*+,\\s*+");

  private MapFiles() {}

  /** Waypoints, route points and track points, each with its time if it has one. */
  static RecordReader gpx(XmlInput xml) {
    return () ->
        xml.next(
            Set.of("wpt", "rtept", "trkpt"),
            point ->
                withTexts(
                    point,
                    NODES
                        .objectNode()
                        .put("lat", point.attributes().get("lat"))
                        .put("lon", point.attributes().get("lon"))));
  }

  /** Placemarks, as GeoJSON features. */
  static RecordReader kml(XmlInput xml) {
    return () -> xml.next(Set.of("Placemark"), MapFiles::feature);
  }

  private static ObjectNode withTexts(Element parent, ObjectNode record) {
    parent.children().stream()
        .filter(child -> !child.content().isEmpty())
        .forEach(child -> record.put(child.name(), child.text().toString()));
    return record;
  }

  private static JsonNode feature(Element placemark) throws BadRecord {
    ObjectNode properties = withTexts(placemark, NODES.objectNode());
    placemark
        .all("TimeStamp")
        .flatMap(stamp -> stamp.all("when"))
        .forEach(when -> properties.put("time", when.content()));
    Stream.concat(placemark.all("Data"), placemark.all("SimpleData"))
        .forEach(
            data ->
                properties.put(
                    data.attributes().getOrDefault("name", "data"),
                    data.all("value").findFirst().orElse(data).content()));
    ObjectNode feature = NODES.objectNode().put("type", "Feature");
    feature.set("properties", properties);
    return feature.set("geometry", geometry(placemark));
  }

  /** A single point beside a shape is where its label stands, and is taken for it. */
  private static JsonNode geometry(Element placemark) throws BadRecord {
    List<Element> points = placemark.all("Point").toList();
    List<Element> polygons = placemark.all("Polygon").toList();
    List<Element> lines =
        Stream.of("LineString", "LinearRing", "Track").flatMap(placemark::all).toList();
    ObjectNode geometry = NODES.objectNode();
    ArrayNode coordinates = geometry.putArray("coordinates");
    if (points.size() == 1) {
      return geometry
          .put("type", "Point")
          .set(
              "coordinates",
              positions(points.get(0)).path(0).isArray()
                  ? positions(points.get(0)).get(0)
                  : coordinates);
    }
    for (Element polygon : polygons) {
      ArrayNode rings = coordinates.addArray();
      for (Element ring :
          Stream.of("outerBoundaryIs", "innerBoundaryIs")
              .flatMap(polygon::all)
              .flatMap(boundary -> boundary.all("LinearRing"))
              .toList()) {
        rings.add(positions(ring));
      }
    }
    for (Element line : polygons.isEmpty() ? lines : List.<Element>of()) {
      coordinates.add(positions(line));
    }
    return geometry.put("type", polygons.isEmpty() ? "MultiLineString" : "MultiPolygon");
  }

  /**
   * Positions are parted by blanks and their numbers by commas, but a track has an element for
   * each, with blanks in it.
   */
  private static ArrayNode positions(Element shape) throws BadRecord {
    List<String> tuples =
        Stream.concat(
                shape
                    .all("coordinates")
                    .flatMap(
                        list ->
                            BLANKS.splitAsStream(
                                COMMA
                                    .matcher(BLANKS.matcher(list.content()).replaceAll(" "))
                                    .replaceAll(","))),
                shape.all("coord").map(coord -> BLANKS.matcher(coord.content()).replaceAll(",")))
            .toList();
    ArrayNode positions = NODES.arrayNode();
    for (String tuple : tuples) {
      ArrayNode position = positions.addArray();
      for (String number : tuple.split(",", 0)) {
        position.add(DecimalMark.POINT.parse(number, "a coordinate"));
      }
    }
    return positions;
  }
}
