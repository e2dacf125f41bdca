package io.kcenter.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The functions in each kind of query. */
@Tag("slow")
class QueriesTest {
  private static final String BY_FLEET =
      "SELECT fleet, K_CENTER(id, ARRAY[x, y], 4) FROM vehicles GROUP BY fleet";

  private static final String MINI_BATCH =
      "table.exec.mini-batch.enabled=true table.exec.mini-batch.size=23 table.exec.mini-batch.allow-latency=1h table.optimizer.agg-phase-strategy=";

  @Test
  void everyResultOfAPlainGroupByHoldsForTheRowsSoFar() throws Exception {
    List<Row> changes =
        Fleets.changes(1, 1500, 120).stream()
            .filter(change -> change.getField(0).equals("f0"))
            .toList();
    // The count tells one result from the next, even where K_CENTER's stays the same.
    List<Row> emitted =
        new Sql()
            .withVehicles(changes)
            .run(
                "SELECT fleet, K_CENTER(id, ARRAY[x, y], 4), COUNT(*) FROM vehicles GROUP BY fleet");

    Fleets.lastResults(emitted);
    List<Row> results =
        emitted.stream().filter(row -> row.getKind() != RowKind.UPDATE_BEFORE).toList();
    assertThat(results).hasSameSizeAs(changes);
    for (int i = 0; i < changes.size(); i++) {
      if (Fleets.adds(results.get(i))) {
        Fleets.check(
            results.get(i).getFieldAs(1), Fleets.live(changes.subList(0, i + 1), "f0"), 4, 2.1);
      }
    }
    assertThat(
            results.stream()
                .map(row -> Arrays.asList(row.<Row>getFieldAs(1).<Row[]>getFieldAs("centers")))
                .distinct())
        .as("centers change seldom")
        .hasSizeLessThan(changes.size() / 4);
  }

  @ParameterizedTest
  @CsvSource({"ONE_PHASE, hashmap, GroupAggregate(", "TWO_PHASE, rocksdb, LocalGroupAggregate("})
  void miniBatchesGiveTheSamePromises(String phases, String backend, String step) throws Exception {
    List<Row> changes = Fleets.changes(2, 3000, 400);
    Sql sql =
        new Sql((MINI_BATCH + phases + " state.backend.type=" + backend).split(" ", 0))
            .withVehicles(changes);

    Map<Object, Row> results = Fleets.lastResults(sql.run(BY_FLEET));

    assertThat(sql.tables.explainSql(BY_FLEET)).contains(step);
    assertThat(results).hasSize(2);
    results.forEach((fleet, result) -> Fleets.check(result, Fleets.live(changes, fleet), 4, 2.1));
  }

  @Test
  void otherAlgorithmsFollowRetractionsSideBySide() throws Exception {
    List<Row> changes =
        Fleets.changes(3, 60, 25).stream()
            .filter(change -> change.getField(0).equals("f0"))
            .toList();

    List<Row> emitted =
        new Sql()
            .withVehicles(changes)
            .run(
                """
        SELECT K_CENTER(id, ARRAY[x, y], 2, 'euclidean', 0.2, 'refined'), K_CENTER(id, ARRAY[x, y], 2, 'Euclidean', 0.01, 'euclidean'),
          K_CENTER(id, ARRAY[x, y], 3, 'euclidean', 0, 'greedy', 2) FROM vehicles""");

    Row last = emitted.get(emitted.size() - 1);
    List<Row> live = Fleets.live(changes, "f0");
    Fleets.check(last.getFieldAs(0), live, 2, 2.2);
    Fleets.check(last.getFieldAs(1), live, 2, 1.01);
    Fleets.check(last.getFieldAs(2), live, 3, 6);
    assertThat(last.<Row>getFieldAs(2).<Long[]>getFieldAs("outliers")).hasSizeBetween(1, 2);
  }

  @Test
  void aGapIsProvenRowByRowAndAddsASiteBound() throws Exception {
    List<Row> changes =
        Fleets.changes(3, 600, 80).stream()
            .filter(change -> change.getField(0).equals("f0"))
            .toList();
    String call = "K_CENTER(id, ARRAY[x, y], 3, 'euclidean', 0.1, 'refined', 0, 0.1)";

    List<Row> emitted =
        new Sql("parallelism.default=1")
            .withVehicles(changes)
            .run("SELECT " + call + ", K_CENTER(id, ARRAY[x, y], 3) FROM vehicles");
    List<Row> ofNoRows =
        new Sql("execution.runtime-mode=BATCH")
            .run("SELECT " + call + " FROM (VALUES (1, 0.0, 0.0)) AS t(id, x, y) WHERE id > 1");

    Row last = emitted.get(emitted.size() - 1);
    Fleets.check(last.getFieldAs(0), Fleets.live(changes, "f0"), 3, 2.1);
    assertThat(last.<Row>getFieldAs(1).getArity()).isEqualTo(7);
    List<Row> answers = emitted.stream().map(row -> row.<Row>getFieldAs(0)).toList();
    assertThat(answers)
        .allMatch(
            answer ->
                answer.<Boolean>getFieldAs("proven")
                    == answer.<Double>getFieldAs("radius")
                        <= 1.1 * answer.<Double>getFieldAs("siteBound"))
        .filteredOn(answer -> answer.<Boolean>getFieldAs("proven"))
        .hasSizeGreaterThan(answers.size() * 9 / 10);
    assertThat(ofNoRows)
        .singleElement()
        .extracting(row -> row.<Row>getFieldAs(0).getField("siteBound"))
        .isEqualTo(0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "STREAMING|AUTO|TUMBLE(TABLE pings, DESCRIPTOR(at_time), INTERVAL '20' SECONDS)|3",
        "STREAMING|TWO_PHASE|HOP(TABLE pings, DESCRIPTOR(at_time), INTERVAL '10' SECONDS, INTERVAL '30' SECONDS)|8",
        "STREAMING|ONE_PHASE|HOP(TABLE pings, DESCRIPTOR(at_time), INTERVAL '10' SECONDS, INTERVAL '30' SECONDS)|8",
        "STREAMING|ONE_PHASE|CUMULATE(TABLE pings, DESCRIPTOR(at_time), INTERVAL '10' SECONDS, INTERVAL '30' SECONDS)|6",
        "STREAMING|TWO_PHASE|CUMULATE(TABLE pings, DESCRIPTOR(at_time), INTERVAL '10' SECONDS, INTERVAL '30' SECONDS)|6",
        "STREAMING|AUTO|SESSION(TABLE pings PARTITION BY fleet, DESCRIPTOR(at_time), INTERVAL '2' SECONDS)|3",
        "BATCH|AUTO|HOP(TABLE pings, DESCRIPTOR(at_time), INTERVAL '10' SECONDS, INTERVAL '30' SECONDS)|8",
        "BATCH|AUTO|TUMBLE(TABLE pings, DESCRIPTOR(at_time), INTERVAL '20' SECONDS)|3"
      })
  void windowsAndBatchesClusterTheirOwnRows(String mode, String phases, String window, int windows)
      throws Exception {
    Random random = new Random(4);
    // A ping's id is its time in tenths of a second. They come in no order, so sessions merge.
    List<Row> pings =
        LongStream.range(0, 600)
            .filter(id -> id % 200 < 170)
            .mapToObj(
                id ->
                    Fleets.vehicle(
                        RowKind.INSERT,
                        "f",
                        id,
                        random.nextDouble(),
                        id % 50 == 7 ? Double.NaN : random.nextDouble()))
            .collect(Collectors.toList());
    Collections.shuffle(pings, random);
    Sql sql =
        new Sql(
            "execution.runtime-mode=" + mode,
            "table.optimizer.agg-phase-strategy=" + phases,
            "table.local-time-zone=UTC");
    sql.tables.createTemporaryView(
        "pings",
        sql.env.fromData(pings, Sql.VEHICLE),
        Schema.newBuilder()
            .columnByExpression("at_time", "CAST(TO_TIMESTAMP_LTZ(id * 100, 3) AS TIMESTAMP(3))")
            .watermark("at_time", "at_time - INTERVAL '1' HOUR")
            .build());

    List<Row> results =
        sql.run(
            "SELECT window_start, window_end, K_CENTER(id, ARRAY[x, y], 5) FROM TABLE("
                + window
                + ") GROUP BY fleet, window_start, window_end");

    assertThat(results).hasSize(windows);
    for (Row row : results) {
      long start = row.<LocalDateTime>getFieldAs(0).toInstant(ZoneOffset.UTC).toEpochMilli() / 100;
      long end = row.<LocalDateTime>getFieldAs(1).toInstant(ZoneOffset.UTC).toEpochMilli() / 100;
      Fleets.check(
          row.getFieldAs(2),
          pings.stream()
              .filter(ping -> ping.<Long>getFieldAs(1) >= start && ping.<Long>getFieldAs(1) < end)
              .toList(),
          5,
          2.1);
    }
  }

  @Test
  void centersAreUnnestedAndJoined() throws Exception {
    Sql sql = new Sql("execution.runtime-mode=BATCH");
    sql.tables.executeSql(
        """
        CREATE VIEW towns AS SELECT * FROM (VALUES ('Berlin', 13.40, 52.52), ('Potsdam', 13.06, 52.40), ('Bernau', 13.59, 52.68),
          ('Lisbon', -9.14, 38.72), ('Swapped', 52.5, 113.4), (CAST(NULL AS STRING), 0, 0)) AS t(name, lon, lat)""");
    sql.tables.executeSql(
        "CREATE VIEW hubs AS SELECT K_CENTER(name, ARRAY[lon, lat], 2, 'haversine', 0.1, 'refined') AS answer FROM towns");

    assertThat(
            sql.run(
                "SELECT c.id, c.point[2], h.answer.points, h.answer.skipped FROM hubs h CROSS JOIN UNNEST(h.answer.centers) AS c"))
        .containsExactlyInAnyOrder(
            Row.of("Berlin", 52.52, 4L, 1L), Row.of("Lisbon", 38.72, 4L, 1L));
    assertThat(
            sql.run(
                """
        SELECT name, j.hub.id, CAST(j.hub.distance / 1000 AS INT) FROM
          (SELECT name, NEAREST_CENTER(ARRAY[lon, lat], h.answer.centers, 'haversine') AS hub FROM towns, hubs h WHERE name > 'L') j"""))
        .containsExactlyInAnyOrder(
            Row.of("Potsdam", "Berlin", 26),
            Row.of("Lisbon", "Lisbon", 0),
            Row.of("Swapped", null, null));
  }

  @Test
  void aNullCoordinateOfAnyTypeOfNumberIsNoPoint() throws Exception {
    Sql sql = new Sql("execution.runtime-mode=BATCH");
    sql.tables.createTemporaryView(
        "numbers",
        sql.env.fromData(
            List.of(
                Row.of(1, 5f, 5, new BigDecimal("5.5"), new Float[] {5f}),
                Row.of(2, null, null, null, new Float[] {null})),
            Types.ROW_NAMED(
                new String[] {"id", "f", "i", "m", "fs"},
                Types.INT,
                Types.FLOAT,
                Types.INT,
                Types.BIG_DEC,
                Types.OBJECT_ARRAY(Types.FLOAT))));
    List<String> points =
        List.of("ARRAY[f, f]", "ARRAY[i, i]", "ARRAY[m, m]", "fs", "ARRAY[f, 1e0]", "ARRAY[i, m]");

    Row answers =
        sql.run(
                "SELECT "
                    + points.stream()
                        .map(point -> "K_CENTER(id, " + point + ", 2)")
                        .collect(Collectors.joining(", "))
                    + " FROM numbers")
            .get(0);

    for (int i = 0; i < points.size(); i++) {
      assertThat(answers.<Row>getFieldAs(i).<Row[]>getFieldAs("centers"))
          .as(points.get(i))
          .extracting(center -> center.getField("id"))
          .containsExactly(1);
    }
    assertThat(
            sql.run(
                "SELECT id, NEAREST_CENTER(ARRAY[i, i], ARRAY[ROW(0, 7, ARRAY[5e0, 1e0])], 'euclidean') IS NULL FROM numbers"))
        .containsExactlyInAnyOrder(Row.of(1, false), Row.of(2, true));
  }

  @Test
  void aStreamingOverThatIsNotOrderedByTimeIsRefused() {
    assertThatThrownBy(
            () ->
                new Sql()
                    .run(
                        "SELECT K_CENTER(id, ARRAY[x], 1) OVER (ORDER BY id) FROM (VALUES (1, 0e0), (2, 1e0)) AS v(id, x)"))
        .hasStackTraceContaining("needs an OVER window to be ordered by a time attribute");
  }

  @Test
  void wrongArgumentsFailWhenTheQueryIsPlanned() {
    Sql sql = new Sql().withVehicles(Fleets.changes(5, 1, 1));
    Map.ofEntries(
            Map.entry("K_CENTER(id, ARRAY[x, y], 0)", "k must be between 1 and 10000"),
            Map.entry(
                "K_CENTER(id, ARRAY[x, y], id)", "k must be a whole number that is written out"),
            Map.entry("K_CENTER(id, ARRAY[x, y], 2.5)", "k must be a whole number"),
            Map.entry(
                "K_CENTER(id, ARRAY[x, y], 2, CAST(NULL AS STRING))", "metric must be a string"),
            Map.entry("K_CENTER(id, ARRAY[x, y], 2, 'cosine')", "unknown metric 'cosine'"),
            Map.entry(
                "K_CENTER(id, ARRAY[x, y], 2, 'angular', -1)",
                "epsilon must be finite and at least 0"),
            Map.entry(
                "K_CENTER(id, ARRAY[x, y], 2, 'angular', 0.1, 'greedy', 0, 0.1)",
                "gap cannot be combined with algorithm greedy"),
            Map.entry("K_CENTER(id, ARRAY[x, y], 2, 'angular', 0.1, 'best')", "unknown algorithm"),
            Map.entry(
                "K_CENTER(id, ARRAY[x, y], 2, 'angular', 0.1, 'euclidean')",
                "cannot be combined with metric angular"),
            Map.entry("K_CENTER(id, x, 2)", "the point must be an array of numbers"),
            Map.entry("K_CENTER(x, ARRAY[x, y], 2)", "use CAST(id AS STRING)"),
            Map.entry(
                "NEAREST_CENTER(ARRAY[x], ARRAY[x], 'euclidean')", "centers must be the field"))
        .forEach(
            (call, words) ->
                assertThatThrownBy(() -> sql.tables.sqlQuery("SELECT " + call + " FROM vehicles"))
                    .as(call)
                    .isInstanceOf(ValidationException.class)
                    .hasStackTraceContaining(words));
  }

  private static List<Row> inserts(int count) {
    Random random = new Random(6);
    return LongStream.range(0, count)
        .mapToObj(
            id -> Fleets.vehicle(RowKind.INSERT, "f", id, random.nextDouble(), random.nextDouble()))
        .toList();
  }

  @Test
  void centersAloneAreSentOnOnlyWhenOneChanges() throws Exception {
    Sql sql = new Sql("parallelism.default=1").withVehicles(inserts(50_000));
    List<Row> emitted =
        sql.run("SELECT K_CENTERS(id, ARRAY[x, y], 20) FROM vehicles GROUP BY fleet");

    assertThat(emitted).hasSizeBetween(20, 1000);

    List<Row> both =
        new Sql("parallelism.default=1")
            .withVehicles(Fleets.changes(1, 500, 100))
            .run(
                "SELECT K_CENTERS(id, ARRAY[x, y], 3, 'euclidean', 0.1, 'refined', 0, 0.1), K_CENTER(id, ARRAY[x, y], 3, 'euclidean', 0.1, 'refined', 0, 0.1) FROM vehicles GROUP BY fleet");
    assertThat(both)
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(row.<Row[]>getFieldAs(0))
                    .isEqualTo(row.<Row>getFieldAs(1).getField("centers")));
  }

  @ParameterizedTest
  @CsvSource({"UNBOUNDED,300", "49,50"})
  void anOverWindowInProcessingTimeHoldsForItsRows(String preceding, int size) throws Exception {
    List<Row> rows = inserts(300);
    Sql sql = new Sql("parallelism.default=1");
    sql.tables.createTemporaryView(
        "pings",
        sql.env.fromData(rows, Sql.VEHICLE),
        Schema.newBuilder().columnByExpression("arrived", "PROCTIME()").build());

    List<Row> results =
        sql.run(
            "SELECT K_CENTER(id, ARRAY[x, y], 4) OVER (PARTITION BY fleet ORDER BY arrived ROWS BETWEEN "
                + preceding
                + " PRECEDING AND CURRENT ROW) FROM pings");

    assertThat(results).hasSameSizeAs(rows);
    for (int i = 0; i < rows.size(); i++) {
      Fleets.check(
          results.get(i).getFieldAs(0), rows.subList(Math.max(0, i + 1 - size), i + 1), 4, 2.1);
    }
  }

  /** Makes vectors where they are needed, since they are too many for the job's graph. */
  public static final class Embedding extends ScalarFunction {
    private static final long serialVersionUID = 1L;

    public double[] eval(Long id) {
      return IntStream.range(0, 768).mapToDouble(axis -> axis * (double) id).toArray();
    }
  }

  @Test
  void aBatchOverEmbeddingsFitsFlinksBuffers() throws Exception {
    Sql sql = new Sql("execution.runtime-mode=BATCH");
    sql.tables.createTemporarySystemFunction("EMBEDDING", Embedding.class);
    sql.tables.createTemporaryView("texts", sql.env.fromSequence(1, 20_000));
    String query = "SELECT K_CENTER(f0, EMBEDDING(f0), 10) FROM texts GROUP BY f0 > 0";

    assertThat(sql.tables.explainSql(query)).doesNotContain("Local");
    assertThat(sql.run(query))
        .singleElement()
        .matches(row -> row.<Row>getFieldAs(0).getField("points").equals(20_000L));
  }
}
