package io.kcenter.formats.read;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.formats.scalar.DecimalMark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the headers of joined files, whose parts may have their columns in other orders. */
final class RepeatedHeader {
  private static final int SHORT_NAME = 3;

  /** In lower case. */
  private final List<String> names;

  /** Each column's index by its name; of those with one name, the first's. */
  private final Map<String, Integer> indexes = new HashMap<>();

  /** The columns that hold numbers or points, and have a name that is no number. */
  private final Set<Integer> dataColumns = new LinkedHashSet<>();

  /**
   * For each cell of the current part, its column in the first, or -1; null while the two are
   * alike.
   */
  private int @Nullable [] columns;

  RepeatedHeader(List<String> header, List<Integer> withData) {
    names = header.stream().map(RepeatedHeader::plain).toList();
    for (int i = 0; i < names.size(); i++) {
      if (!names.get(i).isEmpty() && !DecimalMark.isNumber(names.get(i))) {
        indexes.putIfAbsent(names.get(i), i);
      }
    }
    withData.stream()
        .filter(index -> indexes.containsKey(names.get(index)))
        .forEach(dataColumns::add);
  }

  private static String plain(String cell) {
    return cell.strip().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns whether a row is a header: it has no number of its own, and names two columns of data,
   * or the only one.
   */
  boolean take(List<String> cells) {
    if (dataColumns.isEmpty()) {
      return false;
    }
    for (int i = 0; i < cells.size(); i++) {
      if (DecimalMark.isNumber(cells.get(i)) && !isInPlace(cells, i)) {
        return false;
      }
    }
    int[] found =
        IntStream.range(0, cells.size())
            .map(i -> isInPlace(cells, i) ? i : columnOf(plain(cells.get(i))))
            .toArray();
    long named = IntStream.of(found).distinct().filter(column -> column >= 0).count();
    if (IntStream.of(found).distinct().filter(dataColumns::contains).count()
            < Math.min(2, dataColumns.size())
        || named < Math.min(2, names.size())) {
      return false;
    }
    columns = Arrays.equals(found, IntStream.range(0, names.size()).toArray()) ? null : found;
    return true;
  }

  private boolean isInPlace(List<String> cells, int index) {
    return index < names.size() && cells.get(index).strip().equalsIgnoreCase(names.get(index));
  }

  /** One part may say lat where another says latitude. */
  private int columnOf(String name) {
    Integer exact = indexes.get(name);
    if (exact != null || name.length() < SHORT_NAME) {
      return requireNonNullElse(exact, -1);
    }
    return Stream.of("latitude", "longitude")
        .filter(full -> full.startsWith(name))
        .flatMap(
            full ->
                Stream.of(full, full.substring(0, SHORT_NAME), full.substring(0, SHORT_NAME + 1)))
        .map(indexes::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(-1);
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
    List<String> ordered = new ArrayList<>(Collections.nCopies(names.size(), ""));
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
