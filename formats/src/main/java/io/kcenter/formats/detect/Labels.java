package io.kcenter.formats.detect;

import io.kcenter.formats.scalar.Times;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the numbers that name or date a row from those that measure it. */
final class Labels {
  /** Fewer rows can count upwards by chance. */
  private static final int FEWEST_ROWS = 5;

  private static final Pattern POSTCODE =
      Pattern.compile(
          ".*(zip|zipcode|zip5|postcode|postalcode|plz|postleitzahl|codepostal|codigopostal|pincode|郵便番号|邮编|邮政编码)|cap|cep|cp|zcta\\d*");
  private static final Set<String> CODE = Set.of("code", "key", "fips", "geoid", "pk", "uid");
  private static final Set<String> CODE_FIRST = Set.of("id", "code", "cod", "codigo");

  /** A name that is run together, such as storeid, unless it is a word. */
  private static final Pattern ID_AT_END =
      Pattern.compile(
          "(?!.*(acid|lipid|solid|liquid|fluid|valid|humid|grid|aid|bid|oid|mid|rapid|covid)$).+id");

  /** 1954 in a spreadsheet's days; other ways to write a date as a number give more. */
  private static final double SMALLEST_DATE = 20_000;

  private static final Set<String> NUMBER =
      Set.of("no", "nr", "num", "number", "nummer", "numero", "serial", "ref");
  private static final Set<String> DATE =
      Set.of("date", "datum", "fecha", "timestamp", "datetime", "epoch");

  private Labels() {}

  /**
   * Returns what a column of numbers is, such as "a counter", or null if it may be a measurement.
   */
  static @Nullable String kindOf(Column column, List<Column> all) {
    double[] numbers = column.numbers();
    List<String> words = UsualNames.words(column.label());
    String name = String.join("", words);
    if (words.stream().anyMatch(DATE::contains) && !column.isMostlyWithin(SMALLEST_DATE)) {
      return "a date";
    }
    if (numbers.length == 0
        || Arrays.stream(numbers).anyMatch(number -> number != Math.rint(number) || number < 0)) {
      return null;
    }
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    if (POSTCODE.matcher(name).matches() && column.mostly(value -> value.asText().length() >= 4)) {
      return "a postcode";
    }
    if (column.mostly(value -> Times.isDay(value.asText()) || Times.isDateInDigits(value.asText()))
        || (name.equals("year")
            && all.stream().anyMatch(other -> UsualNames.plain(other.label()).equals("month")))
        || isEpoch(numbers)) {
      return "a date";
    }
    boolean isDistinct = Arrays.stream(numbers).distinct().count() == numbers.length;
    if (CODE.contains(last)
        || (words.size() > 1 && CODE_FIRST.contains(words.get(0)))
        || (isDistinct
            && ((NUMBER.contains(last) && !name.equals("no")) || ID_AT_END.matcher(name).matches()))
        || column.values().stream().anyMatch(value -> value.asText().matches("0\\d{3,}"))) {
      return "an id";
    }
    return numbers.length < FEWEST_ROWS || !isDistinct || all.size() == 1
        ? null
        : byItsValues(numbers, column, all);
  }

  /** Seconds or milliseconds of this century, within a few years of each other. */
  private static boolean isEpoch(double[] numbers) {
    DoubleSummaryStatistics range =
        Arrays.stream(numbers)
            .map(number -> number > 1e11 ? number / 1000 : number)
            .summaryStatistics();
    return numbers.length >= FEWEST_ROWS
        && range.getMin() > 9.4e8
        && range.getMax() < 2.2e9
        && range.getMax() - range.getMin() < 1e8;
  }

  private static @Nullable String byItsValues(double[] numbers, Column column, List<Column> all) {
    double[] steps =
        IntStream.range(1, numbers.length).mapToDouble(i -> numbers[i] - numbers[i - 1]).toArray();
    DoubleSummaryStatistics range = Arrays.stream(numbers).summaryStatistics();
    boolean isFirst = column.equals(all.get(0));
    boolean rises = Arrays.stream(steps).allMatch(step -> step > 0);
    long ones = Arrays.stream(steps).filter(step -> step == 1).count();
    // Rows may have been left out or sorted after they were numbered.
    if ((rises && ones >= (isFirst ? 0.5 : 0.8) * steps.length)
        || (isFirst && range.getMax() - range.getMin() == numbers.length - 1)) {
      return "a counter";
    }
    // Under a name, a first column that rises is more likely what the table is sorted by.
    boolean standsOut =
        all.size() > 2
            && all.stream()
                .anyMatch(
                    other ->
                        !other.isNumeric()
                            || Arrays.stream(other.numbers())
                                .anyMatch(number -> number != Math.rint(number)));
    return isFirst
            && column.label().startsWith(TableDetector.UNNAMED)
            && standsOut
            && (rises || range.getMin() >= 10_000)
        ? "an id"
        : null;
  }
}
