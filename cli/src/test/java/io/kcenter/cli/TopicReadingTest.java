package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.kcenter.cli.embedded.EmbeddedJob;
import io.kcenter.formats.detect.ReadingCase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The same records give the same answer from a topic as from a file, and a restore does not change
 * how they are read.
 */
@Timeout(300)
@Tag("slow")
class TopicReadingTest {
  private final Topics topics = SharedBroker.TOPICS;

  @TempDir Path folder;

  private static String from(String topic) {
    return "--k 100 " + SharedBroker.OPTIONS + " --topic " + topic;
  }

  static Stream<ReadingCase> jsonCases() throws IOException {
    return ReadingCase.of("formats").stream()
        .filter(ReadingCase::isJson)
        .filter(ReadingCase::alsoAsJob);
  }

  @ParameterizedTest
  @MethodSource("jsonCases")
  void aRunOnATopicFollowsItsOptionsOrSaysWhatDecides(ReadingCase reading) throws Exception {
    String topic = topics.create();
    for (String message : reading.messages()) {
      topics.send(topic, null, message);
    }
    Console.run("run --bounded " + from(topic) + reading.arguments()).assertRead(reading);
  }

  /** Runs a job until it has a number of points, and returns its last snapshot. */
  private JsonNode runUntil(int points, String options) throws Exception {
    Path out = folder.resolve("out" + points);
    Supplier<Stream<JsonNode>> found =
        () ->
            new Processes(folder)
                .read("out" + points)
                .lines()
                .filter(line -> line.endsWith("}"))
                .map(Console::parse)
                .filter(snapshot -> snapshot.get("points").asInt() == points);
    try (EmbeddedJob job =
        EmbeddedJob.start(
            Console.options(
                options
                    + " --every-events 1 --checkpoint-interval 200ms --checkpoint-dir "
                    + folder.resolve("state")
                    + " --output "
                    + out))) {
      Topics.until(points + " points", () -> found.get().findAny().isPresent());
      job.await(CompletableFuture.completedFuture(null));
    }
    return found.get().findFirst().orElseThrow();
  }

  @Test
  void aRestoredJobKeepsItsReadingWhateverTheTopicShowsByThen() throws Exception {
    String first = topics.create();
    topics.send(first, null, "{'id':'a','lat':60,'lon':10}");
    assertThat(runUntil(1, from(first)).get("metric").asText()).isEqualTo("haversine");

    String second = topics.create();
    topics.send(
        second,
        null,
        "{'id':'b','embedding':[1,2,3,4],'start':{'lat':0,'lon':0},'lat':61,'lon':11}");
    topics.send(second, null, "{'id':'c','embedding':[1,2,3,5]}");
    String said =
        Console.errOf(
            () ->
                assertThat(runUntil(2, from(second)).get("centers").findValues("point"))
                    .map(JsonNode::toString)
                    .containsExactlyInAnyOrder("[10.0,60.0]", "[11.0,61.0]"));
    assertThat(said).contains("as in the checkpoint", "[lon, lat]", "metric haversine");
  }

  @Test
  void aJobWithoutAStoredReadingKeepsItsMetricAmongGeographicRecords() throws Exception {
    try (Topics fresh = SharedBroker.withEmptyEvents()) {
      for (int i = 0; i < 3; i++) {
        fresh.send("events", null, "{'id':" + i + ",'lat':60,'lon':10}");
      }
    }
    String said =
        Console.errOf(
            () -> {
              try (EmbeddedJob job =
                  EmbeddedJob.start(
                      Console.options(
                          from("events")
                              + " --time event --output "
                              + folder.resolve("out")
                              + " -Dexecution.state-recovery.path="
                              + Path.of("src/test/resources/format-1/plain")
                                  .toAbsolutePath()
                                  .toUri()))) {
                job.await(CompletableFuture.completedFuture(null));
              }
            });
    assertThat(said).contains("(as in the checkpoint) events; metric euclidean");
  }

  @Test
  void anUnreachableRegistryFailsTheJobWithoutRejectsOrSecrets() throws Exception {
    String topic = topics.create();
    for (int i = 0; i < 1000; i++) {
      Future<?> unused = topics.post(topic, 0, null, "{'id':1,'point':[1]}");
    }
    topics.send(topic, null, "\0\0\0\0\1avro");
    HttpServer broken =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    broken.createContext("/", HttpExchange::close);
    broken.start();
    try {
      // The default interval could end while the job waits for the registry, and print a snapshot.
      Console run =
          Console.run(
              "run --bounded --every 365000d "
                  + from(topic)
                  + " --rejects "
                  + folder.resolve("rejects")
                  + " --schema-registry http://127.0.0.1:"
                  + broken.getAddress().getPort()
                  + " --schema-registry-timeout 500ms --schema-registry-auth "
                  + Files.writeString(folder.resolve("auth"), "basic.auth.user.info=me:hunter2\n"));
      run.assertOneLineAfterTheReading(1, "the schema registry at", "did not answer");
      assertThat(run.err()).doesNotContain("hunter2");
      assertThat(new Processes(folder).read("rejects")).isEmpty();
    } finally {
      broken.stop(0);
    }
  }

  @Test
  void aChangeLogKeepsItsPrimaryKeyAndItsCommitTime() throws Exception {
    String topic = topics.create();
    for (int order = 0; order < 4; order++) {
      topics.send(
          topic,
          "{'order_no':" + order + "}",
          "{'op':'c','source':{'ts_ms':1714557600000},'after':{'order_no':%d,'vehicle_id':1,'date':19844,'created_at':'2020-01-01T00:00:00Z','lat':%d,'lon':2}}"
              .formatted(order, order));
    }
    JsonNode end = Console.run("run --bounded --time event " + from(topic)).snapshots().get(0);
    assertThat(end.get("points").asInt()).isEqualTo(4);
    assertThat(end.get("time").asText()).startsWith("2024-05-01T10:00");
  }
}
