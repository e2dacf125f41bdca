package io.kcenter.roads.internal;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openstreetmap.osmosis.osmbinary.Osmformat;
import org.openstreetmap.osmosis.osmbinary.file.BlockOutputStream;
import org.openstreetmap.osmosis.osmbinary.file.FileBlock;

/**
 * An invented town, as a PBF extract: 10 by 10 junctions, 0.002 degrees apart. Every third street
 * from west to east is one-way, and a river between columns 4 and 5 has bridges in rows 1 and 7.
 * Two km to the east is an island that only a footbridge leads to.
 */
public enum Town {
  OLD,
  /** The bridge in row 1 has gone, and so have the rows 8 and 9. */
  FLOODED,
  FOOTPATHS_ONLY;

  public static final double WEST = 10;
  public static final double SOUTH = 50;
  public static final double BLOCK = 0.002;
  private static final int SIDE = 10;
  private static final List<String> WORDS =
      List.of("", "highway", "residential", "primary", "footway", "oneway", "yes");

  /** Returns a place by its column and row, which need not be whole. */
  public static double[] at(double column, double row) {
    return new double[] {WEST + BLOCK * column, SOUTH + BLOCK * row};
  }

  public Path writeTo(Path file) throws IOException {
    Osmformat.PrimitiveGroup.Builder nodes = Osmformat.PrimitiveGroup.newBuilder();
    Osmformat.PrimitiveGroup.Builder ways = Osmformat.PrimitiveGroup.newBuilder();
    int rows = this == FLOODED ? SIDE - 2 : SIDE;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < SIDE; column++) {
        int id = 1 + SIDE * row + column;
        nodes.addNodes(node(id, at(column, row)));
        if (row > 0) {
          ways.addWays(way(ways, id - SIDE, id, column == 2 ? "primary" : "residential"));
        }
        if (column > 0 && (column != 5 || row == 7 || (row == 1 && this != FLOODED))) {
          Osmformat.Way.Builder street = way(ways, id - 1, id, "residential");
          ways.addWays(
              row % 3 == 2
                  ? street.addKeys(WORDS.indexOf("oneway")).addVals(WORDS.indexOf("yes"))
                  : street);
        }
      }
    }
    nodes.addNodes(node(201, at(23, 0))).addNodes(node(202, at(24, 0)));
    ways.addWays(way(ways, 201, 202, "residential"));
    ways.addWays(way(ways, SIDE, 201, "footway"));
    Osmformat.StringTable.Builder words = Osmformat.StringTable.newBuilder();
    WORDS.forEach(word -> words.addS(ByteString.copyFromUtf8(word)));
    try (OutputStream out = Files.newOutputStream(file)) {
      BlockOutputStream blocks = new BlockOutputStream(out);
      blocks.write(
          FileBlock.newInstance(
              "OSMHeader",
              Osmformat.HeaderBlock.newBuilder()
                  .addRequiredFeatures("OsmSchema-V0.6")
                  .build()
                  .toByteString(),
              null));
      blocks.write(
          FileBlock.newInstance(
              "OSMData",
              Osmformat.PrimitiveBlock.newBuilder()
                  .setStringtable(words)
                  .addPrimitivegroup(nodes)
                  .addPrimitivegroup(ways)
                  .build()
                  .toByteString(),
              null));
      blocks.flush();
    }
    return file;
  }

  private static Osmformat.Node.Builder node(int id, double[] place) {
    return Osmformat.Node.newBuilder()
        .setId(id)
        .setLon(Math.round(place[0] * 1e7))
        .setLat(Math.round(place[1] * 1e7));
  }

  private Osmformat.Way.Builder way(
      Osmformat.PrimitiveGroup.Builder ways, int from, int to, String kind) {
    return Osmformat.Way.newBuilder()
        .setId(ways.getWaysCount() + 1L)
        .addRefs(from)
        .addRefs(to - (long) from)
        .addKeys(WORDS.indexOf("highway"))
        .addVals(WORDS.indexOf(this == FOOTPATHS_ONLY ? "footway" : kind));
  }
}
