package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads which coordinate reference system a JSON document declares. */
public final class CoordinateSystems {
  public static final int WGS84 = 4326;

  private static final Pattern CODE =
      Pattern.compile("(?i)(?:EPSG|ESRI)\\D+(?:[\\d.]+[:/])?(\\d{4,6})$");

  /** Stands for a projection that has no EPSG code, as in GeoTIFF. */
  public static final int OTHER_PROJECTION = 32767;

  private static final double MERCATOR_RADIUS = 6_378_137;

  private CoordinateSystems() {}

  /** Whether a code is one of those that the projection of web maps has had. */
  public static boolean isWebMercator(int srid) {
    return srid == 3857 || srid == 3785 || srid == 900913 || srid == 102100 || srid == 102113;
  }

  /** Returns the longitude and the latitude of a point in that projection. */
  static double[] fromWebMercator(double[] point) {
    return new double[] {
      Math.toDegrees(point[0] / MERCATOR_RADIUS),
      Math.toDegrees(StrictMath.atan(StrictMath.sinh(point[1] / MERCATOR_RADIUS)))
    };
  }

  /**
   * Returns the EPSG code in GeoJSON's "crs", in Esri's "spatialReference" or in PROJJSON's "id",
   * or 0.
   */
  public static int declaredBy(JsonNode document) {
    JsonNode crs = document.path("crs");
    String name = crs.isTextual() ? crs.asText() : crs.path("properties").path("name").asText();
    if (name.endsWith("CRS84") || crs.path("id").path("code").asText().equals("CRS84")) {
      return WGS84;
    }
    Matcher code = CODE.matcher(name);
    if (code.find()) {
      return Integer.parseInt(code.group(1));
    }
    JsonNode esri = document.path("spatialReference");
    return Stream.of(
            crs.path("properties").path("code"),
            crs.path("id").path("code"),
            esri.path("latestWkid"),
            esri.path("wkid"))
        .mapToInt(JsonNode::asInt)
        .filter(srid -> srid > 0)
        .findFirst()
        .orElse(
            crs.path("type").asText().equals("ProjectedCRS")
                ? OTHER_PROJECTION
                : crs.path("type").asText().equals("GeographicCRS") ? WGS84 : 0);
  }
}
