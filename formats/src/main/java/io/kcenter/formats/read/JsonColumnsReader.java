package io.kcenter.formats.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.TextNode;
import io.kcenter.core.internal.Reason;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a JSON object of columns, such as {@code {"lat":{"0":52.5},"lon":{"0":13.4}}}
 * or the same with arrays.
 */
final class JsonColumnsReader implements RecordReader {
  private static final int MOST_COLUMNS = 10_000;

  private record Column(String name, DataInputStream cells) {}

  private final JsonInput json;
  private final ScratchFile scratch = new ScratchFile();
  private final List<Column> columns = new ArrayList<>();
  private long rows;
  private long row;

  JsonColumnsReader(TextInput in, JsonInput json) throws IOException {
    this.json = json;
    try {
      spill(new JsonScanner(in));
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** No row is whole before the last column has been read. */
  private void spill(JsonScanner scanner) throws IOException {
    require(scanner.peek() == '{', "it is no JSON object of columns");
    scanner.pass();
    while (!scanner.isAtClose()) {
      String name = scanner.name(json);
      require(columns.size() < MOST_COLUMNS, "it has more than " + MOST_COLUMNS + " columns");
      require(
          scanner.peek() == '{' || scanner.peek() == '[',
          "its member \"" + name + "\" is no column");
      columns.add(new Column(name, scratch.readFrom(scratch.length())));
      long count = spillColumn(scanner);
      require(
          columns.size() == 1 || count == rows,
          "its column \"" + name + "\" has " + count + " values, but the first has " + rows);
      rows = count;
    }
    require(scanner.peek() == '}', "it ends before its last column does");
    scanner.pass();
    require(scanner.peek() == TextInput.END, "more follows its object of columns");
    scratch.length();
  }

  private long spillColumn(JsonScanner scanner) throws IOException {
    boolean labelled = scanner.peek() == '{';
    scanner.pass();
    long count = 0;
    for (; !scanner.isAtClose(); count++) {
      scratch.out.writeInt(
          labelled ? scanner.name(json).hashCode() : Long.toString(count).hashCode());
      scanner.peek();
      RawRecord cell = scanner.value(json.mostBytes());
      byte[] bytes = cell.text().getBytes(UTF_8);
      scratch.out.writeInt(cell.tooLarge() ? -1 : bytes.length);
      scratch.out.write(bytes, 0, cell.tooLarge() ? 0 : bytes.length);
    }
    scanner.pass();
    return count;
  }

  private static void require(boolean holds, String fault) throws IOException {
    if (!holds) {
      throw new IOException(fault);
    }
  }

  @Override
  public @Nullable DecodedRecord next() throws IOException {
    if (row == rows) {
      return null;
    }
    row++;
    StringJoiner text = new StringJoiner(",", "{", "}");
    Set<Integer> labels = new HashSet<>();
    boolean tooLarge = false;
    for (Column column : columns) {
      labels.add(column.cells().readInt());
      int length = column.cells().readInt();
      String cell = new String(column.cells().readNBytes(Math.max(0, length)), UTF_8);
      tooLarge |= length < 0 || text.length() + length > json.mostBytes();
      if (!tooLarge) {
        text.add(TextNode.valueOf(column.name()) + ":" + cell);
      }
    }
    RawRecord raw = new RawRecord(row, tooLarge ? "..." : text.toString(), tooLarge);
    return labels.size() == 1
        ? DecodedRecord.json(raw, json)
        : DecodedRecord.faulty(
            raw,
            new BadRecord(
                Reason.MALFORMED, "the columns do not list their rows in the same order"));
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
