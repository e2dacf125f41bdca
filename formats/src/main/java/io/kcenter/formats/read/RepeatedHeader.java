package io.kcenter.formats.read;

import io.kcenter.formats.scalar.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows the headers of joined files, whose parts may have their columns in other orders. */
final class RepeatedHeader {

  private final int width;

  /** Each column's index by its name in lower case; of those with one name, the first's. */
  private final Map<String, Integer> indexes = new HashMap<>();

  private final List<String> names;

  /**
   * For each cell of the current part, its column in the first, or -1; null while the two are
   * alike.
   */
  private int @Nullable [] columns;

  RepeatedHeader(List<String> header) {
    names = header.stream().map(RepeatedHeader::plain).toList();
    width = names.size();
    for (int i = 0; i < width; i++) {
      if (!names.get(i).isEmpty() && !DecimalMark.isNumber(names.get(i))) {
        indexes.putIfAbsent(names.get(i), i);
      }
    }
  }

  private static String plain(String cell) {
    return cell.strip().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns whether a row is a header: it has no number, and shares two names with the first; or
   * one in its place, among plain words.
   */
  boolean take(List<String> cells) {
    int shared = 0;
    boolean isInPlace = false;
    boolean areWords = true;
    for (int i = 0; i < cells.size() && !indexes.isEmpty(); i++) {
      String name = plain(cells.get(i));
      boolean isSame = i < width && name.equals(names.get(i));
      if (indexes.containsKey(name)) {
        shared++;
        isInPlace |= isSame;
      } else if (!isSame) {
        if (DecimalMark.isNumber(name)) {
          return false;
        }
        areWords &= name.isEmpty() ? i >= width : name.chars().noneMatch(Character::isDigit);
      }
    }
    if (shared < 2 && !(isInPlace && areWords)) {
      return false;
    }
    int[] found =
        IntStream.range(0, cells.size())
            .map(
                i ->
                    i < width && plain(cells.get(i)).equals(names.get(i))
                        ? i
                        : indexes.getOrDefault(plain(cells.get(i)), -1))
            .toArray();
    columns = Arrays.equals(found, IntStream.range(0, width).toArray()) ? null : found;
    return true;
  }

  /**
   * Returns a row's cells in the order of the first header, or null if they are in it. Columns that
   * it lacks are left out.
   */
  @Nullable List<String> reordered(List<String> cells) {
    int[] into = columns;
    if (into == null) {
      return null;
    }
    List<String> ordered = new ArrayList<>(Collections.nCopies(width, ""));
    for (int i = 0; i < cells.size(); i++) {
      if (i >= into.length && !cells.get(i).isBlank()) {
        // It makes the row too long, as it was under its own header.
        ordered.add(cells.get(i));
      } else if (i < into.length && into[i] >= 0) {
        ordered.set(into[i], cells.get(i));
      }
    }
    return ordered;
  }
}
