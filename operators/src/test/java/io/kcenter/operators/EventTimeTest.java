package io.kcenter.operators;

import static io.kcenter.model.Event.NO_TIME;
import static io.kcenter.operators.Rig.delete;
import static io.kcenter.operators.Rig.insert;
import static io.kcenter.operators.Rig.plane;
import static io.kcenter.operators.Rig.query;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Metrics;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How time moves in a job on a topic. */
class EventTimeTest {
  private static final long IDLE = 2000;
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final EventTime TIME =
      EventTime.maxOutOfOrder(Duration.ZERO).withIdleTimeout(Duration.ofMillis(IDLE));

  private static KCenter<double[]> job() {
    return plane().eventTimeFromSource(TIME);
  }

  /** Moves a partition's time with two events that change nothing. */
  private static void reach(TopicJob job, int partition, long time) throws Exception {
    job.send(partition, Event.<double[]>delete("clock", "a").at(time + 1));
    job.send(partition, Event.<double[]>delete("clock", "b").at(time + 1));
    job.waitFor(400);
  }

  private static Event<double[]> change(Event<double[]> event, long time, Origin.Kind kind) {
    return event.with(event.key(), time, new Origin("", 0, kind));
  }

  @ParameterizedTest
  @CsvSource({"1,1,200", "1,7,400", "1,500,200", "1,2001,3000", "10,250,200"})
  void wrongTimesMakeNothingLate(int inARow, int eventsPerPause, int pauseMillis) throws Exception {
    try (TopicJob job = new TopicJob(job(), 1)) {
      for (int i = 1; i <= 6000; i++) {
        boolean wrong = i > 2000 && (i - 1) % 1000 < inARow;
        job.send(0, insert("p" + i, i).at(wrong ? 3_000_000 : i));
        job.waitFor(i % eventsPerPause == 0 ? pauseMillis : 0);
      }
      assertThat(job.waitFor(2 * IDLE).rejects).isEmpty();
      assertThat(job.watermark).isEqualTo(5998);
    }
  }

  @Test
  void aDeviceWithADeadClockDoesNotStopTime() throws Exception {
    try (TopicJob job = new TopicJob(job(), 1)) {
      for (int i = 1; i <= 1000; i++) {
        job.send(0, insert("p" + i % 2, i).at(i % 2 == 0 ? 0 : i));
        job.waitFor(200);
      }
      assertThat(job.watermark).isGreaterThan(950);
    }
  }

  @Test
  void rejectsDoNotMoveTime() throws Exception {
    try (TopicJob job =
        new TopicJob(KCenter.over(Metrics.haversine()).eventTimeFromSource(TIME).ttl(SECOND), 1)) {
      job.send(0, insert("a", 1, 1).at(10));
      reach(job, 0, 20);
      for (int i = 0; i < 100; i++) {
        job.send(
            0,
            Event.insert("other", "b", new double[] {1, i % 2 == 0 ? Double.NaN : 91})
                .at(3_000_000));
      }
      job.send(0, Event.query("k", "q", Question.<double[]>centers(0)).at(3_000_000));
      job.waitFor(3 * IDLE).send(0, query());
      assertThat(job.story()).containsExactly("query @20 [a]");
    }
  }

  @Test
  void aPartitionWithOnlyQueriesDoesNotHoldTimeBack() throws Exception {
    try (TopicJob job = new TopicJob(job(), 2)) {
      job.send(0, insert("a", 1).at(1));
      for (int time = 100; time <= 2000; time += 100) {
        job.send(1, query().at(time));
        reach(job, 0, time);
      }
      assertThat(job.story()).hasSize(20).endsWith("query @2000 [a]");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aQueryThatWaitsAtARestoreIsAnsweredOnASilentTopic(int shards) throws Exception {
    try (TopicJob job = new TopicJob(job().shards(shards), 2)) {
      job.send(0, insert("a", 1).at(10));
      job.send(0, query().at(20));
      assertThat(job.restore(1).waitFor(2 * IDLE).story()).containsExactly("query @20 [a]");
    }
  }

  @Test
  void aQueryWithAWrongTimeDoesNotEndAReplayThatPauses() throws Exception {
    try (TopicJob job = new TopicJob(job(), 1)) {
      job.send(0, query().at(3_000_000));
      reach(job, 0, 20);
      job.waitFor(3 * IDLE).send(0, insert("a", 1).at(30));
      assertThat(job.rejects).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1", "1,1", "1,3"})
  void aRestoreRemembersTheWatermark(int before, int after) throws Exception {
    try (TopicJob job = new TopicJob(job(), 1, before, Rig.Backend.HASHMAP)) {
      List<String> keys = List.of("k1", "k2", "k3", "k4", "k5", "k6");
      for (String key : keys) {
        job.send(0, Event.insert(key, "a", new double[1]).at(10));
        job.send(0, Event.<double[]>delete(key, "a").at(100));
      }
      reach(job, 0, 200);
      reach(job, 0, 1000);
      job.restore(after).restore(after);
      keys.forEach(key -> job.send(0, Event.insert(key, "a", new double[1]).at(1000)));
      assertThat(job.rejects).extracting(Reject::reason).hasSize(keys.size()).containsOnly("late");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void snapshotsCarryTheirOwnTimeWhicheverTimerFires(int shards) throws Exception {
    try (TopicJob job = new TopicJob(job().shards(shards).every(Duration.ofSeconds(10)), 1)) {
      job.send(0, insert("a", 1).at(1000));
      job.send(0, insert("b", 2).at(15_000));
      job.send(0, query().at(25_000));
      reach(job, 0, 30_000);
      // The job itself checks each record's timestamp.
      assertThat(job.story())
          .containsExactly("interval @10000 [a]", "interval @20000 [a, b]", "query @25000 [a, b]");
    }
  }

  @ParameterizedTest
  @CsvSource({"1,false", "3,false", "1,true", "3,true"})
  void aSilentTopicShowsItsLastEventsAndExpiresIfTimeFollowsTheClock(int shards, boolean uniqueIds)
      throws Exception {
    KCenter<double[]> builder =
        plane()
            .eventTimeFromSource(TIME.followingClockWhenIdle())
            .shards(shards)
            .every(SECOND)
            .ttl(Duration.ofSeconds(5));
    try (TopicJob job = new TopicJob(uniqueIds ? builder.uniqueIds() : builder, 2)) {
      long start = job.now();
      job.send(0, insert("a", 1).at(start));
      assertThat(job.waitFor(10_000).story())
          .containsExactly("interval @" + start + " [a]", "interval @" + (start + 5000) + " []");
      job.send(0, insert("b", 1).at(job.now()));
      job.waitFor(1000).send(1, insert("c", 2).at(job.now() - 1000));
      assertThat(job.waitFor(6000).story()).endsWith("interval @" + (start + 10_000) + " [b, c]");
      assertThat(job.rejects).isEmpty();
    }
  }

  @Test
  void partitionsThatWakeInTurnDoNotMakeEachOtherLate() throws Exception {
    try (TopicJob job = new TopicJob(job(), 2)) {
      reach(job, 0, 10);
      job.waitFor(2 * IDLE);
      reach(job, 0, 100_000);
      job.waitFor(IDLE / 2);
      // The second partition's backlog takes far longer than the idle timeout to read.
      for (int time = 1000; time <= 100_000; time += 1000) {
        job.send(1, insert("p" + time, time).at(time));
        job.send(0, delete("nobody").at(100_000 + time));
        job.waitFor(200);
      }
      assertThat(job.watermark).isGreaterThan(80_000);
      assertThat(job.waitFor(2 * IDLE).rejects).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shardsJudgeDimensionsInTimeOrder(boolean newDimensionFirst) throws Exception {
    try (TopicJob job = new TopicJob(job().shards(3), 1)) {
      List<Event<double[]>> inserts =
          List.of(insert("old", 1, 1).at(1), insert("new", 1, 1, 1).at(20));
      job.send(0, inserts.get(newDimensionFirst ? 1 : 0));
      job.send(0, inserts.get(newDimensionFirst ? 0 : 1));
      job.send(0, insert("stray", 1).at(21));
      job.restore(2).send(0, Event.<double[]>clear("k").at(10));
      job.send(0, query().at(5));
      job.send(0, query().at(30));
      reach(job, 0, 40);
      assertThat(job.story()).containsExactly("query @5 [old]", "query @30 [new]");
      assertThat(job.rejects).extracting(Reject::reason).containsExactly("wrong-dimension");
    }
  }

  @Test
  void underShardsTooAQueryDoesNotSwallowTheEmptyIntervalSnapshot() throws Exception {
    try (TopicJob job = new TopicJob(job().shards(3).every(SECOND), 1)) {
      job.send(0, insert("a", 1).at(1));
      job.send(0, delete("a").at(1100));
      job.send(0, query().at(1200));
      reach(job, 0, 3000);
      assertThat(job.story())
          .containsExactly("interval @1000 [a]", "query @1200 []", "interval @2000 []");
      assertThat(job.traces()).isEqualTo(tracesOfTheClockKey(job().shards(3).every(SECOND)));
    }
  }

  @Test
  void underShardsTooAQueriedKeyWithOnlyATtlIsForgotten() throws Exception {
    try (TopicJob job = new TopicJob(job().shards(3).ttl(SECOND), 1)) {
      IntStream.range(0, 9).forEach(i -> job.send(0, insert("p" + i, i).at(1 + i)));
      job.send(0, query().at(20));
      reach(job, 0, 3000);
      assertThat(job.snapshots).hasSize(1);
      assertThat(job.traces()).isEqualTo(tracesOfTheClockKey(job().shards(3).ttl(SECOND)));
    }
  }

  private static long tracesOfTheClockKey(KCenter<double[]> builder) throws Exception {
    try (TopicJob job = new TopicJob(builder, 1)) {
      reach(job, 0, 3000);
      return job.traces();
    }
  }

  @Test
  void aTableDumpHoldsTimeUntilItIsOver() throws Exception {
    try (TopicJob job = new TopicJob(job().k(50).ttl(Duration.ofMillis(20)), 1)) {
      List<Integer> times = IntStream.rangeClosed(1, 1000).boxed().collect(Collectors.toList());
      Collections.shuffle(times, new Random(1));
      for (int time : times) {
        job.send(0, change(insert("p" + time, time), time, Origin.Kind.TABLE_DUMP));
        job.waitFor(200);
      }
      assertThat(job.watermark).isEqualTo(NO_TIME);
      job.waitFor(2 * IDLE).send(0, query());
      assertThat(job.snapshots.get(0).clusters())
          .extracting(c -> c.center().id())
          .containsExactlyInAnyOrderElementsOf(
              IntStream.rangeClosed(979, 998).mapToObj(time -> "p" + time).toList());
    }
  }

  @Test
  void aLateChangeIsAppliedWholeAndKeepsItsAge() throws Exception {
    try (TopicJob job = new TopicJob(job().ttl(SECOND), 1)) {
      Origin.Kind log = Origin.Kind.CHANGE_LOG;
      job.send(0, change(Event.insert("old", "mover", new double[1]), 1400, log));
      job.send(0, change(insert("stale", 5), 1500, log));
      job.send(0, change(insert("young", 6), 1900, log));
      reach(job, 0, 2000);
      job.send(0, change(Event.delete("old", "mover"), 1450, log));
      job.send(0, change(insert("mover", 1), 1450, log));
      job.send(0, change(insert("stale", 5), 900, log));
      job.restore(1).send(0, Event.query("old", "q", Question.defaults()));
      job.send(0, query().at(2449));
      job.send(0, query().at(2450));
      reach(job, 0, 3000);
      assertThat(job.story())
          .containsExactly("query @2000 []", "query @2449 [mover, young]", "query @2450 [young]");
      assertThat(job.rejects).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRowThatIsReloadedWithAnOlderTimeOutlivesItsDeleteOrTheTruncate(boolean uniqueIds)
      throws Exception {
    try (TopicJob job = new TopicJob(uniqueIds ? job().uniqueIds() : job(), 1)) {
      Origin.Kind log = Origin.Kind.CHANGE_LOG;
      reach(job, 0, 50);
      job.send(0, change(delete("a"), 100, log));
      job.send(0, change(insert("a", 1), 90, log));
      job.send(0, query().at(150));
      job.send(0, change(Event.clear("k"), 200, log));
      job.restore(1).send(0, change(insert("b", 1), 10, log));
      job.send(0, query().at(250));
      reach(job, 0, 300);
      assertThat(job.story()).containsExactly("query @150 [a]", "query @250 [b]");
    }
  }

  @Test
  void aTruncateFollowsTheChangesBeforeItWhateverTheirTimes() throws Exception {
    try (TopicJob job = new TopicJob(job(), 1)) {
      job.send(0, change(insert("before", 1), 30, Origin.Kind.CHANGE_LOG));
      job.send(0, change(Event.clear("k"), 10, Origin.Kind.CHANGE_LOG));
      job.send(0, change(insert("after", 2), 20, Origin.Kind.CHANGE_LOG));
      job.send(0, query().at(40));
      reach(job, 0, 50);
      assertThat(job.story()).containsExactly("query @40 [after]");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aMovedRowReachesItsNewKeyOnlyWhenItLeavesTheOld(int shards) throws Exception {
    try (TopicJob job = new TopicJob(job().uniqueIds().shards(shards), 1)) {
      job.send(0, change(Event.insert("old", "a", new double[1]), 1, Origin.Kind.CHANGE_LOG));
      job.send(0, change(Event.delete("old", "a"), 30, Origin.Kind.CHANGE_LOG));
      job.send(0, change(insert("a", 1), 5, Origin.Kind.CHANGE_LOG));
      job.send(0, query().at(10));
      job.send(0, query().at(30));
      reach(job, 0, 50);
      assertThat(job.story()).containsExactly("query @10 []", "query @30 [a]");
    }
  }

  @Test
  void aTableDumpThatWaitsAtARestoreIsAppliedOnASilentTopic() throws Exception {
    try (TopicJob job = new TopicJob(job(), 1)) {
      for (int time : List.of(30, 10, 40)) {
        job.send(0, change(insert("p" + time, time), time, Origin.Kind.TABLE_DUMP));
      }
      job.restore(1).restore(1).waitFor(2 * IDLE).send(0, query());
      assertThat(job.story()).containsExactly("query @29 [p10]");
    }
  }

  @ParameterizedTest
  @CsvSource({"15,1400", "15,200", "100,200"})
  void sparsePartitionsHoldABusyOneBackOnlyBriefly(int sparse, int millisBetween) throws Exception {
    try (TopicJob job = new TopicJob(job(), 1 + sparse)) {
      long worstLag = 0;
      for (int time = 200; time <= 90_000; time += 200) {
        for (int i = 0; i < 20; i++) {
          job.send(0, insert("busy", 1).at(time));
        }
        if (time % millisBetween == 0) {
          job.send(1 + time / millisBetween % sparse, insert("sparse", 2).at(time));
        }
        job.waitFor(200);
        // At the start, every partition is waited for, and again from its first event.
        worstLag = time <= 3 * IDLE ? 0 : Math.max(worstLag, time - Math.max(0, job.watermark));
      }
      assertThat(worstLag).isLessThanOrEqualTo(IDLE);
      assertThat(job.rejects).isEmpty();
    }
  }

  @Test
  void timeMovesOnATopicOfSparsePartitionsAlone() throws Exception {
    try (TopicJob job = new TopicJob(job(), 3)) {
      for (int step = 1; step <= 20; step++) {
        job.send(step % 3, insert("p", 1).at(3000L * step));
        job.waitFor(3000);
      }
      assertThat(job.watermark).isEqualTo(3000L * 17 - 1);
      assertThat(job.rejects).isEmpty();
    }
  }
}
