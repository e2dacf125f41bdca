package io.kcenter.formats.detect;

import io.kcenter.formats.parse.FieldPath;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What people call their columns. */
public final class UsualNames {
  public static final List<String> ID =
      List.of(
          "id",
          "uid",
          "uuid",
          "identifier",
          "pointid",
          "objectid",
          "fid",
          "eventid",
          "geonameid",
          "vehicleid",
          "deviceid",
          "sensorid");
  public static final List<String> TIME =
      List.of(
          "time",
          "timestamp",
          "datetime",
          "eventtime",
          "ts",
          "timeutc",
          "datetimeutc",
          "timestamputc",
          "timestampms",
          "timems",
          "epoch",
          "createdat",
          "date");
  public static final List<String> VECTOR =
      List.of("point", "coordinates", "coords", "position", "location", "vector", "embedding");

  private static final Pattern UNIT = Pattern.compile("\\s\\(.*\\)|\\s\\[.*]|\\(.*\\)$");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Set<String> LATITUDE = Set.of("lat", "latitude");
  private static final Set<String> LONGITUDE = Set.of("lon", "lng", "long", "longitude");
  private static final Set<String> DEGREES = Set.of("deg", "degrees", "dd", "wgs84");
  private static final Set<String> LABEL =
      Set.of("id", "index", "idx", "unnamed", "rownum", "rowid");

  private UsualNames() {}

  /** Returns a name without case, punctuation and unit: "Event_Time (UTC)" gives "eventtime". */
  public static String plain(String name) {
    return String.join("", words(name));
  }

  private static List<String> words(String name) {
    return WORD_BREAK
        .splitAsStream(UNIT.matcher(name).replaceAll(""))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  public static boolean isLatitude(String name) {
    return LATITUDE.contains(lastWord(name));
  }

  public static boolean isLongitude(String name) {
    return LONGITUDE.contains(lastWord(name));
  }

  /** Whether numbers under this name label rows rather than measure anything. */
  public static boolean isLabel(String name) {
    List<String> words = words(name);
    return words.isEmpty() || LABEL.contains(lastWord(name)) || words.get(0).equals("unnamed");
  }

  private static String lastWord(String name) {
    return words(name).stream()
        .filter(word -> !DEGREES.contains(word))
        .reduce("", (first, second) -> second);
  }

  /** Returns [longitude, latitude] if the fields are those two in either order. */
  public static Optional<List<FieldPath>> longitudeAndLatitude(List<FieldPath> point) {
    List<FieldPath> ordered =
        Stream.concat(
                point.stream().filter(path -> isLongitude(path.name())).limit(1),
                point.stream().filter(path -> isLatitude(path.name())).limit(1))
            .toList();
    return point.size() == 2 && ordered.size() == 2 ? Optional.of(ordered) : Optional.empty();
  }
}
