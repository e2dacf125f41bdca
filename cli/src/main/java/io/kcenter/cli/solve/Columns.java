package io.kcenter.cli.solve;

import io.kcenter.model.internal.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Lays out rows of cells as lines of text. */
final class Columns {
  private static final int LONGEST_CELL = 48;

  record Cell(String heading, String text, boolean isNumber) {}

  private Columns() {}

  /** Leaves out the columns that are empty. */
  static List<String> aligned(List<List<Cell>> rows) {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
    for (int column = 0; !rows.isEmpty() && column < rows.get(0).size(); column++) {
      Cell first = rows.get(0).get(column);
      List<String> texts = new ArrayList<>(List.of(shown(first.heading())));
      for (List<Cell> row : rows) {
        texts.add(shown(row.get(column).text()));
      }
      if (texts.stream().skip(1).anyMatch(text -> !text.isEmpty())) {
        String format =
            "%"
                + (first.isNumber() ? "" : "-")
                + texts.stream().mapToInt(String::length).max().orElseThrow()
                + "s  ";
        for (int line = 0; line < lines.size(); line++) {
          lines.get(line).append(String.format(Locale.ROOT, format, texts.get(line)));
        }
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing()).toList();
  }

  private static String shown(String text) {
    boolean isLong = text.codePointCount(0, text.length()) > LONGEST_CELL;
    return Texts.printable(
        isLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST_CELL - 3)) + "..." : text);
  }
}
