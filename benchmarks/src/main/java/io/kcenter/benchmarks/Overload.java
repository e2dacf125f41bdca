package io.kcenter.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kcenter.cli.embedded.EmbeddedJob;
import io.kcenter.cli.embedded.EmbeddedKafka;
import io.kcenter.cli.topics.EventProducer;
import io.kcenter.job.RunOptions;
import io.kcenter.job.console.Commands;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.model.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/** A job in arrival time whose 100 keys ask for more proofs than one subtask can give. */
final class Overload {
  private static final int KEYS = 100;
  private static final int EVENTS_PER_SECOND = 30 * KEYS;
  private static final long INTERVAL_MILLIS = 10_000;
  private static final long WINDOW_MILLIS = 30_000;
  private static final long RUN_MILLIS = 150_000;

  private Overload() {}

  static void report() throws Exception {
    Path output = Files.createTempFile("kcenter-overload", ".jsonl");
    try (EmbeddedKafka kafka = EmbeddedKafka.start(Map.of());
        Brokers brokers = new Brokers(kafka.settings());
        EventProducer producer = new EventProducer(kafka.settings(), "events", 1 << 20)) {
      brokers.createTopic("events", 1);
      RunOptions options = new RunOptions();
      Commands.of(options)
          .parseArgs(
              "--bootstrap-servers",
              kafka.servers(),
              "--topic",
              "events",
              "--k",
              "20",
              "--gap",
              "0.01",
              "--every",
              INTERVAL_MILLIS + "ms",
              "--ttl",
              WINDOW_MILLIS + "ms",
              "--output",
              output.toString());
      long start;
      try (EmbeddedJob job = EmbeddedJob.start(options)) {
        // Events that waited for the job to start would all arrive at once.
        Thread.sleep(INTERVAL_MILLIS);
        start = System.currentTimeMillis();
        publish(producer, start);
        job.await(CompletableFuture.completedFuture(null));
      }
      // The last interval may not have been reported in full when the job was stopped.
      summarise(
          Files.readAllLines(output), start + WINDOW_MILLIS, start + RUN_MILLIS - INTERVAL_MILLIS);
    } finally {
      Files.delete(output);
    }
  }

  private static void publish(EventProducer producer, long start) throws InterruptedException {
    Random random = new Random(1);
    long sent = 0;
    for (long now = start; now < start + RUN_MILLIS; now = System.currentTimeMillis()) {
      for (; sent < (now - start) * EVENTS_PER_SECOND / 1000; sent++) {
        producer.offer(
            Event.insert("k" + sent % KEYS, Long.toString(sent), random.doubles(2).toArray()));
      }
      Thread.sleep(20);
    }
  }

  private static void summarise(List<String> lines, long after, long until) throws IOException {
    LongSummaryStatistics points = new LongSummaryStatistics();
    DoubleSummaryStatistics certified = new DoubleSummaryStatistics();
    ObjectMapper json = new ObjectMapper();
    for (String line : lines) {
      JsonNode snapshot = json.readTree(line);
      long time = Instant.parse(snapshot.path("time").asText()).toEpochMilli();
      if (time > after && time <= until) {
        points.accept(snapshot.path("points").asLong());
        certified.accept(
            snapshot.path("radius").asDouble() / snapshot.path("siteBound").asDouble());
      }
    }
    Measure.row("snapshots due", "emitted", "points: fewest", "most", "radius / siteBound: mean");
    Measure.row(
        KEYS * (until / INTERVAL_MILLIS - after / INTERVAL_MILLIS),
        points.getCount(),
        points.getMin(),
        points.getMax(),
        certified.getAverage());
  }
}
