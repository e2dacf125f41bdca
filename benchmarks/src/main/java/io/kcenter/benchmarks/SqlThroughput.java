package io.kcenter.benchmarks;

import io.kcenter.cli.embedded.EmbeddedKafka;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.sql.CentersAggregate;
import io.kcenter.sql.KCenterAggregate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.TableDescriptor;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** K_CENTER and K_CENTERS against MAX, over one change log of vehicles that report in turn. */
public final class SqlThroughput {
  private static final int ROUNDS = 3;
  private static final String K_CENTER = "K_CENTER(id, ARRAY[lon, lat], 20, 'haversine')";
  private static final List<String> CONTENDERS =
      List.of(K_CENTER, K_CENTER.replace("K_CENTER", "K_CENTERS"), "MAX(lon)");

  /** When the timed reports began and ended. The job runs in this process, as one subtask. */
  private static final AtomicLongArray NANOS = new AtomicLongArray(2);

  /** A change log from a topic, or without one, from memory at almost no cost. */
  private record Setup(@Nullable EmbeddedKafka kafka, String backend, int live, int moves) {
    String topic() {
      return "vehicles-" + live;
    }
  }

  /** Notes the time of the first and the last timed report. */
  public static final class Stamp extends ScalarFunction {
    private static final long serialVersionUID = 1L;

    /** For Flink. */
    public Stamp() {}

    public Boolean eval(Long report, Integer first, Integer last) {
      if (report == (long) first || report == (long) last) {
        NANOS.compareAndSet(report == (long) first ? 0 : 1, 0, System.nanoTime());
      }
      return true;
    }
  }

  private SqlThroughput() {}

  /** The cases are "hashmap" and "rocksdb", both from memory, and "kafka". */
  static void report(List<String> cases) throws Exception {
    Measure.row(
        "change log",
        "backend",
        "live points",
        "MAX, µs per row",
        "throughput against it: K_CENTER",
        "K_CENTERS");
    for (String aggregate : CONTENDERS) { // To warm up.
      microsPerRow(aggregate, new Setup(null, "hashmap", 1000, 1_000_000));
    }
    for (String name : cases.isEmpty() ? List.of("hashmap", "rocksdb", "kafka") : cases) {
      for (int live : new int[] {1000, 100_000}) {
        if (name.equals("kafka")) {
          try (EmbeddedKafka kafka = EmbeddedKafka.start(Map.of())) {
            Setup topic = new Setup(kafka, "hashmap", live, 300_000);
            send(topic, kafka);
            compare(topic);
          }
        } else {
          compare(new Setup(null, name, live, name.equals("rocksdb") ? 80_000 : 500_000));
        }
      }
    }
  }

  /** The carried answer row by row, from memory, against greedy's. */
  static void refined() throws Exception {
    Measure.row("live points", "greedy, µs per row", "refined", "gap 0.05");
    List<String> calls =
        Stream.of("", ", 0.1, 'refined'", ", 0.1, 'refined', 0, 0.05")
            .map(more -> K_CENTER.replace(")", more + ")"))
            .toList();
    Setup setup = new Setup(null, "hashmap", 1000, 20_000);
    for (String call : calls) {
      // To warm up.
      microsPerRow(call, setup);
    }
    Measure.row(
        setup.live,
        microsPerRow(calls.get(0), setup),
        microsPerRow(calls.get(1), setup),
        microsPerRow(calls.get(2), setup));
    setup = new Setup(null, "hashmap", 100_000, 200_000);
    Measure.row(
        setup.live, microsPerRow(calls.get(0), setup), microsPerRow(calls.get(1), setup), "");
  }

  private static void compare(Setup setup) throws Exception {
    double[][] micros = new double[CONTENDERS.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < micros.length; i++) {
        micros[i][round] = microsPerRow(CONTENDERS.get(i), setup);
      }
    }
    double max = Measure.median(micros[2]);
    Measure.row(
        setup.kafka == null ? "memory" : "upsert-kafka",
        setup.backend,
        setup.live,
        max,
        max / Measure.median(micros[0]),
        max / Measure.median(micros[1]));
  }

  /** Inserts under an OVER window in processing time, against the same under GROUP BY. */
  static void over() throws Exception {
    Measure.row("rows", "OVER, µs per row", "GROUP BY", "OVER / GROUP BY");
    // To warm up.
    microsPerInsert(100_000, " OVER (PARTITION BY fleet ORDER BY arrived)", "");
    microsPerInsert(100_000, "", " GROUP BY fleet");
    for (int rows : new int[] {10_000, 40_000, 160_000}) {
      double[] over = new double[ROUNDS];
      double[] grouped = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        over[round] = microsPerInsert(rows, " OVER (PARTITION BY fleet ORDER BY arrived)", "");
        grouped[round] = microsPerInsert(rows, "", " GROUP BY fleet");
      }
      Measure.row(
          rows,
          Measure.median(over),
          Measure.median(grouped),
          Measure.median(over) / Measure.median(grouped));
    }
  }

  private static double microsPerInsert(int rows, String window, String grouping) throws Exception {
    StreamExecutionEnvironment env = environment("hashmap");
    StreamTableEnvironment tables = StreamTableEnvironment.create(env);
    tables.createTemporaryView(
        "vehicles",
        changes(env, rows, 0),
        Schema.newBuilder().columnByExpression("arrived", "PROCTIME()").build());
    return timed(tables, K_CENTER + window, 0, rows, grouping) / rows;
  }

  /** Returns the microseconds that a query takes for some reports. */
  private static double timed(
      StreamTableEnvironment tables, String aggregate, int first, int reports, String grouping)
      throws Exception {
    tables.createTemporarySystemFunction("K_CENTER", KCenterAggregate.class);
    tables.createTemporarySystemFunction("K_CENTERS", CentersAggregate.class);
    tables.createTemporarySystemFunction("STAMP", Stamp.class);
    NANOS.set(0, 0);
    NANOS.set(1, 0);
    tables
        .sqlQuery(
            "SELECT fleet, "
                + aggregate
                + " FROM vehicles WHERE STAMP(report, "
                + first
                + ", "
                + (first + reports - 1)
                + ")"
                + grouping)
        .executeInsert(TableDescriptor.forConnector("blackhole").build())
        .await();
    return (NANOS.get(1) - NANOS.get(0)) / 1e3;
  }

  private static StreamExecutionEnvironment environment(String backend) {
    return StreamExecutionEnvironment.getExecutionEnvironment(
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
  }

  private static double microsPerRow(String aggregate, Setup setup) throws Exception {
    StreamExecutionEnvironment env = environment(setup.backend);
    StreamTableEnvironment tables = StreamTableEnvironment.create(env);
    if (setup.kafka == null) {
      tables.createTemporaryView(
          "vehicles", tables.fromChangelogStream(changes(env, setup.live, setup.moves)));
    } else {
      tables.executeSql(
          "CREATE TABLE vehicles (fleet STRING, id STRING, lon DOUBLE, lat DOUBLE, report BIGINT, PRIMARY KEY (id) NOT ENFORCED) WITH ('connector' = 'upsert-kafka', 'key.format' = 'raw', 'value.format' = 'json', 'scan.bounded.mode' = 'latest-offset', 'topic' = '"
              + setup.topic()
              + "', 'properties.bootstrap.servers' = '"
              + setup.kafka.servers()
              + "')");
    }
    // A move is two rows: the retraction and the insert.
    return timed(tables, aggregate, setup.live, setup.moves, " GROUP BY fleet") / 2 / setup.moves;
  }

  private static DataStream<Row> changes(StreamExecutionEnvironment env, int live, int moves) {
    return env.fromSequence(0, live + moves - 1L)
        .flatMap(
            (Long report, Collector<Row> out) -> {
              if (report >= live) {
                out.collect(position(RowKind.UPDATE_BEFORE, report - live, live));
              }
              out.collect(
                  position(report < live ? RowKind.INSERT : RowKind.UPDATE_AFTER, report, live));
            },
            Types.ROW_NAMED(
                new String[] {"fleet", "id", "lon", "lat", "report"},
                Types.STRING,
                Types.STRING,
                Types.DOUBLE,
                Types.DOUBLE,
                Types.LONG));
  }

  private static void send(Setup setup, EmbeddedKafka kafka) {
    try (Brokers brokers = new Brokers(kafka.settings());
        KafkaProducer<String, String> producer =
            new KafkaProducer<>(
                kafka.settings().over(Map.of()), new StringSerializer(), new StringSerializer())) {
      brokers.createTopic(setup.topic(), 1);
      for (long report = 0; report < setup.live + setup.moves; report++) {
        Row row = position(RowKind.INSERT, report, setup.live);
        String value =
            "{\"fleet\":\"fleet\",\"id\":\""
                + row.getField(1)
                + "\",\"lon\":"
                + row.getField(2)
                + ",\"lat\":"
                + row.getField(3)
                + ",\"report\":"
                + report
                + "}";
        Future<?> unused =
            producer.send(new ProducerRecord<>(setup.topic(), row.getFieldAs(1), value));
      }
    }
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
        52.4 + 0.2 * home.nextDouble() + 0.003 * step.nextDouble(),
        report);
  }
}
