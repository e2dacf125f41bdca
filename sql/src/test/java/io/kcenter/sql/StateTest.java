package io.kcenter.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The aggregate's state through failures, a TTL and upgrades. The savepoints in {@code
 * src/test/resources/format-N} are never written again; the generator makes that of a new format.
 */
@Timeout(120)
@Tag("slow")
class StateTest {
  private static final String BY_FLEET =
      "SELECT fleet, K_CENTER(id, ARRAY[x, y], 4), COUNT(*) FROM vehicles GROUP BY fleet";

  /** Part of the fixture. */
  private static final List<Row> CHANGES = Fleets.changes(7, 1200, 200);

  private static final int SAVED = 1000;
  private static final Queue<Row> EMITTED = new ConcurrentLinkedQueue<>();

  @TempDir Path folder;

  private static void checkLast(List<Row> emitted) {
    Map<Object, Row> results = Fleets.lastResults(emitted);
    assertThat(results).hasSize(2);
    results.forEach((fleet, result) -> Fleets.check(result, Fleets.live(CHANGES, fleet), 4, 2.1));
  }

  @Test
  void aFailureOnRocksDbLosesNothingAndRetractsWhatWasSent() throws Exception {
    Sql sql =
        new Sql(
            "state.backend.type=rocksdb",
            "execution.checkpointing.interval=100ms",
            "restart-strategy.type=fixed-delay",
            "restart-strategy.fixed-delay.delay=10ms",
            "parallelism.default=1");

    checkLast(
        sql.withVehicles(new ChangeSource(CHANGES, ChangeSource.Turn.FAIL, SAVED).addTo(sql.env))
            .run(BY_FLEET));

    assertThat(ChangeSource.FAILURES).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashmap", "rocksdb"})
  void rowsThatAStateTtlDropsLeaveTheAnswerAndMayReturn(String backend) throws Exception {
    Row far = Fleets.vehicle(RowKind.INSERT, "f", 0, 900.0, 0.0);
    List<Row> changes =
        new ArrayList<>(List.of(far, Fleets.vehicle(RowKind.INSERT, "f", 1, -900.0, 0.0)));
    // For two seconds, only other vehicles report.
    LongStream.range(2, 42)
        .forEach(id -> changes.add(Fleets.vehicle(RowKind.INSERT, "f", id, (double) id, 0.0)));
    changes.add(Fleets.vehicle(RowKind.UPDATE_BEFORE, "f", 0, 900.0, 0.0));
    changes.add(Fleets.vehicle(RowKind.UPDATE_AFTER, "f", 0, 900.0, 0.0));
    Sql sql =
        new Sql(
            "table.exec.state.ttl=1s",
            "state.backend.type=" + backend,
            "execution.buffer-timeout.interval=5ms",
            "parallelism.default=1");

    Row result =
        Fleets.lastResults(
                sql.withVehicles(
                        new ChangeSource(changes, ChangeSource.Turn.SLOW_DOWN, 2).addTo(sql.env))
                    .run(BY_FLEET))
            .get("f");

    // How many are left depends on the clock, but they are the latest.
    int others = (int) (result.<Long>getFieldAs("points") - 1);
    assertThat(others).isBetween(1, 39);
    Fleets.check(
        result,
        Stream.concat(Stream.of(far), changes.subList(42 - others, 42).stream()).toList(),
        4,
        2.1);
  }

  private static JobClient start(int until, String... options) throws Exception {
    EMITTED.clear();
    Sql sql =
        new Sql(
            Stream.concat(
                    Stream.of(options),
                    Stream.of(
                        "parallelism.default=1",
                        "execution.checkpointing.data-inline-threshold=1mb"))
                .toArray(String[]::new));
    sql.withVehicles(new ChangeSource(CHANGES, ChangeSource.Turn.WAIT, until).addTo(sql.env));
    sql.tables
        .toChangelogStream(sql.tables.sqlQuery(BY_FLEET))
        .filter(row -> EMITTED.add(Row.copy(row)))
        .sinkTo(new DiscardingSink<>());
    return sql.env.executeAsync();
  }

  /** Restores, and returns what is emitted up to the end. */
  private static List<Row> restore(Path savepoint, String backend) throws Exception {
    start(
            -1,
            "execution.state-recovery.path=" + savepoint.toAbsolutePath().toUri(),
            "state.backend.type=" + backend)
        .getJobExecutionResult()
        .get();
    return List.copyOf(EMITTED);
  }

  @Test
  void formatTwoRestoresAndContinues() throws Exception {
    List<Row> emitted = new ArrayList<>(restore(Path.of("src/test/resources/format-2"), "rocksdb"));

    // Each fleet starts by retracting the answer that was stored.
    for (String fleet : List.of("f0", "f1")) {
      Row first =
          emitted.stream().filter(row -> row.getField(0).equals(fleet)).findFirst().orElseThrow();
      assertThat(first.getKind()).isEqualTo(RowKind.UPDATE_BEFORE);
      Fleets.check(first.getFieldAs(1), Fleets.live(CHANGES.subList(0, SAVED), fleet), 4, 2.1);
      emitted.remove(first);
    }
    checkLast(emitted);
  }

  @Test
  void theGeneratorWritesASavepointThatContinuesItsOutput() throws Exception {
    JobClient job = start(SAVED);
    while (EMITTED.stream().filter(row -> row.getKind() != RowKind.UPDATE_BEFORE).count() < SAVED) {
      Thread.sleep(20);
    }
    Path written =
        Path.of(
            URI.create(
                job.stopWithSavepoint(
                        false, folder.toUri().toString(), SavepointFormatType.CANONICAL)
                    .get()));
    List<Row> before = List.copyOf(EMITTED);
    Path target =
        Files.createDirectories(Path.of(System.getProperty("kcenter.fixtures", folder.toString())));
    Files.copy(written.resolve("_metadata"), target.resolve("_metadata"));

    checkLast(Stream.concat(before.stream(), restore(target, "hashmap").stream()).toList());
  }
}
