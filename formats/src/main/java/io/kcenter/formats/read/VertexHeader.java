package io.kcenter.formats.read;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a mesh or a point cloud says of its vertices.
 *
 * @param lists those of the file, up to and with that of the vertices
 * @param order of a binary file's bytes; null for text
 */
record VertexHeader(List<Items> lists, @Nullable ByteOrder order) {
  /** The count of a list that ends with the file. */
  static final long UNCOUNTED = Long.MAX_VALUE;

  private static final int MOST_LINES = 10_000;
  private static final Pattern OFF = Pattern.compile("(?:ST)?C?N?OFF(.*)");
  private static final Map<String, String> PLY_TYPES =
      Map.of(
          "char", "i1", "uchar", "u1", "short", "i2", "ushort", "u2", "int", "i4", "uint", "u4",
          "float", "f4", "double", "f8");

  /** A value of an item; or if it has a length's type, a list of them. */
  record Property(String name, NumberType type, @Nullable NumberType length) {}

  record Items(long count, List<Property> properties) {}

  /** Gives the words of the next line that has any. */
  interface Lines {
    List<String> next() throws IOException;
  }

  static VertexHeader read(InputFormat format, Lines lines) throws IOException {
    try {
      return switch (format) {
        case PLY -> ply(lines);
        case PCD -> pcd(keywords(lines, "DATA"));
        case TSPLIB -> tsplib(keywords(lines, "\\w+_SECTION"));
        case OFF -> off(lines);
        default -> inText(UNCOUNTED, "x", "y", "z");
      };
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new IOException("its " + format + " header is broken", e);
    }
  }

  private static VertexHeader inText(long count, String... names) {
    return new VertexHeader(
        List.of(
            new Items(
                count,
                Stream.of(names).map(name -> new Property(name, NumberType.F8, null)).toList())),
        null);
  }

  private static VertexHeader ply(Lines lines) throws IOException {
    List<Items> lists = new ArrayList<>();
    String encoding = "";
    int vertices = 0;
    int read = 0;
    for (List<String> words = lines.next();
        !words.get(0).equals("end_header");
        words = lines.next()) {
      requireShort(++read);
      if (words.get(0).equals("format")) {
        encoding = words.get(1);
      } else if (words.get(0).equals("element")) {
        lists.add(new Items(Long.parseLong(words.get(2)), new ArrayList<>()));
        vertices = words.get(1).equals("vertex") ? lists.size() : vertices;
      } else if (words.get(0).equals("property")) {
        boolean isList = words.get(1).equals("list");
        lists
            .get(lists.size() - 1)
            .properties()
            .add(
                new Property(
                    words.get(isList ? 4 : 2),
                    plyType(words.get(isList ? 3 : 1)),
                    isList ? plyType(words.get(2)) : null));
      }
    }
    if (vertices == 0
        || lists.get(vertices - 1).properties().isEmpty()
        || !encoding.matches("ascii|binary_(little|big)_endian")) {
      throw new IOException("its PLY header names no format or no vertices");
    }
    return new VertexHeader(
        lists.subList(0, vertices),
        encoding.equals("ascii")
            ? null
            : encoding.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private static void requireShort(int lines) throws IOException {
    if (lines > MOST_LINES) {
      throw new IOException("its header has more than " + MOST_LINES + " lines or fields");
    }
  }

  /** Newer files name the bits, as in float32. */
  private static NumberType plyType(String name) throws IOException {
    return type(
        name.matches("(u?int|float)\\d\\d?")
            ? name.charAt(0) + "" + Integer.parseInt(name.replaceAll("\\D", "")) / 8
            : PLY_TYPES.getOrDefault(name, name));
  }

  private static NumberType type(String name) throws IOException {
    NumberType type = NumberType.named(name);
    if (type == null) {
      throw new IOException("its header has the unknown type " + name);
    }
    return type;
  }

  /** Reads lines of a keyword and its values, up to the keyword that the data follows. */
  private static Map<String, List<String>> keywords(Lines lines, String last) throws IOException {
    Map<String, List<String>> found = new HashMap<>();
    for (int read = 1; ; read++) {
      requireShort(read);
      List<String> words = List.of(String.join(" ", lines.next()).split("[ :]+", 0));
      if (words.get(0).matches("[A-Z_]{1,30}")) {
        found.put(words.get(0), words.subList(1, words.size()));
      }
      if (words.get(0).matches(last)) {
        return found;
      }
    }
  }

  private static VertexHeader pcd(Map<String, List<String>> header) throws IOException {
    Function<String, List<String>> values = keyword -> header.getOrDefault(keyword, List.of());
    String data = values.apply("DATA").get(0);
    if (!data.matches("ascii|binary")) {
      throw new IOException(
          "it is compressed PCD; convert it with: pcl_convert_pcd_ascii_binary FILE out.pcd 1");
    }
    List<Property> properties = new ArrayList<>();
    List<String> names = values.apply("FIELDS");
    for (int field = 0; field < names.size(); field++) {
      int count =
          header.containsKey("COUNT") ? Integer.parseInt(values.apply("COUNT").get(field)) : 1;
      NumberType type = type(values.apply("TYPE").get(field) + values.apply("SIZE").get(field));
      for (int i = 0; i < count; i++) {
        properties.add(new Property(names.get(field) + (count == 1 ? "" : "_" + i), type, null));
        requireShort(properties.size());
      }
    }
    if (properties.isEmpty()) {
      throw new IOException("its PCD header names no fields");
    }
    return new VertexHeader(
        List.of(new Items(Long.parseLong(values.apply("POINTS").get(0)), properties)),
        data.equals("ascii") ? null : ByteOrder.LITTLE_ENDIAN);
  }

  private static VertexHeader tsplib(Map<String, List<String>> header) throws IOException {
    String distance = String.join(" ", header.getOrDefault("EDGE_WEIGHT_TYPE", List.of("EUC_2D")));
    if (!header.containsKey("NODE_COORD_SECTION") || !distance.matches("EUC_[23]D|CEIL_2D")) {
      throw new IOException(
          "it is TSPLIB with distances of the type "
              + distance
              + ", which are no straight lines between coordinates"
              + (header.containsKey("NODE_COORD_SECTION")
                  ? "; to read those as they are, convert it with: awk 'BEGIN { print \"id x y\" } /^ *[0-9]/' FILE > out.txt"
                  : ""));
    }
    long count = Long.parseLong(header.getOrDefault("DIMENSION", List.of()).get(0));
    return distance.equals("EUC_3D")
        ? inText(count, "id", "x", "y", "z")
        : inText(count, "id", "x", "y");
  }

  /** ModelNet's files have the counts on the first line, straight after the word. */
  private static VertexHeader off(Lines lines) throws IOException {
    Matcher first = OFF.matcher(String.join(" ", lines.next()));
    String counts = first.matches() ? first.group(1).strip() : "";
    return inText(
        Long.parseLong(counts.isEmpty() ? lines.next().get(0) : counts.split(" ", 0)[0]),
        "x",
        "y",
        "z");
  }
}
