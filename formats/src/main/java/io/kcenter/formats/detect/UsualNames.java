package io.kcenter.formats.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.ArrayList;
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

  /**
   * Returns a name's words in lower case, without accents and units. They end at punctuation, and
   * where a capital follows a small letter.
   */
  static List<String> words(String name) {
    // A wide table has tens of thousands of names, and few of them need the slow steps.
    String text =
        name.indexOf('(') < 0 && name.indexOf('[') < 0 ? name : UNIT.matcher(name).replaceAll("");
    text =
        text.getBytes(UTF_8).length == text.length()
            ? text
            : ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    List<String> words = new ArrayList<>(2);
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      boolean isBreak =
          at == text.length()
              || !(Character.isLetterOrDigit(text.charAt(at))
                  || Character.isSurrogate(text.charAt(at)));
      if (isBreak
          || (at > 0
              && Character.isUpperCase(text.charAt(at))
              && Character.isLowerCase(text.charAt(at - 1)))) {
        if (at > start) {
          words.add(text.substring(start, at).toLowerCase(Locale.ROOT));
        }
        start = isBreak ? at + 1 : at;
      }
    }
    return words;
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
    List<String> words = words(name);
    return words.isEmpty() ? "" : words.get(words.size() - 1);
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
