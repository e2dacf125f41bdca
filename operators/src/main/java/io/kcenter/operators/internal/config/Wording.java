package io.kcenter.operators.internal.config;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Whether messages name a setting as a program sets it, or as the stock job's option. */
public enum Wording {
  LIBRARY,
  COMMAND_LINE;

  private static final Map<String, String> METHODS =
      Map.of(
          "metric", "KCenter.over",
          "max-out-of-order", "EventTime.maxOutOfOrder",
          "max-future", "EventTime.withMaxFuture",
          "idle-timeout", "EventTime.withIdleTimeout");

  private static final Pattern NEXT_WORD = Pattern.compile("-(\\w)");

  /** Names a setting, given its option without the dashes. */
  public String of(String option) {
    return of(option, "");
  }

  /** Names a setting with its value. */
  public String of(String option, String value) {
    if (this == COMMAND_LINE) {
      return ("--" + option + " " + value).strip();
    }
    if (option.equals("time")) {
      return value.equals("arrival") ? "no eventTime()" : "eventTime()";
    }
    String method =
        METHODS.getOrDefault(option, option.startsWith("max-") ? "Limits.with-" + option : option);
    return NEXT_WORD.matcher(method).replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT))
        + "("
        + value
        + ")";
  }
}
