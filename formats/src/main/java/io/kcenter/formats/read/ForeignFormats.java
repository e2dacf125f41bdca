package io.kcenter.formats.read;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** The formats that are recognised but not read. Most would pass for a table of numbers. */
public final class ForeignFormats {
  static final String OTHER_WORKBOOK =
      "it is a workbook of a kind that is not read; convert it with: soffice --convert-to xlsx FILE";

  private static final String BY_GDAL =
      "; convert it with: ogr2ogr -t_srs EPSG:4326 out.geojson FILE";

  /** A pattern for the first bytes, each as one character, and what to say. */
  private record Signature(String start, String refusal) {}

  private static final List<Signature> ALL =
      List.of(
          new Signature("\\x00\\x00'\\n\\x00{20}", "it is a shapefile" + BY_GDAL),
          new Signature("SQLite format 3\\x00.{52}GP", "it is a GeoPackage" + BY_GDAL),
          new Signature(
              "SQLite format 3\\x00",
              "it is an SQLite database; export a table with: sqlite3 -header -csv FILE 'SELECT * FROM name'"),
          new Signature(
              "\\s*\\{\\s*\"type\"\\s*:\\s*\"Topology\"",
              "it is TopoJSON; convert it with: ogr2ogr out.geojson FILE"),
          new Signature("fgb\\x03fgb", "it is FlatGeobuf" + BY_GDAL),
          new Signature(
              "LASF.{20}\\x01[\\x00-\\x04]",
              "it is a LAS point cloud; convert it with: pdal translate FILE out.csv"),
          new Signature(
              "#FPS1|(#.{0,200}\\n){0,9}#num_bits=\\d",
              "it is an FPS file of fingerprints; convert it for --metric tanimoto with: perl -lane 'BEGIN { print \"id,bits\" } print \"$F[1],\", unpack \"b*\", pack \"H*\", $F[0] unless /^#/' FILE > out.csv"),
          new Signature("\\xD0\\xCF\\x11\\xE0", OTHER_WORKBOOK),
          new Signature("\\x89HDF", "it is HDF5; save one of its matrices with numpy.save"));

  private ForeignFormats() {}

  /** Takes an input's first bytes, each as one character. */
  public static void refuse(String start) throws IOException {
    for (Signature signature : ALL) {
      if (Pattern.compile(signature.start(), Pattern.DOTALL).matcher(start).lookingAt()) {
        throw new IOException(signature.refusal());
      }
    }
  }
}
