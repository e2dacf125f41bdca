package io.kcenter.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;

/** Seeded change logs, and brute-force checks of what SQL makes of them. */
final class Fleets {
  private Fleets() {}

  static Row vehicle(RowKind kind, String fleet, long id, Double x, Double y) {
    return Row.ofKind(kind, fleet, id, x, y);
  }

  /** Inserts, moves and deletes over two fleets, with ties, nulls and bad points. */
  static List<Row> changes(long seed, int updates, int ids) {
    Random random = new Random(seed);
    Map<Long, Row> live = new HashMap<>();
    List<Row> changes = new ArrayList<>();
    for (int i = 0; i < updates; i++) {
      long id = random.nextInt(ids);
      Row before = live.remove(id);
      boolean stays = before == null || random.nextInt(4) > 0;
      if (before != null) {
        changes.add(Row.copy(before));
        changes.get(changes.size() - 1).setKind(stays ? RowKind.UPDATE_BEFORE : RowKind.DELETE);
      }
      if (stays) {
        int odd = random.nextInt(40);
        Double y =
            odd == 0 ? null : odd == 1 ? (Double) Double.NaN : (Double) (double) random.nextInt(40);
        live.put(
            id,
            vehicle(
                before == null ? RowKind.INSERT : RowKind.UPDATE_AFTER,
                "f" + random.nextInt(2),
                id,
                (double) random.nextInt(40),
                y));
        changes.add(live.get(id));
      }
    }
    return changes;
  }

  static boolean adds(Row change) {
    return change.getKind() == RowKind.INSERT || change.getKind() == RowKind.UPDATE_AFTER;
  }

  /** Returns the rows of a fleet that some changes leave. */
  static List<Row> live(List<Row> changes, Object fleet) {
    Map<Object, Row> live = new HashMap<>();
    changes.stream()
        .filter(change -> change.getField(0).equals(fleet))
        .forEach(
            change ->
                live.compute(change.getField(1), (id, before) -> adds(change) ? change : null));
    return List.copyOf(live.values());
  }

  /** Returns each key's last result, and checks that each retraction is of the row sent before. */
  static Map<Object, Row> lastResults(List<Row> emitted) {
    Map<Object, Row> last = new HashMap<>();
    for (Row row : emitted) {
      if (adds(row)) {
        assertThat(last.put(row.getField(0), row.getFieldAs(1))).isNull();
      } else {
        assertThat(last.remove(row.getField(0))).isEqualTo(row.getField(1));
      }
    }
    return last;
  }

  private static double distance(Row vehicle, Row center) {
    Double[] point = center.getFieldAs("point");
    return Math.hypot(
        vehicle.<Double>getFieldAs(2) - point[0], vehicle.<Double>getFieldAs(3) - point[1]);
  }

  /** Checks the counts, the cover, and the bound against another cover. */
  static void check(Row result, List<Row> rows, int k, double factor) {
    List<Row> known = rows.stream().filter(row -> row.getField(3) != null).toList();
    List<Row> good = known.stream().filter(row -> !row.<Double>getFieldAs(3).isNaN()).toList();
    assertThat(result.getField("points")).isEqualTo((long) good.size());
    assertThat(result.getField("skipped")).isEqualTo((long) known.size() - good.size());
    List<Row> centers = List.of(result.<Row[]>getFieldAs("centers"));
    List<Object> outliers = List.of(result.<Object[]>getFieldAs("outliers"));
    assertThat(centers)
        .hasSizeLessThanOrEqualTo(k)
        .extracting(center -> center.<Integer>getFieldAs("cluster"))
        .isSorted()
        .doesNotHaveDuplicates();
    double radius = result.getFieldAs("radius");
    for (Row row : good) {
      assertThat(
              outliers.contains(row.getField(1))
                  || centers.stream()
                      .anyMatch(center -> distance(row, center) <= radius * (1 + 1e-12)))
          .as("%s is covered by %s", row, result)
          .isTrue();
    }
    for (Row center : centers) {
      assertThat(
              center.getField("id") == null
                  || good.stream()
                      .anyMatch(
                          row ->
                              row.getField(1).equals(center.getField("id"))
                                  && distance(row, center) == 0))
          .as("%s is live", center)
          .isTrue();
    }
    double lowerBound = result.getFieldAs("lowerBound");
    assertThat(lowerBound).isLessThanOrEqualTo(gonzalez(good, k) * (1 + 1e-12));
    assertThat(radius).isLessThanOrEqualTo(factor * lowerBound);
  }

  /** Returns the radius of the textbook algorithm. */
  private static double gonzalez(List<Row> rows, int k) {
    double[] away = new double[rows.size()];
    Arrays.fill(away, Double.POSITIVE_INFINITY);
    for (int pick = 0; pick < k && away.length > 0; pick++) {
      Row next =
          rows.get(
              IntStream.range(0, away.length)
                  .boxed()
                  .max(Comparator.comparingDouble(i -> away[i]))
                  .orElseThrow());
      Arrays.setAll(
          away,
          i ->
              Math.min(
                  away[i],
                  Math.hypot(
                      rows.get(i).<Double>getFieldAs(2) - next.<Double>getFieldAs(2),
                      rows.get(i).<Double>getFieldAs(3) - next.<Double>getFieldAs(3))));
    }
    return Arrays.stream(away).max().orElse(0);
  }
}
