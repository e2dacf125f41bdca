package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.cli.embedded.EmbeddedJob;
import io.kcenter.cli.embedded.EmbeddedKafka;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens to topics while a job runs or is stopped. */
@Tag("slow")
@Timeout(300)
class ResumeTest {
  private final Topics topics = SharedBroker.TOPICS;

  @TempDir Path folder;

  private String options(String topic) {
    return SharedBroker.OPTIONS
        + " --checkpoint-interval 200ms --checkpoint-dir "
        + folder.resolve("state")
        + " --output "
        + folder.resolve("out")
        + " --rejects "
        + folder.resolve("rejects")
        + " --k 200 --topic "
        + topic;
  }

  private EmbeddedJob start(String topic, String more) throws Exception {
    return EmbeddedJob.start(Console.options(options(topic) + " " + more));
  }

  private static void stop(EmbeddedJob job) throws Exception {
    job.await(CompletableFuture.completedFuture(null));
  }

  private void insert(String topic, int partition, int id, long time) throws Exception {
    topics
        .post(
            topic,
            partition,
            null,
            "{'id':%d,'point':[%d],'time':%d}".formatted(id, id, 1_600_000_000_000L + time))
        .get();
  }

  private List<JsonNode> lines(String name) {
    return new Processes(folder)
        .read(name)
        .lines()
        .filter(line -> line.endsWith("}"))
        .map(Console::parse)
        .toList();
  }

  private void awaitCenter(int id) {
    Topics.until(
        "a snapshot with " + id,
        () ->
            lines("out").stream()
                .anyMatch(s -> s.get("centers").findValuesAsText("id").contains("" + id)));
  }

  private List<String> lastCenters() {
    return lines("out").get(lines("out").size() - 1).get("centers").findValuesAsText("id");
  }

  @Test
  void aResumeAfterRetentionReadsWhatIsLeftAndReportsTheGap() throws Exception {
    String topic = topics.create();
    String more = "--every-events 1 --starting-offsets latest";
    long unread;
    try (EmbeddedJob job = start(topic, more)) {
      Topics.until(
          "the job to start",
          () ->
              topics.post(topic, 0, null, "{'id':0,'point':[0]}") != null
                  && !lines("out").isEmpty());
      insert(topic, 0, 1, 0);
      awaitCenter(1);
      stop(job);
    }
    try (Admin admin = topics.admin()) {
      TopicPartition partition = new TopicPartition(topic, 0);
      unread =
          admin
              .listOffsets(Map.of(partition, OffsetSpec.latest()))
              .partitionResult(partition)
              .get()
              .offset();
      for (int id = 100; id < 200; id++) {
        insert(topic, 0, id, 0);
      }
      admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(unread + 1))).all().get();
    }
    Console refused =
        Console.run("run " + options(topic) + " " + more + " --kafka auto.offset.reset=none");
    assertThat(refused.status()).isOne();
    assertThat(refused.err())
        .contains("offsets " + unread + " to " + unread, "auto.offset.reset is none");
    try (EmbeddedJob job = start(topic, more)) {
      awaitCenter(199);
      stop(job);
    }
    assertThat(lastCenters()).hasSize(2 + 99).doesNotContain("100");
    assertThat(lines("rejects"))
        .singleElement()
        .asString()
        .contains("lost-records", topic + "/0:" + unread);
  }

  @Test
  void aResumeReadsOnlyTheTopicsThatItNames() throws Exception {
    String old = topics.create();
    String next = topics.create();
    insert(old, 0, 1, 0);
    try (EmbeddedJob job = start(old, "--every-events 1")) {
      awaitCenter(1);
      stop(job);
    }
    insert(old, 0, 2, 0);
    insert(next, 0, 3, 0);
    try (EmbeddedJob job = start(next, "--every-events 1")) {
      awaitCenter(3);
      insert(next, 0, 4, 0);
      awaitCenter(4);
      stop(job);
    }
    assertThat(lastCenters()).containsExactlyInAnyOrder("1", "3", "4");
    try (EmbeddedJob job = start(old + "," + next, "--every-events 1")) {
      awaitCenter(2);
      stop(job);
    }
  }

  @Test
  void aNewPartitionIsFoundBeforeItsEventsAreLate() throws Exception {
    String topic = topics.create();
    try (Admin admin = topics.admin();
        EmbeddedJob job = start(topic, "--time event --every 1s")) {
      insert(topic, 0, 1, 0);
      insert(topic, 0, 2, 9000);
      insert(topic, 0, 3, 9000);
      awaitCenter(1);
      admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(2))).all().get();
      try (Topics fresh = new Topics(SharedBroker.SERVERS)) {
        // Event time keeps the clock's pace, as on a live topic.
        for (int step = 0; step < 40; step++) {
          for (int partition = 0; partition < 2; partition++) {
            fresh
                .post(
                    topic,
                    partition,
                    null,
                    "{'id':%d,'point':[%d],'time':%d}"
                        .formatted(
                            10 + 2 * step + partition,
                            10 + 2 * step + partition,
                            1_600_000_010_000L + 200L * step))
                .get();
          }
          Thread.sleep(200);
        }
      }
      awaitCenter(11);
      stop(job);
    }
    assertThat(lines("rejects")).isEmpty();
  }

  @Test
  void aWrongTimeMakesNothingLateAndASilentTopicFollowsTheClock() throws Exception {
    String topic = topics.create();
    long start = System.currentTimeMillis() - 3_600_000;
    for (int i = 0; i < 100_000; i++) {
      long time = i == 2000 ? start + 4_200_000 : start + 35L * i;
      Future<?> unused =
          topics.post(topic, 0, null, "{'id':%d,'point':[%d],'time':%d}".formatted(i, i, time));
    }
    topics.flush();
    try (EmbeddedJob job =
        start(topic, "--time event --every 30s --ttl 30s --idle-timeout 3s --follow-clock")) {
      Topics.until(
          "the window to empty",
          () -> lines("out").stream().anyMatch(s -> s.get("points").asInt() == 0));
      stop(job);
    }
    assertThat(lines("rejects")).isEmpty();
    assertThat(lines("out"))
        .hasSizeBetween(117, 119)
        .filteredOn(s -> s.get("points").asInt() < 856)
        .hasSizeLessThanOrEqualTo(3);
  }

  @Test
  void aResumeReadsTombstonesAsAnUnbrokenRunWould() throws Exception {
    String topic = topics.create();
    topics.post(topic, 0, "a", "{'key':'vans','id':'1','point':[0]}").get();
    topics.post(topic, 0, "2", "{'key':'vans','id':'2','point':[1]}").get();
    try (EmbeddedJob job = start(topic, "--every-events 1")) {
      awaitCenter(2);
      stop(job);
    }
    topics.post(topic, 0, "2", null).get();
    insert(topic, 0, 3, 0);
    try (EmbeddedJob job = start(topic, "--every-events 1")) {
      awaitCenter(3);
      stop(job);
    }
    assertThat(lines("rejects")).singleElement().asString().contains("missing-key");

    Console refused = Console.run("run " + options(topic) + " --bounded");
    assertThat(refused.err()).contains("--bounded cannot be turned on or off");
    assertThat(refused.status()).isNotZero();
  }

  @Test
  void aResumeNoticesWhatAnEmptyPartitionLostAndATopicThatWasMadeAnew() throws Exception {
    String remade = topics.create();
    String empty = topics.create();
    String both = remade + "," + empty;
    String more = "--every-events 1 --starting-offsets earliest";
    insert(remade, 0, 1, 0);
    try (EmbeddedJob job = start(both, more)) {
      awaitCenter(1);
      stop(job);
    }
    try (Admin admin = topics.admin()) {
      insert(empty, 0, 2, 0);
      admin
          .deleteRecords(Map.of(new TopicPartition(empty, 0), RecordsToDelete.beforeOffset(1)))
          .all()
          .get();
    }
    topics.delete(remade);
    topics.create(remade, 1, Map.of());
    try (Topics fresh = new Topics(SharedBroker.SERVERS)) {
      for (int id = 3; id <= 5; id++) {
        fresh.post(remade, 0, null, "{'id':%d,'point':[%d]}".formatted(id, id)).get();
      }
    }
    String said =
        Console.errOf(
            () -> {
              try (EmbeddedJob job = start(both, more + " --parallelism 2")) {
                awaitCenter(5);
                Topics.until("the gap", () -> !lines("rejects").isEmpty());
                stop(job);
              }
            });
    assertThat(said)
        .containsOnlyOnce("is not the one that the checkpoint read")
        .contains("\"" + remade + "\" is not");
    assertThat(lines("rejects"))
        .singleElement()
        .asString()
        .contains("lost-records", empty + "/0:0");
  }

  @Test
  void uniqueIdsWithShardsCanBeScaledUpFromOneSubtask() throws Exception {
    String topic = topics.create();
    for (int parallelism = 1; parallelism <= 2; parallelism++) {
      for (int id = 0; id < 3; id++) {
        insert(topic, 0, 10 * parallelism + id, 100_000L * parallelism + 20_000L * id);
      }
      try (EmbeddedJob job =
          start(
              topic,
              "--time event --every 1s --idle-timeout 1s --unique-ids --shards 2 --parallelism "
                  + parallelism)) {
        awaitCenter(10 * parallelism);
        stop(job);
      }
    }
    assertThat(lastCenters()).contains("10", "11", "12", "20");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aResumeSaysSoIfTombstonesMayHaveExpired(boolean expire) throws Exception {
    String topic =
        topics.create(
            "compacted-" + expire,
            1,
            Map.of(
                "cleanup.policy",
                "compact",
                "delete.retention.ms",
                expire ? "100" : "3600000",
                "segment.ms",
                "100",
                "min.cleanable.dirty.ratio",
                "0"));
    for (int id = 0; id < 10; id++) {
      topics.send(topic, "" + id, "{'id':%d,'point':[%d]}".formatted(id, id));
    }
    try (EmbeddedJob job = start(topic, "--every-events 1")) {
      awaitCenter(9);
      stop(job);
    }
    for (int id = 0; id < 5; id++) {
      topics.send(topic, "" + id, null);
    }
    // The cleaner leaves the newest segment alone, so records have to keep coming.
    Topics.until(
        "compaction",
        () ->
            topics.post(topic, 0, "10", "{'id':10,'point':[10]}") != null
                && topics.keys(topic).stream().filter("4"::equals).count() == (expire ? 0 : 1));
    topics.send(topic, "11", "{'id':11,'point':[11]}");
    String said =
        Console.errOf(
            () -> {
              try (EmbeddedJob job = start(topic, "--every-events 1")) {
                awaitCenter(11);
                stop(job);
              }
            });
    assertThat(lastCenters()).hasSize(expire ? 12 : 7);
    assertThat(said.contains("delete.retention.ms")).isEqualTo(expire);
    assertThat(lines("rejects"))
        .hasSize(expire ? 1 : 0)
        .allSatisfy(
            reject ->
                assertThat(reject.toString())
                    .contains(
                        "lost-records", "delete.retention.ms of 100", "Start without the state"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aBoundedRunEndsAfterAResumeThoughAPartitionWasFinished(int parallelism) throws Exception {
    String topic = topics.create("bounded-" + parallelism, 2, Map.of());
    insert(topic, 0, 0, 0);
    int count = 3000;
    for (int id = 1; id < count; id++) {
      Future<?> unused = topics.post(topic, 1, null, "{'id':%d,'point':[%d]}".formatted(id, id));
    }
    topics.flush();
    String more = "--bounded --every-events 10 --parallelism " + parallelism;
    // Each fetch is made to wait and to bring one batch, so that the run is stopped halfway.
    try (EmbeddedJob job =
        start(
            topic,
            more
                + " --kafka max.partition.fetch.bytes=1 --kafka fetch.min.bytes=9999999 --kafka fetch.max.wait.ms=2000")) {
      Topics.until("a snapshot", () -> !lines("out").isEmpty());
      stop(job);
    }
    assertThat(lines("out")).noneMatch(snapshot -> snapshot.get("trigger").asText().equals("end"));
    assertThat(Console.run("run " + options(topic) + " " + more).status()).isZero();
    JsonNode end = lines("out").get(lines("out").size() - 1);
    assertThat(end.get("trigger").asText()).isEqualTo("end");
    assertThat(end.get("points").asInt()).isEqualTo(count);
  }

  @Test
  void aKilledJobResumesAfterItsTransactionalIdsHaveExpired() throws Exception {
    try (EmbeddedKafka forgetful =
            EmbeddedKafka.start(
                Map.of(
                    "transactional.id.expiration.ms",
                    "4000",
                    "transaction.remove.expired.transaction.cleanup.interval.ms",
                    "200"));
        Topics own = new Topics(forgetful.servers());
        Admin admin = own.admin()) {
      String in = own.create();
      String out = own.create();
      String options =
          "--bootstrap-servers %s --topic %s --output-topic %s --every-events 1 --checkpoint-interval 1s --checkpoint-dir %s"
              .formatted(forgetful.servers(), in, out, folder);
      own.send(in, null, "{'id':1,'point':[1]}");
      // Closing takes no savepoint, so the last checkpoint is the one that committed the snapshot.
      EmbeddedJob killed = EmbeddedJob.start(Console.options(options));
      try {
        own.await(out, snapshots -> snapshots.size() == 1);
      } finally {
        killed.close();
      }
      Topics.until(
          "the ids to expire",
          () ->
              admin
                  .listTransactions()
                  .all()
                  .toCompletionStage()
                  .toCompletableFuture()
                  .join()
                  .isEmpty());
      own.send(in, null, "{'id':2,'point':[2]}");
      String said =
          Console.errOf(
              () -> {
                try (EmbeddedJob job = EmbeddedJob.start(Console.options(options))) {
                  own.await(out, snapshots -> snapshots.size() == 2);
                  stop(job);
                }
              });
      assertThat(said).contains("transactional.id.expiration.ms", "the next run resumes");
      assertThat(own.committed(out))
          .map(snapshot -> snapshot.get("points").asInt())
          .containsExactly(1, 2);
    }
  }
}
