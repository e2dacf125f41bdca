package io.kcenter.formats.detect;

import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.formats.read.Unpacking;
import io.kcenter.formats.scalar.DateOrder;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.Times;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Options as the command line spells them, since that is how cases and messages name them. {@code
 * RecordOptionsTest} in {@code flink-job} checks that the command line means the same by them.
 */
public record Flags(Map<String, String> values) {
  public static final Set<String> OF_RECORDS =
      Set.of(
          "--format",
          "--encoding",
          "--header",
          "--decimal",
          "--date-order",
          "--op-field",
          "--id-field",
          "--key-field",
          "--time-field",
          "--ids-per-table",
          "--point-fields",
          "--max-record-size",
          "--max-json-depth",
          "--records",
          "--member",
          "--max-unpacked-size",
          "--axis-order",
          "--no-position");
  private static final Set<String> OF_JOB = Set.of("--metric", "--time", "--every", "--ttl");

  /** Takes names and values in turn. */
  public static Flags of(String... words) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      if (!OF_RECORDS.contains(words[i]) && !OF_JOB.contains(words[i])) {
        throw new IllegalArgumentException("unknown flag " + words[i]);
      }
      values.put(words[i], words[i + 1]);
    }
    return new Flags(values);
  }

  public ReadOptions readOptions() {
    return new ReadOptions(
        InputFormat.valueOf(upperCase("--format", "auto")),
        get("--encoding"),
        null,
        has("--header") ? Boolean.valueOf(get("--header")) : null,
        DecimalMark.valueOf(upperCase("--decimal", "either")),
        Times.DEFAULT.withOrder(DateOrder.valueOf(upperCase("--date-order", "either"))),
        new FieldNames(
            get("--op-field"),
            get("--id-field"),
            get("--key-field"),
            get("--time-field"),
            list("--point-fields"),
            get("--demand-field")),
        new JsonInput(
            has("--max-record-size")
                ? bytes(get("--max-record-size"))
                : JsonInput.DEFAULT.mostBytes(),
            has("--max-json-depth")
                ? Integer.parseInt(get("--max-json-depth"))
                : JsonInput.DEFAULT.mostDepth()),
        get("--records"),
        has("--axis-order") ? get("--axis-order").equals("lat-lon") : null,
        has("--no-position")
            ? List.of(list("--no-position").stream().mapToDouble(Double::parseDouble).toArray())
            : List.of(),
        has("--ids-per-table") ? Boolean.valueOf(get("--ids-per-table")) : null,
        new Unpacking(
            get("--member"),
            has("--max-unpacked-size") ? (Long) (long) bytes(get("--max-unpacked-size")) : null),
        false);
  }

  /** Under --every or --ttl, a file that has times follows them unasked; a topic does not. */
  Purpose purpose(boolean isFileWithTimes) {
    boolean usesTime = has("--every") || has("--ttl");
    return new Purpose(
        metric(),
        has("--time") ? get("--time").equals("event") : usesTime && isFileWithTimes,
        usesTime);
  }

  String metric() {
    return get("--metric");
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  String get(String name) {
    return values.get(name);
  }

  private String upperCase(String name, String otherwise) {
    return values.getOrDefault(name, otherwise).toUpperCase(Locale.ROOT);
  }

  private List<String> list(String name) {
    return has(name) ? Arrays.asList(get(name).split(",", -1)) : List.of();
  }

  private static int bytes(String size) {
    return Integer.parseInt(size.replaceFirst("m?b$", "")) << (size.endsWith("mb") ? 20 : 0);
  }
}
