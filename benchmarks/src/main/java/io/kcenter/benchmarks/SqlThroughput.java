package io.kcenter.benchmarks;

import io.kcenter.sql.KCenterAggregate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.TableDescriptor;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.apache.flink.util.Collector;

/** K_CENTER against MAX, over one change log of vehicles that report in turn. */
final class SqlThroughput {
  private static final int ROUNDS = 3;
  private static final String K_CENTER = "K_CENTER(id, ARRAY[lon, lat], 20, 'haversine')";

  /** When the timed rows began and ended. The job runs in this process, as one subtask. */
  private static final AtomicLongArray NANOS = new AtomicLongArray(2);

  private SqlThroughput() {}

  static void report() throws Exception {
    Measure.row(
        "backend", "live points", "K_CENTER rows/s", "MAX rows/s", "ratio", "K_CENTER µs per row");
    for (String backend : List.of("hashmap", "rocksdb")) {
      int moves = backend.equals("hashmap") ? 1_000_000 : 150_000;
      // To warm up.
      rowsPerSecond(K_CENTER, backend, 1000, moves / 2);
      rowsPerSecond("MAX(lon)", backend, 1000, moves / 2);
      for (int live : new int[] {1000, 100_000}) {
        double[] ours = new double[ROUNDS];
        double[] max = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
          ours[round] = rowsPerSecond(K_CENTER, backend, live, moves);
          max[round] = rowsPerSecond("MAX(lon)", backend, live, moves);
        }
        Measure.row(
            backend,
            live,
            Measure.median(ours),
            Measure.median(max),
            Measure.median(ours) / Measure.median(max),
            1e6 / Measure.median(ours));
      }
    }
  }

  private static double rowsPerSecond(String aggregate, String backend, int live, int moves)
      throws Exception {
    StreamExecutionEnvironment env =
        StreamExecutionEnvironment.getExecutionEnvironment(
            Configuration.fromMap(
                Map.of(
                    "parallelism.default",
                    "1",
                    "state.backend.type",
                    backend,
                    "jobmanager.bind-host",
                    "127.0.0.1",
                    "taskmanager.bind-host",
                    "127.0.0.1",
                    "rest.bind-address",
                    "127.0.0.1")));
    StreamTableEnvironment tables = StreamTableEnvironment.create(env);
    DataStream<Row> changes =
        env.fromSequence(0, live + moves - 1L)
            .flatMap(
                (Long report, Collector<Row> out) -> {
                  if (report == live) {
                    NANOS.set(0, System.nanoTime());
                  } else if (report == live + moves - 1L) {
                    NANOS.set(1, System.nanoTime());
                  }
                  if (report >= live) {
                    out.collect(position(RowKind.UPDATE_BEFORE, report - live, live));
                  }
                  out.collect(
                      position(
                          report < live ? RowKind.INSERT : RowKind.UPDATE_AFTER, report, live));
                },
                Types.ROW_NAMED(
                    new String[] {"fleet", "id", "lon", "lat"},
                    Types.STRING,
                    Types.STRING,
                    Types.DOUBLE,
                    Types.DOUBLE));
    tables.createTemporaryView("vehicles", tables.fromChangelogStream(changes));
    tables.createTemporarySystemFunction("K_CENTER", KCenterAggregate.class);
    tables
        .sqlQuery("SELECT fleet, " + aggregate + " FROM vehicles GROUP BY fleet")
        .executeInsert(TableDescriptor.forConnector("blackhole").build())
        .await();
    return 2e9 * moves / (NANOS.get(1) - NANOS.get(0));
  }

  /** A vehicle stays within some hundred metres of its own place in a city. */
  private static Row position(RowKind kind, long report, int live) {
    SplittableRandom home = new SplittableRandom(report % live);
    SplittableRandom step = new SplittableRandom(~report);
    return Row.ofKind(
        kind,
        "fleet",
        "van-" + report % live,
        13.2 + 0.4 * home.nextDouble() + 0.005 * step.nextDouble(),
        52.4 + 0.2 * home.nextDouble() + 0.003 * step.nextDouble());
  }
}
