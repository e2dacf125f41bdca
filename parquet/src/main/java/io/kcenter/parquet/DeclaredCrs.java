package io.kcenter.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.CoordinateSystems;
import io.kcenter.formats.parse.JsonInput;
import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's coordinate system in the three places that writers keep it: a geometry column's
 * own type, GeoParquet's metadata, and Arrow's schema.
 */
final class DeclaredCrs {
  private DeclaredCrs() {}

  /**
   * Returns the EPSG code, or 0. Points of x and y that name none are in degrees, as GeoParquet
   * says; other geometries are judged by their values.
   */
  static int in(FileMetaData footer) {
    Map<String, String> metadata = footer.getKeyValueMetaData();
    JsonNode geo = json(metadata.getOrDefault("geo", "{}"));
    JsonNode primary = geo.path("columns").path(geo.path("primary_column").asText());
    int srid = CoordinateSystems.declaredBy(primary);
    for (Type column : footer.getSchema().getFields()) {
      srid = srid != 0 ? srid : ofNativeType(column.getLogicalTypeAnnotation(), metadata);
    }
    srid = srid != 0 ? srid : ofArrowSchema(metadata.getOrDefault("ARROW:schema", ""));
    return srid == 0 && primary.path("encoding").asText().equals("point") && !primary.has("crs")
        ? CoordinateSystems.WGS84
        : srid;
  }

  /** The type holds a name, PROJJSON, srid:CODE, or projjson:KEY for a key of the metadata. */
  private static int ofNativeType(
      @Nullable LogicalTypeAnnotation type, Map<String, String> metadata) {
    String crs =
        type instanceof LogicalTypeAnnotation.GeometryLogicalTypeAnnotation geometry
            ? geometry.getCrs()
            : type instanceof LogicalTypeAnnotation.GeographyLogicalTypeAnnotation geography
                ? geography.getCrs()
                : null;
    if (crs == null) {
      return 0;
    }
    String text =
        crs.startsWith("projjson:")
            ? metadata.getOrDefault(crs.substring("projjson:".length()), "")
            : crs.replaceFirst("^srid:", "EPSG:");
    return ofCrs(text.startsWith("{") ? json(text) : TextNode.valueOf(text));
  }

  /** The schema is a FlatBuffer, in which GeoArrow's metadata stands as JSON. */
  private static int ofArrowSchema(String base64) {
    try {
      String schema = new String(Base64.getMimeDecoder().decode(base64), UTF_8);
      int start = schema.indexOf("{\"crs\"");
      return schema.contains("geoarrow.") && start >= 0
          ? CoordinateSystems.declaredBy(new ObjectMapper().readTree(schema.substring(start)))
          : 0;
    } catch (IllegalArgumentException | IOException unreadable) {
      return 0;
    }
  }

  private static int ofCrs(JsonNode crs) {
    return CoordinateSystems.declaredBy(JsonNodeFactory.instance.objectNode().set("crs", crs));
  }

  private static JsonNode json(String text) {
    try {
      return JsonInput.DEFAULT.parse(text);
    } catch (BadRecord noJson) {
      return MissingNode.getInstance();
    }
  }
}
