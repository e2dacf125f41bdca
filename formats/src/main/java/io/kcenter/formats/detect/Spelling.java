package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.RecordReader;
import io.kcenter.formats.scalar.DateOrder;
import io.kcenter.formats.scalar.DecimalMark;
import io.kcenter.formats.scalar.EpochUnit;
import io.kcenter.formats.scalar.Times;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Settles how an input writes numbers and dates, reading on until some record shows it. */
final class Spelling {
  private final FieldReader values;
  private final boolean geographic;
  private DecimalMark decimal;
  private DateOrder order;
  private @Nullable DecodedRecord doubtfulNumber;
  private @Nullable DecodedRecord doubtfulDate;

  Spelling(FieldReader values) {
    this.values = values;
    this.geographic = Axis.longitudeAndLatitude(values.fields().point()).isPresent();
    this.decimal = values.decimal();
    this.order = values.times().order();
  }

  /** What an input's kind suggests of its decimal mark. */
  enum Habit {
    POINTS,
    COMMAS,
    /** A sheet's own numbers have points, whatever those that were typed as text have. */
    CELL_BY_CELL
  }

  /** Returns the settled values. */
  FieldReader settle(List<DecodedRecord> sample, RecordReader rest, Habit habit, String name)
      throws IOException {
    sample.forEach(this::observe);
    if (decimal == DecimalMark.EITHER
        && habit != Habit.COMMAS
        && (doubtfulNumber == null || !doubtfulCell(doubtfulNumber).orElseThrow().contains(","))) {
      decimal = DecimalMark.POINT;
    }
    for (DecodedRecord record = null;
        (isNumberInDoubt() || isDateInDoubt()) && (record = rest.next()) != null; ) {
      observe(record);
    }
    if (doubtfulDate != null && isDateInDoubt()) {
      throw new UnreadableInput(
          name
              + ":"
              + doubtfulDate.raw().line()
              + ": \""
              + values.timeText(JsonFields.rowOf(doubtfulDate.value()))
              + "\" may have the day or the month first, and no row settles it; pass --date-order dmy or --date-order mdy");
    }
    if (doubtfulNumber != null && isNumberInDoubt()) {
      throw new UnreadableInput(
          name
              + ":"
              + doubtfulNumber.raw().line()
              + ": \""
              + doubtfulCell(doubtfulNumber).orElseThrow()
              + "\" may hold a decimal mark or a thousands separator, and no row settles it; pass --decimal point or --decimal comma");
    }
    boolean isMixed =
        habit == Habit.CELL_BY_CELL
            && sample.stream()
                .flatMap(this::coordinates)
                .map(DecimalMark::shownBy)
                .collect(Collectors.toSet())
                .containsAll(List.of(DecimalMark.POINT, DecimalMark.COMMA));
    return values
        .withDecimal(isMixed ? DecimalMark.EITHER : decimal)
        .withTimes(values.times().withOrder(order).withUnit(unit(sample, name)));
  }

  private boolean isNumberInDoubt() {
    return decimal == DecimalMark.EITHER && doubtfulNumber != null;
  }

  private boolean isDateInDoubt() {
    return order == DateOrder.EITHER && doubtfulDate != null;
  }

  private Stream<String> coordinates(DecodedRecord record) {
    return values.fields().point().stream()
        .map(path -> path.in(JsonFields.rowOf(record.value())))
        .filter(Objects::nonNull)
        .flatMap(
            node ->
                node.isArray() ? StreamSupport.stream(node.spliterator(), false) : Stream.of(node))
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText);
  }

  private Optional<String> doubtfulCell(DecodedRecord record) {
    return coordinates(record).filter(DecimalMark::isAmbiguous).findFirst();
  }

  private void observe(DecodedRecord record) {
    if (decimal == DecimalMark.EITHER) {
      decimal =
          coordinates(record)
              .map(this::markShownBy)
              .filter(mark -> mark != DecimalMark.EITHER)
              .findFirst()
              .orElse(decimal);
      doubtfulNumber =
          doubtfulNumber == null && doubtfulCell(record).isPresent() ? record : doubtfulNumber;
    }
    String time =
        order == DateOrder.EITHER ? values.timeText(JsonFields.rowOf(record.value())) : null;
    DateOrder shown = time == null ? null : Times.orderShownBy(time);
    if (shown != null) {
      order = shown;
      doubtfulDate = doubtfulDate == null ? record : doubtfulDate;
    }
  }

  /** No latitude or longitude runs into the thousands. */
  private DecimalMark markShownBy(String text) {
    if (geographic && DecimalMark.isAmbiguous(text)) {
      return text.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
    }
    return DecimalMark.shownBy(text);
  }

  private EpochUnit unit(List<DecodedRecord> sample, String name) {
    double[] numbers =
        sample.stream()
            .map(record -> values.timeText(JsonFields.rowOf(record.value())))
            .filter(text -> text != null && text.matches("-?\\d+([.,]\\d+)?"))
            .mapToDouble(text -> Double.parseDouble(text.replace(',', '.')))
            .toArray();
    if (values.times().unit() != EpochUnit.AUTO || numbers.length == 0) {
      return values.times().unit();
    }
    if (sample.get(0).value().isArray()
        && Arrays.stream(numbers).allMatch(number -> number > 20_000 && number < 80_000)) {
      throw new UnreadableInput(
          name
              + ": times such as "
              + numbers[0]
              + " may be spreadsheet days or epoch seconds; pass --epoch-unit excel or --epoch-unit s");
    }
    // Milliseconds from before 1980 are likely to be followed by ones near 1970, which look like
    // seconds.
    return Arrays.stream(numbers)
            .anyMatch(number -> Math.abs(number) >= 1e10 && number > -1e14 && number < 3e11)
        ? EpochUnit.MS
        : EpochUnit.AUTO;
  }
}
