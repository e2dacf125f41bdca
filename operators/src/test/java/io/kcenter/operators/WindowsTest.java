package io.kcenter.operators;

import static io.kcenter.operators.Rig.delete;
import static io.kcenter.operators.Rig.insert;
import static io.kcenter.operators.Rig.plane;
import static io.kcenter.operators.Rig.planeInEventTime;
import static io.kcenter.operators.Rig.query;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WindowsTest {
  private static final Duration TEN = Duration.ofMillis(10);

  @ParameterizedTest
  @CsvSource({
    "0,0,BOUNDED",
    "250,0,BOUNDED",
    "0,20,BOUNDED",
    "130,25,BOUNDED",
    "0,0,UNBOUNDED",
    "250,0,UNBOUNDED",
    "0,20,UNBOUNDED",
    "130,25,UNBOUNDED"
  })
  void everyIntervalShowsTheWindowOfItsInstant(long ttl, int last, Rig.Input input)
      throws Exception {
    List<Event<double[]>> events = Streams.mixed(4, 3000, 100, false);
    KCenter<double[]> builder = planeInEventTime().k(3).every(Duration.ofMillis(50));
    builder = ttl > 0 ? builder.ttl(Duration.ofMillis(ttl)) : builder;
    try (Rig rig = new Rig(last > 0 ? builder.last(last) : builder, input)) {
      for (int from = 0; from < events.size(); from += 100) {
        // Later times first, so that only the operator's sorting can give the right answer.
        List<Event<double[]>> batch = new ArrayList<>(events.subList(from, from + 100));
        batch.sort(Comparator.comparingLong(event -> -event.time()));
        for (Event<double[]> event : batch) {
          rig.send(event);
        }
        rig.advanceTo(batch.get(0).time() - 1);
      }
      rig.end();
      assertThat(rig.all(Reject.class)).isEmpty();
      Set<String> reported = new HashSet<>();
      for (Snapshot<double[]> s : rig.snapshots()) {
        Streams.check(s, Streams.live(Streams.seenBy(s, events), s.key(), s.time(), ttl, last));
        reported.add(s.key() + s.time());
      }
      for (long time = 50; time <= events.get(events.size() - 1).time(); time += 50) {
        boolean changed =
            !Streams.live(events, "k1", time, ttl, last)
                .equals(Streams.live(events, "k1", time - 50, ttl, last));
        assertThat(!changed || reported.contains("k1" + time))
            .as("a snapshot at %d", time)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aQuietKeyExpiresReportsEmptyOnceAndLeavesNothing(boolean timed) throws Exception {
    try (Rig rig =
        new Rig((timed ? planeInEventTime() : plane()).every(TEN).ttl(Duration.ofMillis(25)))) {
      for (int i = 0; i < 1000; i++) {
        rig.send(insert("p" + i, i).at(1));
      }
      assertThat(rig.harness.numEventTimeTimers() + rig.harness.numProcessingTimeTimers())
          .isEqualTo(2);
      for (int time = 10; time <= 100; time += 10) {
        rig.advanceTo(time);
      }
      assertThat(rig.story()).containsExactly("interval #1 @10 n=1000", "interval #2 @30 n=0");
      assertThat(rig.traces()).isZero();
    }
  }

  @Test
  void aQuietKeyUnderTheCountTriggerReportsEmptyToo() throws Exception {
    try (Rig rig = new Rig(plane().everyEvents(2).ttl(TEN))) {
      rig.send(insert("a", 1))
          .advanceTo(4)
          .send(insert("b", 2))
          .advanceTo(10)
          .advanceTo(14)
          .advanceTo(99);
      assertThat(rig.story()).containsExactly("count #1 @4 n=2", "count #2 @14 n=0");
      assertThat(rig.traces()).isZero();
    }
  }

  @Test
  @Timeout(60)
  void aLongGapCostsNoTimerPerInterval() throws Exception {
    try (Rig rig =
        new Rig(
            plane()
                .eventTime(EventTime.maxOutOfOrder(TEN).withoutMaxFuture())
                .every(Duration.ofMillis(1)))) {
      rig.send(insert("a", 1).at(1))
          .send(insert("b", 2).at(1_000_000_000_000L))
          .advanceTo(2_000_000_000_000L);
      assertThat(rig.story())
          .containsExactly("interval #1 @1 n=1", "interval #2 @1000000000000 n=2");
    }
  }

  @ParameterizedTest
  @EnumSource(Rig.Input.class)
  void aLateEventIsAppliedOrRejectedAndUndoesNothing(Rig.Input input) throws Exception {
    try (Rig rig = new Rig(planeInEventTime(), input)) {
      rig.send(insert("old", 1).at(1))
          .send(insert("new", 2).at(8))
          .send(delete("gone").at(9))
          .advanceTo(10);
      rig.restore();
      rig.send(delete("old").at(5))
          .send(delete("new").at(5))
          .send(insert("gone", 3).at(5))
          .send(Event.<double[]>clear("k").at(5));
      rig.send(Event.insert("other", "a", new double[1]).at(10)).send(query().at(2)).send(query());
      assertThat(rig.all(Reject.class))
          .extracting(Reject::reason)
          .containsExactly("late", "late", "late", "late");
      assertThat(rig.story()).containsExactly("query #1 @10 n=1", "query #2 @10 n=1");
      assertThat(rig.snapshots().get(0).clusters().get(0).center().id()).isEqualTo("new");
    }
  }

  @Test
  void absurdAndMissingTimesAreRejected() throws Exception {
    try (Rig rig = new Rig(planeInEventTime())) {
      rig.send(insert("a", 1))
          .send(insert("a", 1).at(Long.MAX_VALUE))
          .send(insert("a", 1).at(Duration.ofDays(2).toMillis()));
      assertThat(rig.all(Reject.class))
          .extracting(Reject::reason)
          .containsExactly("missing-time", "bad-time", "future-time");
      assertThat(rig.traces()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKeyWithOnlyATtlIsForgottenEvenIfItWasQueried(boolean timed) throws Exception {
    try (Rig rig = new Rig((timed ? planeInEventTime() : plane()).ttl(TEN))) {
      rig.send(insert("a", 1).at(1)).advanceTo(1).send(query());
      assertThat(rig.advanceTo(11).traces()).isZero();
      assertThat(rig.story()).containsExactly("query #1 @1 n=1");
    }
  }

  @ParameterizedTest
  @CsvSource({"false,0", "false,1000", "true,0", "true,1000"})
  void aTtlAddedOrShortenedAcrossARestoreReachesAQuietKey(boolean timed, long ttlBefore)
      throws Exception {
    Supplier<KCenter<double[]>> job = () -> (timed ? planeInEventTime() : plane()).every(TEN);
    try (Rig rig =
        new Rig(
            ttlBefore == 0 ? job.get() : job.get().ttl(Duration.ofMillis(ttlBefore)),
            Rig.Backend.ROCKSDB)) {
      rig.send(insert("a", 1).at(1)).advanceTo(10).advanceTo(20);
      rig.restoreAs(job.get().ttl(Duration.ofMillis(35)));
      for (int time = 21; time <= 100; time++) {
        rig.advanceTo(time);
      }
      // An id that was stored without a time is as old as the restore.
      assertThat(rig.story())
          .containsExactly(
              "interval #1 @10 n=1", "interval #2 @" + (timed || ttlBefore > 0 ? 40 : 60) + " n=0");
      assertThat(rig.traces()).isZero();
    }
  }

  @Test
  void aCountWindowAddedAcrossARestoreReachesAQuietKey() throws Exception {
    try (Rig rig = new Rig(plane().every(TEN))) {
      rig.send(insert("a", 1)).send(insert("b", 2)).send(insert("c", 3)).advanceTo(10);
      rig.restoreAs(plane().every(TEN).last(2));
      rig.advanceTo(11).advanceTo(20);
      assertThat(rig.story()).containsExactly("interval #1 @10 n=3", "interval #2 @20 n=2");
    }
  }
}
