package io.kcenter.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.core.Metrics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** K_COVER and K_REACH, against brute force. */
@Tag("slow")
class DemandQueriesTest {
  private static Sql sql(List<Row> changes, String... options) {
    Sql sql = new Sql(options).withVehicles(changes);
    sql.tables.executeSql("CREATE FUNCTION K_COVER AS 'io.kcenter.sql.CoverAggregate'");
    sql.tables.executeSql("CREATE FUNCTION K_REACH AS 'io.kcenter.sql.ReachAggregate'");
    return sql;
  }

  private static double demand(Row vehicle) {
    return vehicle.<Long>getFieldAs(1) % 7;
  }

  private static double covered(Row result, List<Row> live) {
    return live.stream()
        .filter(
            row ->
                Stream.of(result.<Row[]>getFieldAs("centers"))
                    .map(center -> center.<Double[]>getFieldAs("point"))
                    .anyMatch(
                        point ->
                            Metrics.euclidean()
                                    .distance(
                                        new double[] {point[0], point[1]},
                                        new double[] {row.getFieldAs(2), row.getFieldAs(3)})
                                <= result.<Double>getFieldAs("radius")))
        .mapToDouble(DemandQueriesTest::demand)
        .sum();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state.backend.type=hashmap",
        "state.backend.type=rocksdb table.exec.mini-batch.enabled=true table.exec.mini-batch.size=23 table.exec.mini-batch.allow-latency=1h table.optimizer.agg-phase-strategy=TWO_PHASE"
      })
  void bothFollowUpdatesAndDeletes(String options) throws Exception {
    List<Row> changes = Fleets.changes(3, 400, 80);
    List<Row> emitted =
        sql(changes, options.split(" ", 0))
            .run(
                "SELECT fleet, ROW(K_COVER(id, ARRAY[x, y], MOD(id, 7), 3, 0.8), K_REACH(id, ARRAY[x, y], CAST(MOD(id, 7) AS DECIMAL(9, 2)), 3, 2.5, 'euclidean', 0.05)) FROM vehicles GROUP BY fleet");

    Map<Object, Row> results = Fleets.lastResults(emitted);
    assertThat(results).hasSize(2);
    results.forEach(
        (fleet, both) -> {
          List<Row> live =
              Fleets.live(changes, fleet).stream()
                  .filter(
                      row ->
                          row.getField(2) instanceof Double x
                              && row.getField(3) instanceof Double y
                              && Double.isFinite(x + y))
                  .toList();
          double total = live.stream().mapToDouble(DemandQueriesTest::demand).sum();
          Row share = both.getFieldAs(0);
          Row most = both.getFieldAs(1);
          for (Row result : List.of(share, most)) {
            assertThat(result.getField("demand")).isEqualTo(total);
            assertThat(result.getField("covered")).isEqualTo(covered(result, live));
          }
          assertThat(covered(share, live)).isGreaterThanOrEqualTo(0.8 * total);
          assertThat(share.<Double>getFieldAs("siteBound"))
              .isPositive()
              .isLessThanOrEqualTo(share.getFieldAs("radius"));
          assertThat(most.<Double>getFieldAs("mostCovered"))
              .isBetween(covered(most, live), 1.05 * covered(most, live));
        });
  }

  @Test
  void demandsAddUpAsInASumAndABadOneIsSkipped() throws Exception {
    List<Row> changes =
        List.of(
            Row.of("f", 1L, 0.0, 5.0),
            Row.of("f", 2L, 9.0, 7.0),
            Row.of("f", 3L, 1.0, -1.0),
            Row.of("f", 4L, 1.0, null),
            Row.ofKind(RowKind.UPDATE_BEFORE, "f", 1L, 0.0, 5.0),
            Row.ofKind(RowKind.UPDATE_AFTER, "f", 1L, 0.0, 8.0),
            Row.of("f", 2L, 9.0, 7.0));
    Sql sql = sql(changes, "parallelism.default=1");

    Row result =
        Fleets.lastResults(
                sql.run(
                    "SELECT fleet, K_REACH(id, ARRAY[x], y, 1, 2) FROM vehicles GROUP BY fleet"))
            .get("f");
    assertThat(
            Stream.of("points", "skipped", "demand", "covered", "mostCovered")
                .map(result::getField))
        .containsExactly(2L, 2L, 22.0, 14.0, 14.0);
    assertThatThrownBy(() -> sql.run("SELECT K_COVER(id, ARRAY[x], y, 1, 95) FROM vehicles"))
        .hasStackTraceContaining("such as 0.95");
    assertThatThrownBy(() -> sql.run("SELECT K_COVER(id, ARRAY[x], fleet, 1, 0.5) FROM vehicles"))
        .hasStackTraceContaining("demand must be a number");
  }
}
