package io.kcenter.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Question;
import io.kcenter.model.internal.EventOrder;
import io.kcenter.operators.internal.time.PendingEvents;
import io.kcenter.operators.internal.time.PendingStates;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.RunCodec;
import io.kcenter.state.internal.value.EventRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Events that wait for the watermark stay in state, and come out in order. */
class PendingEventsTest {
  @ParameterizedTest
  @CsvSource({"HASHMAP,50", "ROCKSDB,5000000"})
  void anyOrderComesOutSortedFromAHeapThatDoesNotGrowWithIt(Rig.Backend backend, int times)
      throws Exception {
    try (Rig rig = new Rig(Rig.planeInEventTime(), backend)) {
      rig.harness.getOperator().setCurrentKey("k");
      PendingStates<double[]> states =
          PendingStates.open(rig.harness.getOperator().getRuntimeContext(), CodecType.VECTORS);
      PendingEvents<double[]> pending = new PendingEvents<>(states, true);
      Random random = new Random(1);
      List<Event<double[]>> events = new ArrayList<>();
      for (int i = 0; i < 100_000; i++) {
        // Many events share both time and origin, and must then keep their order of arrival.
        events.add(
            Rig.insert("p" + i, i)
                .with("k", 1 + random.nextInt(times), new Origin("t/" + i % 2, i / 5000)));
        pending.add(events.get(i), 0);
        assertThat(pending.heapBytes()).isLessThan(400_000);
      }
      List<Event<double[]>> taken = new ArrayList<>();
      for (long through = 0; through < times; ) {
        pending = random.nextBoolean() ? pending : new PendingEvents<>(states, false);
        pending.load(through);
        for (through += times / 25; pending.firstTime() <= through; ) {
          taken.add(pending.take());
        }
        pending.finishTaking();
      }
      assertThat(taken)
          .isEqualTo(events.stream().sorted(Comparator.comparing(EventOrder::of)).toList());
      assertThat(rig.traces()).isZero();
    }
  }

  @Test
  void pointsOfAnyTypeSurviveARun() throws Exception {
    List<Event<String>> events =
        List.of(
            Event.insert("k", "a", "one").at(1),
            Event.query("k", "q", Question.furthestFrom(List.of("two", "three"))).at(2),
            Event.insert("j", "b", "four").at(3));
    EventRun<String> run = RunCodec.pack(events);
    EventRun.Cursor cursor = new EventRun.Cursor(EventOrder.of(events.get(0)), 0, 0);
    for (Event<String> event : events) {
      RunCodec.Reader<String> reopened = new RunCodec.Reader<>(run, cursor);
      assertThat(reopened.event()).isEqualTo(event);
      assertThat(reopened.advance()).isEqualTo(event.time() < 3);
      cursor = reopened.cursor();
    }
  }
}
