package io.kcenter.formats.detect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.Bits;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.PointCell;
import io.kcenter.formats.read.DecodedRecord;
import io.kcenter.formats.read.RawRecord;
import io.kcenter.formats.read.TableReader;
import io.kcenter.formats.scalar.DecimalMark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Finds a table's delimiter, title, header and columns from its first rows. */
final class TableDetector {
  /** In order of trust: a tab is seldom anything else, while a comma may be a decimal mark. */
  private static final String DELIMITERS = "\t;|,";

  private static final Pattern SRID_AT_END = Pattern.compile("SRID=\\d+$");

  /** What a column without a header is called, before its number. */
  static final String UNNAMED = "column ";

  /**
   * Marks a column's index within a range, since a header may be numbers too. No option can hold
   * this character.
   */
  private static final String BY_INDEX = "\0";

  /** Reads the first rows under a layout. */
  interface Sampler {
    List<DecodedRecord> rows(TableReader.Layout layout) throws IOException;
  }

  final TableReader.Layout layout;
  final List<Column> columns = new ArrayList<>();
  final boolean hasHeader;
  final int titleRows;
  private final boolean isFingerprint;
  private @Nullable Map<String, List<Column>> byLabel;
  private @Nullable Map<String, List<Column>> byPlainLabel;

  TableDetector(Sampler sampler, ReadOptions options, boolean isSheet) throws IOException {
    isFingerprint = options.isFingerprint();
    char delimiter =
        isSheet ? '\t' : options.delimiter() != null ? options.delimiter() : delimiter(sampler);
    List<DecodedRecord> rows = goodRows(sampler, delimiter);
    int header = Boolean.FALSE.equals(options.header()) ? -1 : headerRow(rows, options);
    hasHeader = header >= 0;
    titleRows = hasHeader ? header : firstDataRow(rows);
    List<DecodedRecord> data = rows.subList(hasHeader ? header + 1 : titleRows, rows.size());
    JsonNode names =
        hasHeader ? namesOver(rows.get(header), data, delimiter) : MissingNode.getInstance();
    int width = hasHeader ? names.size() : usualWidth(data);
    long firstLine = 1;
    if (hasHeader || titleRows > 0) {
      RawRecord above = rows.get(hasHeader ? header : titleRows - 1).raw();
      firstLine = above.line() + above.text().lines().count();
    }
    List<String> labels =
        IntStream.range(0, width)
            .mapToObj(index -> hasHeader ? names.path(index).asText("") : UNNAMED + (index + 1))
            .toList();
    layout =
        new TableReader.Layout(
            delimiter,
            firstLine,
            width,
            hasHeader ? labels : List.of(),
            IntStream.range(0, hasHeader ? width : 0)
                .filter(
                    index ->
                        data.stream()
                            .limit(10)
                            .anyMatch(
                                row ->
                                    row.value().hasNonNull(index)
                                        && isData(row.value().get(index))))
                .boxed()
                .toList());
    columns.addAll(
        Column.ofArrays(
            sampler.rows(layout).stream()
                .filter(row -> row.fault() == null)
                .map(DecodedRecord::value)
                .toList(),
            labels::get,
            width));
  }

  /** Returns a header's names, each over its own cells. */
  private static JsonNode namesOver(
      DecodedRecord header, List<DecodedRecord> data, char delimiter) {
    ArrayNode names = header.value().deepCopy();
    String text = header.raw().text().strip();
    int missing = data.isEmpty() ? 0 : usualWidth(data) - names.size();
    if (delimiter == TableReader.BLANKS
        && missing < 0
        && names.path(0).asText().matches("[#%]+|//")) {
      names.remove(0); // numpy.savetxt writes its header as a comment.
    } else if (missing == 1 && text.endsWith(String.valueOf(delimiter))) {
      names.addNull();
    } else if (missing == 1
        && text.startsWith("\"")
        && data.stream().allMatch(row -> row.raw().text().matches("(?s)\"\\d+\".*"))) {
      names.insertNull(0); // R's write.table gives its row numbers no name.
    }
    return names;
  }

  private static List<DecodedRecord> goodRows(Sampler sampler, char delimiter) throws IOException {
    return sampler.rows(new TableReader.Layout(delimiter, 1, Integer.MAX_VALUE)).stream()
        .filter(row -> row.fault() == null)
        .toList();
  }

  /**
   * Takes the most trusted delimiter that splits about as many rows as any other does, and the
   * header too if any does.
   */
  private char delimiter(Sampler sampler) throws IOException {
    long[] splits = new long[DELIMITERS.length()];
    boolean[] splitsHeader = new boolean[splits.length];
    long rows = 0;
    List<DecodedRecord> first = List.of();
    for (int i = 0; i < splits.length; i++) {
      List<DecodedRecord> sample =
          i == 0 || appears(DELIMITERS.charAt(i), first)
              ? goodRows(sampler, DELIMITERS.charAt(i))
              : List.of();
      first = i == 0 ? sample : first;
      // A semicolon inside a comma file's text splits rows too, but not into numbers.
      splits[i] =
          sample.stream().filter(row -> isSplit(row) && cells(row).anyMatch(this::isData)).count();
      int width = usualWidth(sample);
      splitsHeader[i] =
          sample.stream()
              .takeWhile(row -> !isSplit(row) || cells(row).noneMatch(this::isData))
              .anyMatch(row -> isSplit(row) && row.value().size() >= width - 1);
      rows = Math.max(rows, sample.size());
    }
    long most = Arrays.stream(splits).max().orElseThrow();
    int[] likely =
        IntStream.range(0, splits.length)
            .filter(i -> most > 0 && splits[i] >= 0.9 * most)
            .toArray();
    if (likely.length > 0) {
      return DELIMITERS.charAt(
          Arrays.stream(likely).filter(i -> splitsHeader[i]).findFirst().orElse(likely[0]));
    }
    if (goodRows(sampler, TableReader.BLANKS).stream().filter(row -> numbers(row) > 1).count() * 2
        >= Math.max(1, rows)) {
      return TableReader.BLANKS;
    }
    for (int i = 0; i < DELIMITERS.length(); i++) {
      char delimiter = DELIMITERS.charAt(i);
      if (goodRows(sampler, delimiter).stream().anyMatch(TableDetector::isSplit)) {
        return delimiter;
      }
    }
    return ',';
  }

  /** Under another delimiter, rows with quotes may have been faulty, and hold this one unseen. */
  private static boolean appears(char delimiter, List<DecodedRecord> rows) {
    return rows.isEmpty()
        || rows.stream()
            .map(DecodedRecord::text)
            .anyMatch(text -> text.indexOf(delimiter) >= 0 || text.indexOf('"') >= 0);
  }

  /** The semicolon of EWKT, as in "SRID=4326;POINT(1 2)", parts no cells. */
  private static boolean isSplit(DecodedRecord row) {
    return row.value().size() > 1
        && (!row.text().contains("SRID=")
            || cells(row).noneMatch(cell -> SRID_AT_END.matcher(cell.asText()).find()));
  }

  private static Stream<JsonNode> cells(DecodedRecord row) {
    return StreamSupport.stream(row.value().spliterator(), false).filter(cell -> !cell.isNull());
  }

  private long numbers(DecodedRecord row) {
    return cells(row).filter(this::isData).count();
  }

  /** Whether a cell holds a coordinate or a whole point, which a title or a header does not. */
  private boolean isData(JsonNode cell) {
    try {
      return Column.isNumber(cell)
          || (isFingerprint && Bits.isBoolean(cell))
          || PointCell.in(cell) != null;
    } catch (BadRecord broken) {
      return true;
    }
  }

  private static int usualWidth(List<DecodedRecord> rows) {
    Map<Integer, Long> counts =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.value().size(), TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .reduce((a, b) -> b.getValue() >= a.getValue() ? b : a)
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /**
   * Returns the first row that holds a number and is not a title, such as "Exported,2026" over a
   * wide table.
   */
  private int firstDataRow(List<DecodedRecord> rows) {
    int width = usualWidth(rows);
    return IntStream.range(0, rows.size())
        .filter(
            i ->
                cells(rows.get(i)).anyMatch(this::isData)
                    && (2 * cells(rows.get(i)).count() > width
                        || numbers(rows.get(i)) == cells(rows.get(i)).count()))
        .findFirst()
        .orElse(rows.size());
  }

  /** Returns the header's row, or -1. */
  private int headerRow(List<DecodedRecord> rows, ReadOptions options) {
    int width = usualWidth(rows);
    int data = firstDataRow(rows);
    for (int i = 0; i < Math.min(rows.size(), data + 10); i++) {
      if (namesFields(rows.get(i), options.names())) {
        return i;
      }
    }
    for (int i = 0; i < data; i++) {
      // An index column may lack a name.
      if (cells(rows.get(i)).count() >= Math.max(Math.min(2, width), width - 1)
          && !rows.get(i).raw().text().startsWith("sep=")
          && (i + 1 == data || width > 1)) {
        return i;
      }
    }
    boolean labelsAmongNumbers =
        data + 1 < rows.size() && (isNumbering(rows, data) || hasWordsOverNumbers(rows, data));
    return data < rows.size() && (labelsAmongNumbers || Boolean.TRUE.equals(options.header()))
        ? data
        : -1;
  }

  private static boolean namesFields(DecodedRecord row, FieldNames names) {
    List<String> labels =
        cells(row).filter(cell -> !Column.isNumber(cell)).map(JsonNode::asText).toList();
    List<String> plain = labels.stream().map(UsualNames::plain).toList();
    return cells(row).count() > 1
        && ((plain.stream().anyMatch(Axis::isAnyWithin)
                && labels.stream().anyMatch(Axis.LATITUDE::isNamedBy)
                && labels.stream().anyMatch(Axis.LONGITUDE::isNamedBy))
            || plain.containsAll(List.of("x", "y"))
            || names.point().stream().anyMatch(labels::contains));
  }

  /**
   * Whether a row numbers the columns 0, 1, 2, ..., as pandas does where they have no names,
   * perhaps between an index and a label.
   */
  private static boolean isNumbering(List<DecodedRecord> rows, int first) {
    JsonNode row = rows.get(first).value();
    List<String> numbers =
        cells(rows.get(first)).filter(Column::isNumber).map(JsonNode::asText).toList();
    boolean fromZero =
        IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).equals(Integer.toString(i)));
    boolean fromOne =
        IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).equals(Integer.toString(i + 1)));
    boolean overFractions =
        rows.stream()
            .skip(first + 1L)
            .limit(10)
            .allMatch(
                below -> cells(below).anyMatch(cell -> cell.asText().matches("-?\\d*[.,]\\d.*")));
    return (fromZero
            && !numbers.isEmpty()
            && (row.path(0).isNull()
                || numbers.size() > 2
                || (numbers.size() == 2 && overFractions)))
        || (fromOne && numbers.size() > 3 && overFractions);
  }

  /** As in "id,2024,2025" over rows of numbers. */
  private static boolean hasWordsOverNumbers(List<DecodedRecord> rows, int first) {
    JsonNode row = rows.get(first).value();
    return IntStream.range(0, row.size())
        .anyMatch(
            i ->
                UsualNames.ID.contains(UsualNames.plain(row.get(i).asText()))
                    || row.get(i).asText().equalsIgnoreCase("name"));
  }

  /**
   * Returns some names with each range, such as 2:785 or first:last, spelled out as the numbers of
   * its columns.
   */
  List<String> withRanges(List<String> names) {
    List<String> all = new ArrayList<>();
    for (String name : names) {
      String[] ends = name.strip().split(":", -1);
      if (ends.length != 2
          || byLabel().containsKey(name.strip())
          || (byPlainLabel().containsKey(UsualNames.plain(name)) && !name.matches("[\\d: ]+"))) {
        all.add(name);
        continue;
      }
      int first = Integer.parseInt(resolve(ends[0]).steps().get(0));
      int last = Integer.parseInt(resolve(ends[1]).steps().get(0));
      if (last < first) {
        throw new UnreadableInput("the range " + name + " ends before it starts");
      }
      IntStream.rangeClosed(first, last).forEach(index -> all.add(BY_INDEX + index));
    }
    return all;
  }

  private Map<String, List<Column>> byLabel() {
    byLabel =
        byLabel != null ? byLabel : columns.stream().collect(Collectors.groupingBy(Column::label));
    return byLabel;
  }

  private Map<String, List<Column>> byPlainLabel() {
    byPlainLabel =
        byPlainLabel != null
            ? byPlainLabel
            : columns.stream()
                .collect(Collectors.groupingBy(column -> UsualNames.plain(column.label())));
    return byPlainLabel;
  }

  /** Finds a column by its name, by that name in any case, or by its number from 1. */
  FieldPath resolve(String name) {
    if (name.startsWith(BY_INDEX)) {
      return columns.get(Integer.parseInt(name.substring(BY_INDEX.length()))).path();
    }
    List<Column> found =
        byLabel().containsKey(name)
            ? byLabel().get(name)
            : byPlainLabel().get(UsualNames.plain(name));
    if (found != null && found.size() > 1) {
      throw new UnreadableInput(
          "several columns are called \""
              + name
              + "\"; give the number of the one you mean, counting from 1");
    }
    if (found != null) {
      return found.get(0).path();
    }
    if (name.matches("[1-9]\\d{0,8}") && Integer.parseInt(name) <= columns.size()) {
      return columns.get(Integer.parseInt(name) - 1).path();
    }
    throw new UnreadableInput(
        "there is no column \""
            + name
            + "\"; the columns are "
            + Descriptions.ofMany(columns.stream().map(Column::label).toList()));
  }

  String describe() {
    String cells =
        switch (layout.delimiter()) {
          case '\t' -> "tabs";
          case TableReader.BLANKS -> "spaces";
          default -> "'" + layout.delimiter() + "'";
        };
    return "a table separated by "
        + cells
        + (!hasHeader
            ? " with no header"
            : columns.stream().filter(column -> DecimalMark.isNumber(column.label())).count() * 2
                    > columns.size()
                ? " with numbers as its header (--header false makes them a row)"
                : "")
        + (titleRows > 0 ? ", below " + titleRows + " skipped title row(s)" : "");
  }
}
