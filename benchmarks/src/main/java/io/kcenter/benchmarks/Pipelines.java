package io.kcenter.benchmarks;

import io.kcenter.cli.embedded.EmbeddedJob;
import io.kcenter.cli.embedded.EmbeddedKafka;
import io.kcenter.formats.write.JsonOutput;
import io.kcenter.job.Pipeline;
import io.kcenter.job.RunOptions;
import io.kcenter.job.console.Commands;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.model.Event;
import io.kcenter.state.KCenterTypes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Whole jobs, from Kafka JSON to snapshots in Kafka, on RocksDB with a checkpoint every 10 s. */
final class Pipelines {
  private static final int SLIDES = 1_500_000;

  private static final String SNAPSHOTS = "--every-events 1000";

  /** A job: the stock one with more options, or a baseline in the operator's place. */
  private record Variant(
      String name, String options, @Nullable Supplier<Baselines.StoreOnly> baseline) {}

  private record Scenario(
      String name,
      int keys,
      int pointsPerKey,
      int partitions,
      int rounds,
      Variant ours,
      Variant other) {}

  private static final Variant OURS = new Variant("net", SNAPSHOTS, null);
  private static final Variant FLOOR = new Variant("MapState only", "", Baselines.StoreOnly::new);

  private static final List<Scenario> SCENARIOS =
      List.of(
          new Scenario("60k", 1, 60_000, 1, 7, OURS, FLOOR),
          new Scenario(
              "1M",
              1,
              1_000_000,
              1,
              3,
              OURS,
              new Variant("MapState and scan", "", Baselines.StoreAndScan::new)),
          new Scenario("keys", 10_000, 100, 1, 3, OURS, FLOOR),
          new Scenario(
              "cache",
              1000,
              2000,
              1,
              1,
              new Variant("cache of 44 MB", "--every 1d --cache-size 44mb", null),
              new Variant("all cached", "--every 1d", null)),
          new Scenario(
              "shards",
              1,
              1_000_000,
              2,
              1,
              new Variant("2 subtasks", "--shards 2 --parallelism 2", null),
              new Variant("1 subtask", "--shards 2", null)));

  private Pipelines() {}

  static void report(List<String> chosen) throws Exception {
    try (EmbeddedKafka kafka = EmbeddedKafka.start(Map.of());
        Brokers brokers = new Brokers(kafka.settings())) {
      brokers.createTopic("snapshots", 1);
      Measure.row(
          "case",
          "job",
          "events/s",
          "heap MB",
          "against",
          "events/s",
          "heap MB",
          "ratio",
          "ratio by round");
      for (Scenario scenario : SCENARIOS) {
        if (chosen.isEmpty() || chosen.contains(scenario.name())) {
          brokers.createTopic(scenario.name(), scenario.partitions());
          publish(kafka, scenario);
          compare(kafka, scenario);
        }
      }
    }
  }

  /**
   * Fills the keys in turn, then deletes the oldest point and inserts a new one, again and again.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // A lost event leaves the stopwatch unstopped.
  private static void publish(EmbeddedKafka kafka, Scenario scenario) {
    int live = scenario.keys() * scenario.pointsPerKey();
    double[][] points = DataSets.clustered(live + SLIDES);
    Properties properties =
        kafka.settings().over(Map.of("batch.size", "262144", "linger.ms", "20"));
    try (Producer<byte[], byte[]> producer =
        new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
      for (int row = 0; row < points.length; row++) {
        String key = "k" + row % scenario.keys();
        if (row >= live) {
          producer.send(
              new ProducerRecord<>(
                  scenario.name(),
                  (row - live) % scenario.partitions(),
                  null,
                  JsonOutput.event(Event.delete(key, Integer.toString(row - live)))));
        }
        producer.send(
            new ProducerRecord<>(
                scenario.name(),
                row % scenario.partitions(),
                null,
                JsonOutput.event(Event.insert(key, Integer.toString(row), points[row]))));
      }
    }
  }

  private static void compare(EmbeddedKafka kafka, Scenario scenario) throws Exception {
    double[][] rates = new double[2][scenario.rounds()];
    double[] heaps = new double[2];
    for (int run = 0; run < 2 * scenario.rounds(); run++) {
      Stopwatch watch = run(kafka, scenario, run % 2 == 0 ? scenario.other() : scenario.ours());
      rates[run % 2][run / 2] = watch.eventsPerSecond();
      heaps[run % 2] = watch.heapMegabytes();
    }
    Measure.row(
        scenario.name(),
        scenario.ours().name(),
        Measure.median(rates[1]),
        heaps[1],
        scenario.other().name(),
        Measure.median(rates[0]),
        heaps[0],
        Measure.median(rates[1]) / Measure.median(rates[0]),
        IntStream.range(0, scenario.rounds())
            .mapToObj(
                round -> String.format(Locale.ROOT, "%.2f", rates[1][round] / rates[0][round]))
            .toList());
  }

  private static Stopwatch run(EmbeddedKafka kafka, Scenario scenario, Variant variant)
      throws Exception {
    RunOptions options = new RunOptions();
    Commands.of(options)
        .parseArgs(
            ("--bootstrap-servers "
                    + kafka.servers()
                    + " --topic "
                    + scenario.name()
                    + " --output-topic snapshots --bounded --k 20 -Dstate.backend.type=rocksdb -Dexecution.checkpointing.incremental=true"
                    + " -Dtaskmanager.memory.managed.size=512mb "
                    + variant.options())
                .split(" ", 0));
    long fill = (long) scenario.keys() * scenario.pointsPerKey();
    Stopwatch watch = new Stopwatch(fill, fill + 2L * SLIDES);
    Pipeline.Operator operator =
        (settings, events) -> {
          DataStream<Event<double[]>> timed = events.map(watch, events.getType());
          return variant.baseline() == null
              ? Pipeline.kCenter(settings, timed)
              : timed
                  .keyBy(Event::key, Types.STRING)
                  .process(variant.baseline().get(), KCenterTypes.snapshots());
        };
    try (EmbeddedJob job =
        EmbeddedJob.start(options, env -> Pipeline.build(env, options, true, operator))) {
      job.await(new CompletableFuture<>());
    }
    return watch;
  }
}
