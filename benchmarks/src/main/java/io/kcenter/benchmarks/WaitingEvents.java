package io.kcenter.benchmarks;

import io.kcenter.cli.Main;
import io.kcenter.cli.embedded.EmbeddedKafka;
import io.kcenter.formats.write.JsonOutput;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.model.Event;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Replays in event time whose partitions are far apart, so that millions of events wait for the
 * watermark. Each job has a heap of 512 MB.
 */
final class WaitingEvents {
  private static final int EVENTS = 3_000_000;
  private static final long START = 1_600_000_200_000L;

  /** At 10 ms per event, the intervals that the last watermark has passed. */
  private static final int SNAPSHOTS = 49;

  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private enum Layout {
    INTERLEAVED,
    HALVES,
    ONE_EMPTY;

    int partitionOf(int event) {
      return this == INTERLEAVED ? event % 2 : this == HALVES ? event / (EVENTS / 2) : 0;
    }
  }

  private WaitingEvents() {}

  static void report() throws Exception {
    try (EmbeddedKafka kafka = EmbeddedKafka.start(Map.of())) {
      for (Layout layout : Layout.values()) {
        fill(kafka, layout);
      }
      for (String ending : List.of("--bounded", "--idle-timeout=5s", "--idle-timeout=30s")) {
        for (String backend : List.of("rocksdb", "hashmap")) {
          for (Layout layout : Layout.values()) {
            List<String> options =
                List.of(
                    "--bootstrap-servers",
                    kafka.servers(),
                    "--topic",
                    layout.name(),
                    ending,
                    "-Dstate.backend.type=" + backend);
            System.out.printf(
                "%-20s %-8s %-12s %5.1f s%n", ending, backend, layout, seconds(options));
          }
        }
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A lost record would show as a missing point.
  private static void fill(EmbeddedKafka kafka, Layout layout) {
    try (Brokers brokers = new Brokers(kafka.settings());
        Producer<byte[], byte[]> producer =
            new KafkaProducer<>(
                kafka.settings().over(Map.of("batch.size", "500000")),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
      brokers.createTopic(layout.name(), 2);
      Random random = new Random(1);
      for (int i = 0; i < EVENTS; i++) {
        Event<double[]> event =
            Event.insert("fleet", "v" + i % 1000, random.doubles(2).toArray())
                .at(START + 10L * (i + 1));
        producer.send(
            new ProducerRecord<>(
                layout.name(), layout.partitionOf(i), null, JsonOutput.event(event)));
      }
    }
  }

  /**
   * Runs a job in a process of its own until it has written its snapshots, and checks that each has
   * all points.
   */
  private static double seconds(List<String> options) throws Exception {
    Path out = Files.createTempFile("kcenter-waiting", ".jsonl");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "--time",
                "event",
                "--ttl",
                "1m",
                "--every",
                "10m",
                "--output",
                out.toString()));
    command.addAll(options);
    long start = System.nanoTime();
    Process job =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try {
      while (Files.readAllLines(out).stream()
              .filter(line -> line.contains("\"points\":1000,"))
              .count()
          < SNAPSHOTS) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw new IllegalStateException("the job did not finish: " + options);
        }
        Thread.sleep(200);
      }
      return (System.nanoTime() - start) / 1e9;
    } finally {
      job.destroy();
      job.waitFor();
      Files.delete(out);
    }
  }
}
