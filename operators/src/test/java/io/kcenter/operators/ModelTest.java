package io.kcenter.operators;

import static io.kcenter.model.Event.NO_TIME;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.configuration.MemorySize;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A job on a topic against {@link Model}, through disorder, wrong times, rejects, outages, restores
 * and rescales.
 */
@Tag("slow")
@Execution(ExecutionMode.CONCURRENT) // Each restore on RocksDB waits for the disk.
class ModelTest {
  private static final int PARTITIONS = 3;
  private static final int KEYS = 4;
  private static final long DISORDER = 300;
  private static final long IDLE = 2000;
  private static final long EVERY = 500;
  private static final long TTL = 4000;
  private static final int STEP = 200;

  private final List<List<Event<double[]>>> backlogs =
      Stream.<List<Event<double[]>>>generate(ArrayList::new).limit(PARTITIONS).toList();
  private final long[] silentUntil = new long[PARTITIONS];
  private final boolean[] excused = new boolean[PARTITIONS];

  /** Events that are as the job was told to expect, so that none of them may be late. */
  private final Set<Event<double[]>> punctual = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Set<String> punctualOrigins = new HashSet<>();
  private Random random;
  private long now = 1000;
  private long disturbedUntil;
  private int made;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("kcenter.seeds", 16));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everySnapshotAndRejectIsTheModels(int seed) throws Exception {
    random = new Random(seed);
    boolean uniqueIds = seed % 2 == 1;
    KCenter<double[]> builder =
        Rig.plane()
            .k(100)
            .every(Duration.ofMillis(EVERY))
            .ttl(Duration.ofMillis(TTL))
            .eventTimeFromSource(
                EventTime.maxOutOfOrder(Duration.ofMillis(DISORDER))
                    .withIdleTimeout(Duration.ofMillis(IDLE)));
    builder = seed % 3 == 0 ? builder.cacheSize(MemorySize.ZERO) : builder;
    Model shared = new Model(EVERY, TTL, true);
    Map<String, Model> models = new TreeMap<>();
    IntStream.range(0, KEYS)
        .forEach(key -> models.put("k" + key, uniqueIds ? shared : new Model(EVERY, TTL, false)));
    try (TopicJob job =
        new TopicJob(
            uniqueIds ? builder.uniqueIds() : builder,
            PARTITIONS,
            2,
            seed % 8 < 2 ? Rig.Backend.ROCKSDB : Rig.Backend.HASHMAP)) {
      for (int step = 0; step < 500; step++, now += STEP) {
        produce();
        deliver(job, models);
        job.waitFor(STEP);
        models.forEach((key, model) -> model.advanceTo(job.watermarkOf(key)));
        if (now > disturbedUntil && random.nextInt(20) == 0) {
          disturb(job);
        }
      }
      models.forEach(
          (key, model) ->
              assertThat(
                      job.snapshots.stream().filter(s -> s.key().equals(key)).map(ModelTest::line))
                  .as(key)
                  .containsExactlyElementsOf(model.snapshots.get(key)));
      assertThat(job.rejects)
          .map(reject -> reject.reason() + " " + reject.source())
          .containsExactlyInAnyOrderElementsOf(
              models.values().stream()
                  .distinct()
                  .flatMap(model -> model.rejects.stream())
                  .toList());
      assertThat(job.rejects).map(Reject::reason).contains("late", "not-finite");
      assertThat(job.rejects)
          .filteredOn(reject -> punctualOrigins.contains(reject.source()))
          .isEmpty();
      assertThat(job.watermark).isBetween(now - 8 * IDLE, now);
      assertThat(job.snapshots).hasSizeGreaterThan(300);
    }
  }

  private static String line(Snapshot<double[]> s) {
    return Model.line(
        s.trigger(),
        s.sequence(),
        s.time(),
        s.clusters().stream().map(c -> c.center().id() + "=" + c.center().point()[0]));
  }

  private void produce() {
    for (int i = random.nextInt(random.nextInt(10) == 0 ? 400 : 20); i > 0; i--) {
      String key = "k" + random.nextInt(KEYS);
      String id = "p" + random.nextInt(key.equals("k0") ? 2 : 30);
      int kind = random.nextInt(1000);
      Event<double[]> event =
          kind < 20
              ? Event.insert(key, id, new double[] {Double.NaN})
              : kind < 650
                  ? Event.insert(key, id, new double[] {made})
                  : kind < 960
                      ? Event.delete(key, id)
                      : kind < 995 ? Event.query(key, "q", Question.defaults()) : Event.clear(key);
      long time = now - random.nextInt((int) DISORDER);
      // Wrong times are far enough apart that two never come in a row.
      boolean wrong = ++made % 97 == 0;
      if (kind < 20 || (wrong && !(event instanceof Event.Query))) {
        event = event.at(time + random.nextInt(60_000));
      } else if (event instanceof Event.Query) {
        event = event.at(kind % 2 == 0 ? NO_TIME : now - DISORDER);
      } else if (random.nextInt(30) == 0) {
        event = event.at(Math.max(1, time - random.nextInt(5000)));
      } else {
        event = event.at(time);
        punctual.add(event);
      }
      backlogs.get(random.nextInt(PARTITIONS)).add(event);
    }
  }

  private void deliver(TopicJob job, Map<String, Model> models) {
    for (int partition = 0; partition < PARTITIONS; partition++) {
      if (now >= silentUntil[partition]) {
        for (Event<double[]> event : backlogs.get(partition)) {
          Event<double[]> sent = job.send(partition, event);
          models.get(sent.key()).receive(sent);
          if (punctual.contains(event) && !excused[partition]) {
            punctualOrigins.add(sent.origin().toString());
          }
        }
        backlogs.get(partition).clear();
        excused[partition] = false;
      }
    }
  }

  private void disturb(TopicJob job) throws Exception {
    int kind = random.nextInt(4);
    if (kind == 0) {
      // All fall silent, and wake one after another.
      Arrays.setAll(
          silentUntil, partition -> now + 2 * IDLE + random.nextInt((int) IDLE - 2 * STEP));
    } else if (kind == 1) {
      // One falls silent while the others go on, so its backlog may be late.
      int partition = random.nextInt(PARTITIONS);
      silentUntil[partition] = now + 2 * IDLE;
      excused[partition] = true;
    } else {
      job.restore(1 + random.nextInt(3));
    }
    disturbedUntil = kind < 2 ? now + 4 * IDLE : now;
  }
}
