package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.scalar.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the time: one column, or a date beside a time of day. */
final class TimeGuess {
  private static final Set<String> CLOCK_WORDS =
      Set.of(
          "time", "hhmm", "hhmmss", "hour", "utc", "zeit", "uhrzeit", "heure", "hora", "ora",
          "tijd");

  /** Below this a number of seconds lies in the first days of 1970. */
  private static final double SMALLEST_EPOCH = 1e6;

  private static final double SMALLEST_CONNECT_DAY = 10_000;
  private static final double SMALLEST_SPREADSHEET_DAY = 25_569;

  private final List<Column> columns;

  TimeGuess(List<Column> columns) {
    this.columns = columns;
  }

  List<FieldPath> choose() {
    Column named = FieldGuess.named(columns, UsualNames.TIME, "--time-field");
    List<Column> days = columns.stream().filter(TimeGuess::holdsDays).toList();
    List<Column> dates =
        FieldGuess.shallowest(
            columns.stream()
                .filter(column -> column.holdsDates() || days.contains(column))
                .toList());
    if (named != null && isOutweighed(named, dates)) {
      named = null;
    }
    if (named != null && !days.contains(named) && !isTimeOfDay(named)) {
      return List.of(named.path());
    }
    Column shortDate =
        columns.stream()
            .filter(column -> UsualNames.plain(column.label()).equals("date") && isSmall(column))
            .findFirst()
            .orElse(null);
    if (named != null && shortDate != null && isTimeOfDay(named)) {
      // A date such as 240501 can be read in several ways, so it does not count among the days.
      // But left alone, the time of day beside it would be read as seconds since 1970. Paired,
      // each row is rejected for its date.
      return List.of(shortDate.path(), named.path());
    }
    List<Column> clocks =
        columns.stream().filter(column -> !days.contains(column) && isTimeOfDay(column)).toList();
    List<List<FieldPath>> pairs = new ArrayList<>();
    for (Column day : named != null && days.contains(named) ? List.of(named) : days) {
      clocks.stream()
          .filter(
              clock -> stem(clock).equals(stem(day)) || (days.size() == 1 && clocks.size() == 1))
          .forEach(clock -> pairs.add(List.of(day.path(), clock.path())));
    }
    if (pairs.size() == 1) {
      return pairs.get(0);
    }
    if (named != null && (days.contains(named) || dates.isEmpty())) {
      return List.of(named.path());
    }
    Column date = FieldGuess.named(dates, List.of("date"), "--time-field");
    return date != null
        ? List.of(date.path())
        : dates.size() == 1 ? List.of(dates.get(0).path()) : List.of();
  }

  /**
   * Whether a column's name misleads: it counts seconds beside a date, lies deeper than one, or is
   * Kafka Connect's count of days.
   */
  private static boolean isOutweighed(Column named, List<Column> dates) {
    if (dates.isEmpty()) {
      return UsualNames.plain(named.label()).equals("date")
          && named.isMostlyWithin(SMALLEST_SPREADSHEET_DAY)
          && !named.isMostlyWithin(SMALLEST_CONNECT_DAY);
    }
    return (isSmall(named) && !isTimeOfDay(named))
        || (dates.get(0).path().steps().size() < named.path().steps().size()
            && !holdsDays(dates.get(0)));
  }

  /** A number such as 20240513 needs a name that says it is a date. */
  private static boolean holdsDays(Column column) {
    return column.mostly(value -> Times.isDay(value.asText()))
        && (!column.isNumeric()
            || UsualNames.plain(column.label()).matches(".*(date|day|datum|fecha).*"))
        && column.values().stream()
            .noneMatch(
                value -> Times.looksLikeDate(value.asText()) && !Times.isDay(value.asText()));
  }

  private static boolean isSmall(Column column) {
    return column.isMostlyWithin(SMALLEST_EPOCH);
  }

  private static boolean isTimeOfDay(Column column) {
    List<String> words = UsualNames.words(column.label());
    if (words.stream().noneMatch(CLOCK_WORDS::contains)) {
      return false;
    }
    int digits = clockDigits(column.label(), column.values());
    return column.mostly(value -> value.asText().matches("\\d\\d?:\\d\\d.*"))
        || (digits > 0
            && column.isNumeric()
            && column.values().stream()
                .filter(Column::isNumber)
                .allMatch(value -> isClock(value.asText(), digits)));
  }

  private static boolean isClock(String text, int digits) {
    String number = text.strip().replaceFirst("\\.0$", "");
    return ("0".repeat(Math.max(0, digits - number.length())) + number)
        .matches("([01]\\d|2[0-4])([0-5]\\d)*");
  }

  /**
   * Returns how many digits a time of day has when written in full, or 0 if its numbers could be
   * hours as well as minutes.
   */
  static int clockDigits(String label, List<JsonNode> values) {
    int longest =
        values.stream()
            .filter(Column::isNumber)
            .mapToInt(value -> value.asText().strip().replaceFirst("\\.0$", "").length())
            .max()
            .orElse(0);
    return longest > 4 ? 6 : longest > 2 ? 4 : UsualNames.words(label).contains("hour") ? 2 : 0;
  }

  private static String stem(Column column) {
    return UsualNames.words(column.label()).stream()
        .filter(word -> !CLOCK_WORDS.contains(word) && !word.equals("date") && !word.equals("day"))
        .collect(Collectors.joining());
  }
}
