package io.kcenter.formats.parse;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/**
 * Reads geometries: WKT and EWKT, WKB and EWKB, GeoJSON, and Debezium's PostGIS values. A line or a
 * polygon gives its centroid. A third coordinate is an altitude, and is left out.
 */
final class Geometries {
  private static final Pattern WKT =
      Pattern.compile(
          "(?is)(?:SRID=(\\d{1,9});\\s*+)?((?:MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\\s*+(?:ZM|Z|M)?\\s*+(?:EMPTY|\\(.*\\))");
  private static final Pattern HEX_WKB = Pattern.compile("(?:\\\\x|0x)?(0[01]\\p{XDigit}{40,}+)");
  private static final Set<String> GEOJSON_TYPES =
      Set.of(
          "Point",
          "MultiPoint",
          "LineString",
          "MultiLineString",
          "Polygon",
          "MultiPolygon",
          "GeometryCollection");
  private static final String FIRST_CHARACTERS = "\\0SMPLG";
  private static final int WKB_POINT = 1;
  private static final int WKB_COLLECTION = 7;
  private static final int LONGEST_QUOTE = 100;

  /** A shape with longitudes beyond this on both sides may cross 180. */
  private static final int NEAR_ANTIMERIDIAN = 150;

  private static final GeometryFactory SHAPES = new GeometryFactory();

  private Geometries() {}

  /** Returns null for a value that is no geometry. */
  static @Nullable PointCell read(JsonNode value) throws BadRecord {
    if (value instanceof BinaryNode binary) {
      return wkb(binary.binaryValue(), 0);
    }
    if (value.isObject()) {
      return value.has("wkb") ? postgis(value) : geoJson(value);
    }
    String text = value.isTextual() ? value.textValue().strip() : "";
    if (text.startsWith("{\"") || text.startsWith("{ \"")) {
      return text.contains("\"coordinates\"") ? geoJson(JsonInput.DEFAULT.parse(text)) : null;
    }
    if (text.isEmpty() || FIRST_CHARACTERS.indexOf(Character.toUpperCase(text.charAt(0))) < 0) {
      return null;
    }
    Matcher hex = HEX_WKB.matcher(text);
    if (hex.matches() && hex.group(1).length() % 2 == 0) {
      return wkb(HexFormat.of().parseHex(hex.group(1)), 0);
    }
    Matcher wkt = WKT.matcher(text);
    return wkt.matches() ? wkt(text, wkt) : null;
  }

  private static PointCell noPoint(int srid) {
    return new PointCell(PointCell.Kind.GEOMETRY, new double[0], srid);
  }

  private static @Nullable PointCell geoJson(JsonNode geometry) throws BadRecord {
    String type = geometry.path("type").asText();
    if (!GEOJSON_TYPES.contains(type)
        || !(geometry.has("coordinates") || geometry.has("geometries"))) {
      return null;
    }
    JsonNode all = geometry.path("coordinates");
    int srid = CoordinateSystems.declaredBy(geometry);
    if (type.endsWith("Point")) {
      JsonNode point =
          type.equals("Point") ? all : all.size() == 1 ? all.path(0) : MissingNode.getInstance();
      return point.size() < 2 ? noPoint(srid) : placeOf(SHAPES.createPoint(position(point)), srid);
    }
    List<Geometry> parts = new ArrayList<>();
    try {
      for (JsonNode part : type.startsWith("Multi") ? all : List.of(all)) {
        parts.add(
            type.endsWith("Polygon")
                ? polygon(part)
                : SHAPES.createLineString(positions(part, false)));
      }
    } catch (IllegalArgumentException e) {
      throw new BadRecord(
          Reason.BAD_FIELD, "the geometry is no valid " + type + ": " + e.getMessage());
    }
    return placeOf(SHAPES.buildGeometry(parts), srid);
  }

  private static Coordinate position(JsonNode position) throws BadRecord {
    return new Coordinate(
        FieldReader.EVENTS.number(position.path(0), "longitude"),
        FieldReader.EVENTS.number(position.path(1), "latitude"));
  }

  private static Coordinate[] positions(JsonNode list, boolean isRing) throws BadRecord {
    CoordinateList positions = new CoordinateList();
    for (JsonNode position : list) {
      positions.add(position(position), true);
    }
    if (isRing) {
      positions.closeRing();
    }
    return positions.toCoordinateArray();
  }

  private static Geometry polygon(JsonNode rings) throws BadRecord {
    LinearRing[] holes = new LinearRing[Math.max(0, rings.size() - 1)];
    for (int i = 0; i < holes.length; i++) {
      holes[i] = SHAPES.createLinearRing(positions(rings.path(i + 1), true));
    }
    return SHAPES.createPolygon(SHAPES.createLinearRing(positions(rings.path(0), true)), holes);
  }

  private static @Nullable PointCell postgis(JsonNode value) throws BadRecord {
    try {
      byte[] bytes = value.get("wkb").binaryValue();
      return bytes == null ? null : wkb(bytes, value.path("srid").asInt());
    } catch (IOException e) {
      throw new BadRecord(Reason.BAD_FIELD, "wkb is not in Base64");
    }
  }

  /** Collections are not parsed, since they can nest without end. */
  private static PointCell wkt(String text, Matcher parts) throws BadRecord {
    int srid = parts.group(1) == null ? 0 : Integer.parseInt(parts.group(1));
    if (parts.group(3) == null) {
      return noPoint(srid);
    }
    try {
      return placeOf(new WKTReader().read(text.substring(parts.start(2))), srid);
    } catch (ParseException | IllegalArgumentException e) {
      throw new BadRecord(
          Reason.BAD_FIELD,
          "\""
              + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
              + "\" is not valid WKT: "
              + e.getMessage());
    }
  }

  private static @Nullable PointCell wkb(byte[] bytes, int declaredSrid) throws BadRecord {
    if (bytes.length < 9 || (bytes[0] != 0 && bytes[0] != 1)) {
      return null;
    }
    int code =
        ByteBuffer.wrap(bytes, 1, 4)
                .order(bytes[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .getInt()
            & 0x1FFF_FFFF;
    if (code >= 4000 || code % 1000 < WKB_POINT || code % 1000 > WKB_COLLECTION) {
      return null;
    }
    if (code % 1000 == WKB_COLLECTION) {
      return noPoint(declaredSrid);
    }
    try {
      Geometry geometry = new WKBReader().read(bytes);
      return placeOf(geometry, geometry.getSRID() != 0 ? geometry.getSRID() : declaredSrid);
    } catch (ParseException | IllegalArgumentException | StackOverflowError e) {
      // The library follows parts within parts before it checks that they may be there.
      throw new BadRecord(
          Reason.BAD_FIELD,
          "the geometry is not valid WKB: "
              + requireNonNullElse(e.getMessage(), "it nests too deeply"));
    }
  }

  private static PointCell placeOf(Geometry geometry, int srid) {
    if (geometry.isEmpty() || (geometry.getDimension() == 0 && geometry.getNumPoints() > 1)) {
      return noPoint(srid);
    }
    boolean isShape = geometry.getDimension() > 0;
    Coordinate place = isShape ? centroid(geometry) : geometry.getCoordinate();
    return place == null
        ? noPoint(srid)
        : new PointCell(
            PointCell.Kind.GEOMETRY, new double[] {place.getX(), place.getY()}, srid, isShape);
  }

  /** A shape that crosses longitude 180, as Fiji does, is put in one piece first. */
  private static @Nullable Coordinate centroid(Geometry shape) {
    Envelope box = shape.getEnvelopeInternal();
    if (box.getMinX() < -NEAR_ANTIMERIDIAN
        && box.getMaxX() > NEAR_ANTIMERIDIAN
        && new Envelope(-180.001, 180.001, -90, 90).covers(box)) {
      Geometry joined = shape.copy();
      joined.apply(
          (CoordinateFilter)
              position ->
                  position.setX(position.getX() < 0 ? position.getX() + 360 : position.getX()));
      joined.geometryChanged();
      double width = joined.getEnvelopeInternal().getWidth();
      Coordinate middle = joined.getCentroid().getCoordinate();
      if (width > 0 && width < 180 && middle != null) {
        return new Coordinate(
            middle.getX() > 180 ? middle.getX() - 360 : middle.getX(), middle.getY());
      }
    }
    return shape.getCentroid().getCoordinate();
  }
}
