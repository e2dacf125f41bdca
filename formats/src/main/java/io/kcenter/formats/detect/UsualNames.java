package io.kcenter.formats.detect;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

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
      List.of(
          "point",
          "coordinates",
          "coords",
          "position",
          "pos",
          "xyz",
          "center",
          "centre",
          "centroid",
          "location",
          "vector",
          "embedding",
          "vectors",
          "embeddings",
          "emb",
          "vec",
          "features",
          "values",
          "fingerprint");

  private static final Pattern UNIT = Pattern.compile("\\s\\(.*\\)|\\s\\[.*]|\\(.*\\)$");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");
  private static final Set<String> LABEL =
      Set.of("id", "index", "idx", "unnamed", "rownum", "rowid");
  private static final Set<String> CLASS =
      Set.of("label", "labels", "class", "target", "cluster", "category", "y");
  private static final Set<String> MOVING_ID =
      Set.of(
          "mmsi",
          "imo",
          "icao",
          "icao24",
          "hex",
          "callsign",
          "tailnum",
          "tailnumber",
          "registration",
          "plate",
          "licenseplate",
          "vin",
          "imei");
  private static final Set<String> MOVER =
      Set.of(
          "vehicle",
          "taxi",
          "cab",
          "car",
          "bus",
          "truck",
          "van",
          "train",
          "tram",
          "bike",
          "scooter",
          "vessel",
          "ship",
          "aircraft",
          "flight",
          "drone",
          "driver",
          "courier",
          "animal",
          "individual",
          "bird",
          "tag",
          "tracker",
          "track",
          "device",
          "asset",
          "storm",
          "buoy");

  private UsualNames() {}

  /** Returns a name without case, punctuation and unit: "Event_Time (UTC)" gives "eventtime". */
  public static String plain(String name) {
    return String.join("", words(name));
  }

  static List<String> words(String name) {
    return WORD_BREAK
        .splitAsStream(
            ACCENT
                .matcher(
                    Normalizer.normalize(UNIT.matcher(name).replaceAll(""), Normalizer.Form.NFD))
                .replaceAll(""))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Whether the name is that of a row's class, which beside a run of features is no coordinate. */
  static boolean isClass(String name) {
    return CLASS.contains(lastWord(name));
  }

  /** Whether the name is one that moving objects are known by, such as MMSI or taxi_id. */
  static boolean namesMovingObjects(String name) {
    List<String> words = words(name);
    boolean endsAsId = Set.of("id", "identifier", "no", "number", "name").contains(lastWord(name));
    return MOVING_ID.contains(plain(name))
        || MOVING_ID.contains(lastWord(name))
        || MOVER.contains(plain(name).replaceFirst("id$", ""))
        || (endsAsId && MOVER.contains(words.get(0)));
  }

  /** Whether numbers under this name label rows rather than measure anything. */
  public static boolean isLabel(String name) {
    List<String> words = words(name);
    return words.isEmpty() || LABEL.contains(lastWord(name)) || words.get(0).equals("unnamed");
  }

  static String lastWord(String name) {
    return words(name).stream().reduce("", (first, second) -> second);
  }

  static boolean namesVector(String label) {
    return VECTOR.contains(lastWord(label)) || plain(label).contains("embedding");
  }

  /** Whether an object of this name holds facts about the record itself. */
  static boolean describesRecord(String name) {
    return plain(name)
        .matches(
            "meta(data)?|headers?|properties|props|attributes|attrs|fields|tags|info|data|payload|record|event|sensor|station|user");
  }
}
