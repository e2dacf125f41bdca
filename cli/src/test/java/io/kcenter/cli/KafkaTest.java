package io.kcenter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.cli.embedded.EmbeddedJob;
import io.kcenter.job.Pipeline;
import io.kcenter.job.RunOptions;
import io.kcenter.model.Event;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The job against a real broker. */
@Timeout(300)
@Tag("slow")
class KafkaTest {
  private final Topics topics = SharedBroker.TOPICS;
  private final String brokers = SharedBroker.OPTIONS;

  @TempDir Path folder;

  private Console runBounded(String topic, String options) {
    return Console.run(
        "run " + brokers + " --bounded --every 1000d --topic " + topic + " " + options);
  }

  private EmbeddedJob start(String options) throws Exception {
    return EmbeddedJob.start(Console.options(brokers + " --checkpoint-interval 200ms " + options));
  }

  private static List<String> texts(List<JsonNode> records, String field) {
    return records.stream().map(record -> record.path(field).asText()).toList();
  }

  @Test
  void readsUsersOwnRecords() throws Exception {
    String topic = topics.create();
    topics.send(
        topic,
        "truck-1",
        "{'meta':{'fleet':7,'at':'2026-01-05 08:00'},'gps':[{'lat':'52.5','lon':13.4}]}");
    topics.send(
        topic, "truck-1", "{'meta':{'fleet':7,'at':'2026-01-05 07:00'},'gps':[{'lat':1,'lon':1}]}");
    topics.send(topic, "truck-2", "{'meta':{'at':'2026-01-05 08:00'},'gps':[{'lat':1,'lon':1}]}");
    topics.send(topic, "truck-3", "\u0000\u0001 not JSON");
    Path rejects = folder.resolve("rejects");
    Console run =
        runBounded(
            topic,
            "--id-field @key --key-field meta.fleet --time-field meta.at --point-fields gps[0].lat,gps[0].lon --time event --max-out-of-order 2h --rejects "
                + rejects);
    assertThat(run.centers()).isEqualTo(Map.of("7", "truck-1[13.4,52.5]"));
    assertThat(run.snapshots().get(0).get("metric").asText()).isEqualTo("haversine");
    assertThat(run.status()).isEqualTo(3);
    assertThat(Files.readAllLines(rejects))
        .map(Console::parse)
        .map(reject -> reject.get("reason").asText() + " " + reject.get("source").asText())
        .containsExactly("missing-key " + topic + "/0:2", "malformed " + topic + "/0:3");
  }

  @Test
  void aCompactedTopicReplaysToTheRightSet() throws Exception {
    String topic =
        topics.create(
            "compacted",
            1,
            Map.of(
                "cleanup.policy", "compact", "segment.ms", "50", "min.cleanable.dirty.ratio", "0"));
    topics.send(topic, "a", "{'point':[1]}");
    topics.send(topic, "b", "{'point':[2]}");
    topics.send(topic, "a", "{'point':[3]}");
    topics.send(topic, "b", null);
    assertThat(runBounded(topic, "--id-field @key").centers())
        .isEqualTo(Map.of("default", "a[3.0]"));
    Topics.until(
        "compaction",
        () -> {
          Future<?> unused = topics.post(topic, 0, "c", "{'point':[4]}");
          return !topics.committed(topic).get(0).toString().contains("1");
        });
    assertThat(runBounded(topic, "--id-field @key").centers())
        .isEqualTo(Map.of("default", "a[3.0] c[4.0]"));
  }

  @Test
  void aTombstoneNeedsItsClusteringKeyInTheRecordKey() throws Exception {
    String topic = topics.create();
    topics.send(topic, "{'id':1,'site':'x'}", "{'id':1,'site':'x','point':[1]}");
    topics.send(topic, "2", "{'id':2,'site':'x','point':[2]}");
    topics.send(topic, "{'id':1,'site':'x'}", null);
    topics.send(topic, "2", null);
    String rejects = topics.create();
    assertThat(runBounded(topic, "--key-field site --rejects-topic " + rejects).centers())
        .isEqualTo(Map.of("x", "2[2.0]"));
    assertThat(texts(topics.committed(rejects), "message"))
        .singleElement()
        .asString()
        .contains("clustering key cannot be known");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "{'schema':{'type':'struct'},'payload':%s}"})
  void followsDebezium(String wrapper) throws Exception {
    String topic = topics.create();
    String row = "{'pk':%d,'depot':'%s','x':%d}";
    List<List<Object>> changes =
        List.of(
            List.of(1, "r", "null", row.formatted(1, "north", 1)),
            List.of(2, "c", "null", row.formatted(2, "north", 2)),
            List.of(3, "c", "null", row.formatted(3, "north", 3)),
            List.of(4, "c", "null", row.formatted(4, "north", 4)),
            List.of(1, "u", row.formatted(1, "north", 1), row.formatted(1, "north", 10)),
            List.of(2, "u", "null", row.formatted(2, "north", 20)),
            List.of(3, "u", row.formatted(3, "north", 3), row.formatted(3, "south", 30)),
            List.of(4, "d", row.formatted(4, "north", 4), "null"));
    for (List<Object> change : changes) {
      topics.send(
          topic,
          wrapper.formatted("{'pk':" + change.get(0) + "}"),
          wrapper.formatted(
              "{'op':'%s','before':%s,'after':%s,'source':{'ts_ms':1700000000000}}"
                  .formatted(change.subList(1, 4).toArray())));
    }
    topics.send(topic, wrapper.formatted("{'pk':4}"), null);
    Console run = runBounded(topic, "--format debezium --key-field depot --point-fields x");
    assertThat(run.centers()).isEqualTo(Map.of("north", "1[10.0] 2[20.0]", "south", "3[30.0]"));
    assertThat(run.status()).isZero();
  }

  @Test
  void readsSeveralTopicsFromWhereItIsTold() throws Exception {
    String first = topics.create();
    String second = topics.create();
    topics.send(first, null, "{'id':'old','point':[1]}");
    topics.send(second, null, "{'point':[2]}");
    Thread.sleep(20);
    long between = System.currentTimeMillis();
    topics.send(first, null, "{'id':'new','point':[3]}");
    assertThat(runBounded(first + "," + second, "--starting-offsets earliest").centers())
        .containsEntry("default", "new[3.0] old[1.0] " + second + "/0:0[2.0]");
    assertThat(runBounded(first, "--starting-offsets " + between).centers())
        .containsEntry("default", "new[3.0]");
    assertThat(runBounded(first, "--starting-offsets latest").centers()).isEmpty();
    try (Admin admin = topics.admin();
        EmbeddedJob job =
            start("--group-id mine --topic " + first + " --output " + folder.resolve("out"))) {
      Topics.until(
          "the group's offsets",
          () ->
              admin
                  .listConsumerGroupOffsets("mine")
                  .partitionsToOffsetAndMetadata()
                  .toCompletionStage()
                  .toCompletableFuture()
                  .join()
                  .values()
                  .stream()
                  .anyMatch(committed -> committed.offset() == 2));
      job.await(CompletableFuture.completedFuture(null));
    }
    topics.send(first, null, "{'id':'newest','point':[4]}");
    assertThat(runBounded(first, "--group-id mine --starting-offsets committed").centers())
        .containsEntry("default", "newest[4.0]");
  }

  @Test
  @SuppressWarnings("try")
  void sendPublishesAFileAndQueryAsksTheRunningJob() throws Exception {
    String queries = topics.create();
    String out = topics.create();
    String rejects = topics.create();
    Path file =
        Files.writeString(
            folder.resolve("points.csv"), "key;id;x;y\nfleet;a;0;0\nfleet;b;3,0;4\nfleet;c;;\n");
    Console send = Console.run("send " + brokers + " --create-topic --topic sent --input " + file);
    assertThat(send.status()).isEqualTo(3);
    assertThat(send.err()).contains("2 sent, 1 rejected");
    String ask =
        "query "
            + brokers
            + " --key fleet --output-topic "
            + out
            + " --rejects-topic "
            + rejects
            + " --topic ";
    Console.run(ask + queries + " --timeout 1s").assertOneLine(1, "no answer", "within 1.0 s");
    try (EmbeddedJob job =
        start(
            "--topic sent --query-topic "
                + queries
                + " --output-topic "
                + out
                + " --rejects-topic "
                + rejects)) {
      assertThat(Console.run(ask + "sent --k 1").snapshots().get(0).get("radius").asDouble())
          .isEqualTo(5);
      assertThat(
              Console.run(ask + queries + " --from 3,5")
                  .snapshots()
                  .get(0)
                  .at("/furthest/id")
                  .asText())
          .isEqualTo("a");
      Console.run(ask + queries + " --from 1").assertOneLine(3, "rejected", "1 coordinates");
      Path plots = Files.writeString(folder.resolve("plots.csv"), "id,x,y\nnear,3,0\nfar,90,0\n");
      JsonNode cover =
          Console.run(ask + queries + " --within 4 --gap 0 --candidates " + plots)
              .snapshots()
              .get(0);
      assertThat(
              Stream.of("/centers/0/id", "/leastCenters", "/radius")
                  .map(path -> cover.at(path).asText()))
          .containsExactly("near", "1", "4.0");
      Console.run(ask + queries + " --within 4km").assertOneLine(2, "the job's is euclidean");
    }
    try (KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(
            topics.settings.consumer(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(List.of(new TopicPartition(out, 0)));
      consumer.seekToBeginning(List.of());
      assertThat(consumer.poll(Duration.ofSeconds(20)))
          .isNotEmpty()
          .allMatch(record -> new String(record.key(), UTF_8).equals("fleet"));
    }
  }

  @Test
  @SuppressWarnings("try")
  void neitherASilentPartitionNorAnAbsurdTimeStopsOrEmptiesTheWindow() throws Exception {
    String topic = topics.create("half-silent", 2, Map.of());
    String out = topics.create();
    String rejects = topics.create();
    topics.send(topic, null, "{'id':'a','point':[1],'time':'2020-01-01T00:00:01Z'}");
    topics.send(topic, null, "{'id':'glitch','point':[2],'time':'2999-01-01T00:00:00Z'}");
    topics.send(topic, null, "{'id':'b','point':[3],'time':'2020-01-01T00:01:30Z'}");
    topics.send(topic, null, "{'op':'query','time':'2020-01-01T00:01:31Z'}");
    try (EmbeddedJob job =
        start(
            "--topic "
                + topic
                + " --time event --every 1m --ttl 1h --idle-timeout 2s --parallelism 3 --output-topic "
                + out
                + " --rejects-topic "
                + rejects)) {
      assertThat(texts(topics.await(out, found -> found.size() == 2), "points"))
          .containsExactly("1", "2");
      topics.send(topic, null, "{'id':'late','point':[4],'time':'2020-01-01T00:00:30Z'}");
      assertThat(texts(topics.await(rejects, found -> found.size() == 2), "reason"))
          .containsExactlyInAnyOrder("future-time", "late");
    }
  }

  @Test
  void aSnapshotTooLargeForTheTopicBecomesAReject() throws Exception {
    String topic = topics.create();
    String out = topics.create("small-records", 1, Map.of("max.message.bytes", "2000"));
    for (int i = 0; i < 100; i++) {
      topics.send(topic, null, "{'point':[" + i + "]}");
    }
    topics.send(topic, null, "{'op':'query','queryId':'large','k':100}");
    Path rejects = folder.resolve("rejects");
    assertThat(runBounded(topic, "--k 2 --output-topic " + out + " --rejects " + rejects).status())
        .isEqualTo(3);
    assertThat(Files.readString(rejects)).contains("snapshot-too-large", "\"queryId\":\"large\"");
    assertThat(texts(topics.committed(out), "trigger")).containsExactly("end");
  }

  /**
   * Fails once, after a checkpoint has completed and more snapshots have gone into an open
   * transaction.
   */
  private static final class FailOnce
      implements MapFunction<Event<double[]>, Event<double[]>>, CheckpointListener {
    private static final long serialVersionUID = 1L;
    static final AtomicBoolean FAILED = new AtomicBoolean();
    private int seen;
    private int sinceCheckpoint = -1;

    @Override
    public Event<double[]> map(Event<double[]> event) throws InterruptedException {
      seen++;
      if (!FAILED.get()) {
        Thread.sleep(2);
        if (sinceCheckpoint >= 0 && ++sinceCheckpoint > 150) {
          FAILED.set(true);
          throw new IllegalStateException("injected");
        }
      }
      return event;
    }

    @Override
    public void notifyCheckpointComplete(long checkpoint) {
      sinceCheckpoint = seen > 50 ? 0 : -1;
    }
  }

  @Test
  void eachSnapshotIsCommittedOnceDespiteAFailure() throws Exception {
    String topic = topics.create();
    String out = topics.create();
    Random random = new Random(1);
    for (int i = 0; i < 6000; i++) {
      Future<?> unused =
          topics.post(
              topic,
              0,
              null,
              "{'id':%d,'point':[%d,%d]}"
                  .formatted(random.nextInt(900), random.nextInt(999), random.nextInt(999)));
    }
    topics.flush();
    RunOptions options =
        Console.options(
            brokers
                + " --bounded --every-events 20 --checkpoint-interval 1s --topic "
                + topic
                + " --output-topic "
                + out);
    try (EmbeddedJob job =
        EmbeddedJob.start(
            options,
            env ->
                Pipeline.build(
                    env,
                    options,
                    true,
                    (settings, events) ->
                        Pipeline.kCenter(
                            settings, events.map(new FailOnce(), events.getType()))))) {
      assertThat(job.await(new CompletableFuture<>())).isPresent();
    }
    assertThat(FailOnce.FAILED).isTrue();
    List<JsonNode> undisturbed =
        Console.run("run " + brokers + " --bounded --every-events 20 --topic " + topic).snapshots();
    List<JsonNode> committed = topics.committed(out);
    Stream.concat(undisturbed.stream(), committed.stream())
        .forEach(snapshot -> ((ObjectNode) snapshot).remove("time"));
    assertThat(committed).hasSize(301).isEqualTo(undisturbed);
  }

  @Test
  @SuppressWarnings("try")
  void twoJobsOnOneTopicLeaveEachOthersTransactionsAlone() throws Exception {
    String topic = topics.create();
    String out = topics.create();
    topics.send(topic, null, "{'point':[1]}");
    String job = "--every-events 1 --topic " + topic + " --output-topic " + out;
    try (Admin admin = topics.admin();
        EmbeddedJob first =
            EmbeddedJob.start(
                Console.options(
                    brokers
                        + " --checkpoint-interval 2m -Dexecution.checkpointing.min-pause=2m --group-id fleet-2 --k 1 "
                        + job))) {
      Topics.until(
          "an open transaction",
          () ->
              admin
                  .listTransactions()
                  .all()
                  .toCompletionStage()
                  .toCompletableFuture()
                  .join()
                  .stream()
                  .anyMatch(
                      listed ->
                          listed.transactionalId().startsWith("fleet-2")
                              && listed.state() == TransactionState.ONGOING));
      assertThat(
              Console.run("run " + brokers + " --bounded --group-id fleet --k 2 " + job).status())
          .isZero();
      first.await(CompletableFuture.completedFuture(null));
    }
    assertThat(texts(topics.committed(out), "k")).containsExactly("1", "2", "2");
  }

  @Test
  void aMissingTopicOrBrokerOrAWrongTimeoutIsOneLine() throws Exception {
    String topic = topics.create();
    runBounded("nowhere", "--k 1").assertOneLine(2, "\"nowhere\" does not exist");
    runBounded(topic, "--output-topic nowhere").assertOneLine(2, "\"nowhere\" does not exist");
    runBounded(topic, "--output-topic " + topic)
        .assertOneLine(2, "must not be a topic that the job reads");
    runBounded(topic, "--kafka transaction.timeout.ms=3600000 --output-topic " + topics.create())
        .assertOneLine(2, "at most " + SharedBroker.MOST_TRANSACTION_MILLIS);
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Console.run("run --topic t --bootstrap-servers 127.0.0.1:" + mute.getLocalPort())
          .assertOneLine(1, "no Kafka broker answers");
    }
  }
}
