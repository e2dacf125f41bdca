package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * A bad night on a real cluster, in event time. By default each kind of failure happens once;
 * {@code -Dkcenter.failures=50} makes that many, chosen by {@code -Dkcenter.seed}.
 *
 * <p>For a longer night:
 *
 * <pre>
 * mvn verify -pl cli -am -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false \
 *   -Dit.test=ClusterIT -Dkcenter.failures=50 -Dkcenter.seed=1
 * </pre>
 */
class ClusterIT {
  private static final String JOB =
      "--topic events --time event --max-out-of-order 200ms --idle-timeout 1h --every 2s --every-events 700 --ttl 20s --k 5 --stable";
  private static final long START = 1_600_000_000_000L;

  private enum Fault {
    KILL_TASK_MANAGER,
    KILL_BROKER,
    RESCALE_ON_OTHER_BACKEND,
    START_AGAIN_WITH_RESUME
  }

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private final AtomicBoolean loading = new AtomicBoolean(true);
  private int restores;

  @Test
  void committedSnapshotsEqualThoseOfAnUndisturbedRun() throws Exception {
    try (Cluster cluster = new Cluster(folder)) {
      cluster.start();
      try (Topics topics = new Topics(cluster.servers())) {
        topics.create("events", 2, Map.of());
        topics.create("snapshots", 1, Map.of());
        CompletableFuture<Void> load = CompletableFuture.runAsync(() -> produce(topics));
        try {
          disturb(cluster);
        } finally {
          loading.set(false);
        }
        load.get();
        Console reference =
            Console.run(
                "run --bounded --bootstrap-servers "
                    + cluster.servers()
                    + " --rejects "
                    + folder.resolve("rejects")
                    + " "
                    + JOB);
        assertThat(reference.status()).isEqualTo(3);
        assertThat(Files.readAllLines(folder.resolve("rejects")))
            .allMatch(line -> line.contains("not-finite"));
        Map<String, List<JsonNode>> expected = byKey(reference.snapshots());
        int count = expected.values().stream().mapToInt(List::size).sum();
        topics.await("snapshots", found -> found.size() >= count);
        assertThat(count).isGreaterThan(100);
        assertThat(byKey(topics.committed("snapshots"))).isEqualTo(expected);
        System.out.println(count + " snapshots agree after " + faults().size() + " failures");
      }
    }
  }

  private static List<Fault> faults() {
    Integer count = Integer.getInteger("kcenter.failures");
    return count == null
        ? List.of(
            Fault.KILL_TASK_MANAGER,
            Fault.KILL_BROKER,
            Fault.RESCALE_ON_OTHER_BACKEND,
            Fault.KILL_TASK_MANAGER,
            Fault.START_AGAIN_WITH_RESUME)
        : new Random(Long.getLong("kcenter.seed", 1))
            .ints(count, 0, Fault.values().length)
            .mapToObj(kind -> Fault.values()[kind])
            .toList();
  }

  private void disturb(Cluster cluster) throws Exception {
    String job = submit(cluster, "");
    for (Fault fault : faults()) {
      awaitCheckpoints(cluster, job);
      switch (fault) {
        case KILL_TASK_MANAGER -> cluster.restartTaskManager();
        case KILL_BROKER -> cluster.restartBroker();
        case RESCALE_ON_OTHER_BACKEND -> job = submit(cluster, "-s " + cluster.stop(job));
        case START_AGAIN_WITH_RESUME -> {
          cluster.cancel(job);
          restores--;
          job = submit(cluster, "");
        }
      }
    }
    awaitCheckpoints(cluster, job);
    JsonNode checkpoint = cluster.rest("/jobs/" + job + "/checkpoints").at("/latest/completed");
    assertThat(checkpoint.get("checkpoint_type").asText())
        .isEqualTo(restores % 2 == 0 ? "UNALIGNED_CHECKPOINT" : "CHECKPOINT");
  }

  /**
   * Alternates between the heap with aligned checkpoints, and RocksDB with unaligned incremental
   * ones.
   */
  private String submit(Cluster cluster, String restore) throws Exception {
    String state =
        restores++ % 2 == 0
            ? " --parallelism 1 -Dstate.backend.type=hashmap"
            : " --parallelism 2 -Dstate.backend.type=rocksdb -Dexecution.checkpointing.incremental=true -Dexecution.checkpointing.unaligned.enabled=true --cache-size 200kb";
    return cluster.submit(
        restore,
        JOB
            + state
            + " --resume --output-topic snapshots --checkpoint-interval 700ms --bootstrap-servers "
            + cluster.servers()
            + " --checkpoint-dir "
            + folder.resolve("checkpoints"));
  }

  private static void awaitCheckpoints(Cluster cluster, String job) {
    IntSupplier completed =
        () -> cluster.rest("/jobs/" + job + "/checkpoints").at("/counts/completed").asInt();
    Topics.until(
        "the job", () -> cluster.rest("/jobs/" + job).get("state").asText().equals("RUNNING"));
    int before = completed.getAsInt();
    Topics.until("checkpoints", () -> completed.getAsInt() >= before + 3);
  }

  /**
   * Sends about 2,000 events a second, and at last two per partition that are late enough to expire
   * them all.
   */
  private void produce(Topics topics) {
    Random random = new Random(1);
    long time = START;
    for (; loading.get(); time++) {
      int key = random.nextInt(6);
      int kind = random.nextInt(1000);
      String rest =
          kind < 2
              ? "'point':[NaN,0]"
              : kind < 800
                  ? "'point':[%d,%d]".formatted(random.nextInt(9999), random.nextInt(9999))
                  : kind < 999 ? "'op':'delete'" : "'op':'query','k':9";
      // Times are out of order, a few are wrong by seconds, and those of bad points by an hour.
      long stamp =
          time - random.nextInt(200) + (kind < 2 ? 3_600_000 : time % 997 == 0 ? 30_000 : 0);
      Future<?> unused =
          topics.post(
              "events",
              key % 2,
              null,
              "{'key':'k%d','id':%d,'time':%d,%s}"
                  .formatted(key, random.nextInt(3000), stamp, rest));
      if (time % 20 == 0) {
        LockSupport.parkNanos(10_000_000);
      }
    }
    for (int last = 0; last < 4; last++) {
      Future<?> unused =
          topics.post(
              "events",
              last % 2,
              null,
              "{'op':'clear','key':'last','time':" + (time + 60_000) + "}");
    }
    topics.flush();
  }

  private static Map<String, List<JsonNode>> byKey(List<JsonNode> snapshots) {
    return snapshots.stream()
        .collect(Collectors.groupingBy(snapshot -> snapshot.get("key").asText()));
  }
}
