package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.cli.embedded.EmbeddedJob;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Restores the savepoints in {@code src/test/resources/format-N}, and continues their stream. They
 * are never written again; {@link #write} made them, and makes those of a new format version.
 */
@Timeout(300)
@Tag("slow")
class UpgradeTest {
  private static final String COMMON =
      "--topic events --time event --max-out-of-order 3s --every 10s --ttl 90s --k 3 --checkpoint-interval 200ms";
  private static final Map<String, String> JOBS =
      Map.of(
          "plain",
          COMMON + " --last 400 --stable",
          "sharded",
          COMMON + " --shards 3",
          "unique",
          COMMON + " --unique-ids");
  private static final int SAVED = 1500;
  private static final int ALL = 2500;

  /** By job; every test sends the same events. */
  private static final Map<String, List<String>> UNBROKEN = new HashMap<>();

  @TempDir Path folder;

  /** Ten events a second over two keys; the formula is part of the fixture. */
  private static void send(Topics topics, int from, int to) {
    for (int i = from; i < to; i++) {
      String rest =
          i % 7 == 6
              ? "'op':'delete','id':" + (i - 40)
              : "'id':%d,'point':[%d,%d]".formatted(i, i * 37 % 101, i * 53 % 103);
      Future<?> unused =
          topics.post(
              "events",
              0,
              null,
              "{'key':'k%d','time':%d,%s}".formatted(i % 2, 1_600_000_000_000L + 100L * i, rest));
    }
    topics.flush();
  }

  /** The watermark trails the last event by 3 s. */
  private static long intervalsAfter(int events) {
    return 2L * ((events - 32) / 100) + 1;
  }

  private static long lines(Path file) {
    try {
      return Files.exists(file)
          ? Files.readString(file).chars().filter(unit -> unit == '\n').count()
          : 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String restoring(int format, String job) {
    return SharedBroker.OPTIONS
        + " -Dexecution.state-recovery.path="
        + Path.of("src/test/resources/format-" + format, job).toAbsolutePath().toUri()
        + " ";
  }

  @ParameterizedTest
  @CsvSource({
    "1,plain,hashmap",
    "1,plain,rocksdb",
    "1,sharded,hashmap",
    "1,unique,rocksdb",
    "2,plain,rocksdb",
    "2,sharded,hashmap",
    "2,unique,hashmap"
  })
  void eachFormatRestoresAndContinues(int format, String job, String backend) throws Exception {
    try (Topics topics = SharedBroker.withEmptyEvents()) {
      send(topics, 0, ALL);
      Path out = folder.resolve("out");
      try (EmbeddedJob running =
          EmbeddedJob.start(
              Console.options(
                  restoring(format, job)
                      + JOBS.get(job)
                      + " --idle-timeout 1s --parallelism 2 -Dstate.backend.type="
                      + backend
                      + " --output "
                      + out))) {
        Topics.until(
            "the snapshots", () -> lines(out) == intervalsAfter(ALL) - intervalsAfter(SAVED));
        running.await(CompletableFuture.completedFuture(null));
      }
      List<String> unbroken = UNBROKEN.computeIfAbsent(job, UpgradeTest::unbrokenFacts);
      for (String line : Files.readAllLines(out)) {
        JsonNode snapshot = Console.parse(line);
        assertThat(facts(snapshot)).isIn(unbroken);
        assertThat(snapshot.get("sequence").asInt()).isGreaterThan(14);
        assertThat(snapshot.get("radius").asDouble())
            .isPositive()
            .isLessThanOrEqualTo(2.1 * snapshot.get("lowerBound").asDouble());
        for (JsonNode center : snapshot.get("centers")) {
          int i = center.get("id").asInt();
          assertThat(center.get("point").toString())
              .isEqualTo("[%d.0,%d.0]".formatted(i * 37 % 101, i * 53 % 103));
        }
      }
    }
  }

  private static List<String> unbrokenFacts(String job) {
    return Console.run("run --bounded " + SharedBroker.OPTIONS + " " + JOBS.get(job))
        .snapshots()
        .stream()
        .map(UpgradeTest::facts)
        .toList();
  }

  /** A later release may choose other centers, but not other points. */
  private static String facts(JsonNode snapshot) {
    return Stream.of("key", "sequence", "time", "points").map(snapshot::get).toList().toString();
  }

  @Test
  void anotherMetricTimeOrShardCountIsRefused() throws Exception {
    SharedBroker.withEmptyEvents().close();
    Console.run("run " + restoring(1, "plain") + COMMON + " --metric manhattan")
        .assertOneLineAfterTheReading(1, "restore with --metric euclidean");
    Console.run("run " + restoring(1, "plain") + "--topic events")
        .assertOneLineAfterTheReading(1, "restore with --time event");
    Console.run("run " + restoring(1, "plain") + COMMON + " --shards 2")
        .assertOneLineAfterTheReading(1, "restore with --shards 1");
    Console.run("run " + restoring(1, "sharded") + COMMON + " --shards 2")
        .assertOneLineAfterTheReading(1, "restore with --shards 3");
    Console.run("run " + restoring(1, "sharded") + COMMON)
        .assertOneLineAfterTheReading(1, "restore with --shards 3");
  }

  /** The generator: writes the savepoints into the folder that its argument names. */
  static void write(Path target) throws Exception {
    try (Topics topics = SharedBroker.withEmptyEvents()) {
      send(topics, 0, SAVED);
      for (String job : JOBS.keySet()) {
        Path scratch = Files.createTempDirectory("kcenter-fixture");
        Path out = scratch.resolve("out");
        try (EmbeddedJob running =
            EmbeddedJob.start(
                Console.options(
                    SharedBroker.OPTIONS
                        + " "
                        + JOBS.get(job)
                        + " -Dexecution.checkpointing.data-inline-threshold=1mb --checkpoint-dir "
                        + scratch
                        + " --output "
                        + out))) {
          Topics.until("the snapshots", () -> lines(out) == intervalsAfter(SAVED));
          running.await(CompletableFuture.completedFuture(null));
        }
        try (DirectoryStream<Path> savepoints = Files.newDirectoryStream(scratch, "savepoint-*")) {
          Files.copy(
              savepoints.iterator().next().resolve("_metadata"),
              Files.createDirectories(target.resolve(job)).resolve("_metadata"));
        }
        FileUtils.deleteDirectory(scratch.toFile());
      }
    }
  }

  @Test
  void theGeneratorWritesSavepoints() throws Exception {
    Path target = Path.of(System.getProperty("kcenter.fixtures", folder.toString()));
    write(target);
    assertThat(JOBS.keySet())
        .allMatch(job -> target.resolve(job).resolve("_metadata").toFile().length() > 20_000);
  }
}
