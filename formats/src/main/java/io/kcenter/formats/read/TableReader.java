package io.kcenter.formats.read;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited file, each as an array of trimmed cells in which a blank one is null. */
public final class TableReader implements RecordReader {
  /** A delimiter that stands for any run of blanks. */
  public static final char BLANKS = ' ';

  private static final int MOST_LINES_IN_A_CELL = 100;
  private static final CsvFactory CSV =
      CsvFactory.builder().enable(CsvParser.Feature.TRIM_SPACES).build();
  private static final CsvFactory UNTRIMMED_CSV = new CsvFactory();
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)((grand )?totals?|sum|mean|average|summe|gesamt|totale|итого|合[計计]|[總总]計|总计|합계):?");
  private static final Pattern OPEN_VECTOR = Pattern.compile("\"(array\\(|tensor\\()?\\[[^\"]*+$");
  private static final Pattern QUOTE_AFTER_BLANK = Pattern.compile("\\s+\"");
  private static final Pattern RUN_OF_BLANKS = Pattern.compile("\\s+");

  /**
   * How a table is laid out.
   *
   * @param delimiter between cells
   * @param firstLine of the data, below any title and header
   * @param width the most cells in a row
   * @param header the columns' names, if it has any
   * @param dataColumns the indexes of those that hold numbers or points
   */
  public record Layout(
      char delimiter, long firstLine, int width, List<String> header, List<Integer> dataColumns)
      implements Serializable {
    public Layout(char delimiter, long firstLine, int width) {
      this(delimiter, firstLine, width, List.of(), List.of());
    }
  }

  private final TextInput in;
  private final Layout layout;
  private final int mostBytes;
  private final RepeatedHeader headers;
  private final Matcher total = TOTAL.matcher("");

  /** Lines read in search of a closing quote that never came. */
  private final Deque<RawRecord> unread = new ArrayDeque<>();

  public TableReader(TextInput in, Layout layout, int mostBytes) {
    this.in = in;
    this.layout = layout;
    this.mostBytes = mostBytes;
    headers = new RepeatedHeader(layout.header(), layout.dataColumns());
  }

  @Override
  public @Nullable DecodedRecord next() throws IOException {
    for (RawRecord line = nextLine(); line != null; line = nextLine()) {
      if (line.line() < layout.firstLine() || line.isBlank()) {
        continue;
      }
      DecodedRecord row =
          line.tooLarge() ? DecodedRecord.faulty(line, BadRecord.tooLarge(mostBytes)) : row(line);
      if (row.fault() == null && isTotal(row.value().path(0).asText()) && isAtEnd()) {
        return DecodedRecord.faulty(
            line, new BadRecord(Reason.MALFORMED, "the last row looks like a total, not a point"));
      }
      if (row.fault() != null || !row.value().isEmpty()) {
        return row;
      }
    }
    return null;
  }

  private boolean isTotal(String cell) {
    return !cell.isEmpty() && Character.isLetter(cell.charAt(0)) && total.reset(cell).matches();
  }

  private boolean isAtEnd() throws IOException {
    for (RawRecord line = nextLine(); line != null; line = nextLine()) {
      if (!line.isBlank()) {
        unread.push(line);
        return false;
      }
    }
    return true;
  }

  private @Nullable RawRecord nextLine() throws IOException {
    return unread.isEmpty() ? RawRecord.nextLine(in, mostBytes) : unread.pop();
  }

  private DecodedRecord row(RawRecord first) throws IOException {
    List<String> cells = cells(first.text());
    return cells != null ? record(first, cells) : rowWithOpenQuote(first);
  }

  private DecodedRecord rowWithOpenQuote(RawRecord first) throws IOException {
    Deque<RawRecord> joined = new ArrayDeque<>();
    StringBuilder text = new StringBuilder(first.text());
    List<String> cells = null;
    boolean open = isOpen(first.text());
    // numpy wraps a vector over as many lines as it needs.
    int mostLines =
        OPEN_VECTOR.matcher(first.text()).find() ? Integer.MAX_VALUE : MOST_LINES_IN_A_CELL;
    while (open && joined.size() < mostLines && text.length() < mostBytes) {
      RawRecord more = nextLine();
      if (more == null) {
        break;
      }
      joined.push(more);
      text.append('\n').append(more.text());
      if (more.tooLarge() || more.text().indexOf('"') >= 0) {
        cells = more.tooLarge() ? null : cells(text.toString());
        open = cells == null && !more.tooLarge() && isOpen(text.toString());
        mostLines = OPEN_VECTOR.matcher(more.text()).find() ? Integer.MAX_VALUE : mostLines;
      }
    }
    if (cells == null || areRowsOfTheirOwn(first, joined)) {
      joined.forEach(unread::push);
      List<String> literal = literalCells(first.text(), layout);
      if (literal != null) {
        return record(first, literal);
      }
      return DecodedRecord.faulty(
          first,
          new BadRecord(
              Reason.MALFORMED, "a quoted cell is not closed, or text follows its closing quote"));
    }
    return record(new RawRecord(first.line(), text.toString(), false), cells);
  }

  /**
   * Two stray quotes, rows apart, look like one long cell; but each of its lines then has all the
   * delimiters of a row.
   */
  private boolean areRowsOfTheirOwn(RawRecord first, Collection<RawRecord> joined) {
    return !joined.isEmpty()
        && delimitersIn(first) > 1
        && joined.stream().allMatch(line -> delimitersIn(line) == delimitersIn(first))
        && layout.delimiter() != BLANKS
        && !OPEN_VECTOR.matcher(first.text()).find();
  }

  private long delimitersIn(RawRecord line) {
    return line.text().chars().filter(unit -> unit == layout.delimiter()).count();
  }

  /**
   * Reads a line whose quotes are wrong as if they were ordinary characters, if that gives exactly
   * a row; otherwise returns null.
   */
  private static @Nullable List<String> literalCells(String line, Layout layout) {
    List<String> cells =
        split(line, layout.delimiter()).stream()
            .map(String::strip)
            .map(
                cell ->
                    cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                        ? cell.substring(1, cell.length() - 1)
                        : cell)
            .toList();
    return cells.size() == layout.width() || layout.width() == Integer.MAX_VALUE ? cells : null;
  }

  /** Returns cells as the line that they would be in the table. */
  public static String line(List<String> cells, char delimiter) {
    return cells.stream()
        .map(
            cell ->
                cell.indexOf(delimiter) >= 0
                        || cell.contains("\"")
                        || cell.contains("\n")
                        || (cell.isEmpty() && delimiter == BLANKS)
                    ? '"' + cell.replace("\"", "\"\"") + '"'
                    : cell)
        .collect(Collectors.joining(String.valueOf(delimiter)));
  }

  private boolean isOpen(String text) {
    return cells(text + '"') != null;
  }

  /** A header gives no cells, and is passed over like a blank row. */
  private DecodedRecord record(RawRecord written, List<String> writtenCells) {
    List<String> reordered =
        headers.take(writtenCells) ? List.of() : headers.reordered(writtenCells);
    List<String> cells = reordered == null ? writtenCells : reordered;
    RawRecord raw =
        reordered == null
            ? written
            : new RawRecord(written.line(), line(cells, layout.delimiter()), false);
    ArrayNode row = JsonNodeFactory.instance.arrayNode(cells.size());
    for (String cell : cells) {
      String text = cleaned(cell);
      row.add(text.isEmpty() ? null : text);
    }
    while (!row.isEmpty() && row.get(row.size() - 1).isNull()) {
      row.remove(row.size() - 1);
    }
    return row.size() <= layout.width()
        ? new DecodedRecord(raw, row, null)
        : DecodedRecord.faulty(
            raw,
            new BadRecord(
                Reason.MALFORMED,
                "the row has "
                    + row.size()
                    + " cells, but the table has "
                    + layout.width()
                    + " columns"));
  }

  /** Spreadsheets keep leading zeros by writing ="007". */
  private static String cleaned(String cell) {
    String text = cell.replace('\u00a0', ' ').strip();
    return text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")
        ? text.substring(2, text.length() - 1)
        : text;
  }

  /**
   * Returns a row's cells without their quotes, but otherwise untouched; or its text, if it is no
   * row.
   */
  static List<String> cellsAsWritten(String text, Layout layout) {
    List<String> trimmed = cells(text, layout, CSV);
    if (trimmed == null) {
      return requireNonNullElse(literalCells(text, layout), List.of(text));
    }
    if (trimmed.stream().skip(layout.width()).anyMatch(cell -> !cell.isBlank())) {
      return List.of(text);
    }
    if (text.indexOf('"') < 0) {
      return trimmed;
    }
    List<String> written = cells(text, layout, UNTRIMMED_CSV);
    // A quote after a blank opens a cell only if blanks are trimmed.
    return written == null
            || written.size() != trimmed.size()
            || written.stream().anyMatch(cell -> QUOTE_AFTER_BLANK.matcher(cell).lookingAt())
        ? trimmed
        : written;
  }

  private @Nullable List<String> cells(String text) {
    return cells(text, layout, CSV);
  }

  private static List<String> split(String text, char delimiter) {
    List<String> cells = new ArrayList<>();
    int from = 0;
    for (int end = text.indexOf(delimiter); end >= 0; end = text.indexOf(delimiter, from)) {
      cells.add(text.substring(from, end));
      from = end + 1;
    }
    cells.add(text.substring(from));
    return cells;
  }

  /** Returns null if the quotes are wrong. */
  private static @Nullable List<String> cells(String text, Layout layout, CsvFactory csv) {
    boolean blanks = layout.delimiter() == BLANKS;
    if (text.indexOf('"') < 0) {
      return blanks
          ? Arrays.asList(RUN_OF_BLANKS.split(text.strip(), -1))
          : split(text, layout.delimiter());
    }
    try (CsvParser parser =
        csv.createParser(blanks ? RUN_OF_BLANKS.matcher(text.strip()).replaceAll(" ") : text)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(layout.delimiter()));
      List<String> cells = new ArrayList<>();
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          cells.add(parser.getText());
        }
      }
      return cells;
    } catch (IOException e) {
      // Between blanks, a quote that opens no cell is just a character, as in 12" or in a list of
      // words.
      return blanks ? Arrays.asList(RUN_OF_BLANKS.split(text.strip(), -1)) : null;
    }
  }
}
