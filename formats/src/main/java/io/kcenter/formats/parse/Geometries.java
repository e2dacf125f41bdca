package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/**
 * Reads geometries: WKT and EWKT, WKB and EWKB, GeoJSON, and Debezium's PostGIS values. A third
 * coordinate is an altitude, and is left out.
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
  private static final int WKB_POINT = 1;
  private static final int WKB_LAST_TYPE = 7;
  private static final int LONGEST_POINT = 256;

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
    JsonNode point =
        type.equals("MultiPoint") && all.size() == 1
            ? all.get(0)
            : type.equals("Point") ? all : MissingNode.getInstance();
    int srid = CoordinateSystems.declaredBy(geometry);
    return point.size() < 2
        ? noPoint(srid)
        : new PointCell(
            PointCell.Kind.GEOMETRY,
            new double[] {
              FieldReader.EVENTS.number(point.path(0), "longitude"),
              FieldReader.EVENTS.number(point.path(1), "latitude")
            },
            srid);
  }

  private static @Nullable PointCell postgis(JsonNode value) throws BadRecord {
    try {
      byte[] bytes = value.get("wkb").binaryValue();
      return bytes == null ? null : wkb(bytes, value.path("srid").asInt());
    } catch (IOException e) {
      throw new BadRecord(Reason.BAD_FIELD, "wkb is not in Base64");
    }
  }

  private static PointCell wkt(String text, Matcher parts) throws BadRecord {
    int srid = parts.group(1) == null ? 0 : Integer.parseInt(parts.group(1));
    // Only what is short enough to be one point is parsed, which bounds the work.
    if (!"POINT".equalsIgnoreCase(parts.group(3)) || text.length() > LONGEST_POINT) {
      return noPoint(srid);
    }
    try {
      return point(new WKTReader().read(text.substring(parts.start(2))), srid);
    } catch (ParseException | IllegalArgumentException e) {
      throw new BadRecord(Reason.BAD_FIELD, "\"" + text + "\" is not valid WKT: " + e.getMessage());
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
    if (code >= 4000 || code % 1000 < WKB_POINT || code % 1000 > WKB_LAST_TYPE) {
      return null;
    }
    if (code % 1000 != WKB_POINT) {
      return noPoint(declaredSrid);
    }
    try {
      Geometry geometry = new WKBReader().read(bytes);
      return point(geometry, geometry.getSRID() != 0 ? geometry.getSRID() : declaredSrid);
    } catch (ParseException | IllegalArgumentException e) {
      throw new BadRecord(Reason.BAD_FIELD, "the geometry is not valid WKB: " + e.getMessage());
    }
  }

  private static PointCell point(Geometry geometry, int srid) {
    if (geometry.getNumPoints() != 1) {
      return noPoint(srid);
    }
    Coordinate place = geometry.getCoordinate();
    return new PointCell(PointCell.Kind.GEOMETRY, new double[] {place.getX(), place.getY()}, srid);
  }
}
