package io.kcenter.formats.read;

import java.util.Map;

/**
 * A record as the cells of a table, for writing it out again.
 *
 * @param cells in the record's order
 */
public record Row(Map<Heading, Cell> cells) {
  /**
   * Names a column.
   *
   * @param position in a table, whose names may repeat; otherwise negative
   * @param isPoint whether the point is read from it
   */
  public record Heading(String name, int position, boolean isPoint) {}

  /** A cell's text, and whether that is the JSON of something other than a string. */
  public record Cell(String text, boolean isJson) {
    public static Cell of(String text) {
      return new Cell(text, false);
    }

    public static Cell json(Object value) {
      return new Cell(value.toString(), true);
    }
  }
}
