package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.read.ReadingCheck;
import io.kcenter.model.Event;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Watches for UTM coordinates of several zones, each of which counts its eastings from a meridian
 * of its own.
 */
final class ZoneCheck implements ReadingCheck {
  private static final Pattern ZONE =
      Pattern.compile("(?i)(?:utm ?)?0?([1-9]|[1-5]\\d|60)(?:\\.0)? ?[A-Z]?");

  private final FieldPath field;
  private final Set<Integer> zones = new TreeSet<>();

  ZoneCheck(FieldPath field) {
    this.field = field;
  }

  @Override
  public void see(JsonNode record, Event<double[]> event) {
    JsonNode zone = field.in(record);
    Matcher number = ZONE.matcher(zone == null ? "" : zone.asText());
    if (number.matches()
        && event instanceof Event.Insert<double[]> insert
        && Arrays.stream(insert.point())
            .limit(3)
            .anyMatch(metres -> metres > 100_000 && metres < 900_000)) {
      zones.add(Integer.valueOf(number.group(1)));
    }
  }

  @Override
  public Map<String, String> notices() {
    return zones.size() < 2
        ? Map.of()
        : Map.of(
            "zone",
            field
                + " holds the UTM zones "
                + Descriptions.of(List.copyOf(zones))
                + ", and distances between zones come out wrong; convert the points to longitude and latitude, or pass --key-field "
                + field);
  }
}
