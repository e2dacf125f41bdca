package io.kcenter.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Center;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Assignment;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.value.Layout;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.configuration.MemorySize;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Neither a restore, nor the backend, nor the cache may change what the operator emits. */
@Execution(ExecutionMode.CONCURRENT) // Each restore on RocksDB waits for the disk.
class RestoreTest {
  private static final Duration EVERY = Duration.ofMillis(100);
  private static final Duration TTL = Duration.ofMillis(400);

  static Stream<Arguments> setups() {
    Map<String, UnaryOperator<KCenter<double[]>>> setups = new LinkedHashMap<>();
    setups.put("queries only", b -> b);
    setups.put("interval and count", b -> b.every(EVERY).everyEvents(70).sizes().sample(5));
    setups.put("windows", b -> b.every(EVERY).ttl(TTL).last(50));
    setups.put("count and ttl", b -> b.everyEvents(45).ttl(TTL));
    setups.put("ttl alone", b -> b.ttl(TTL));
    setups.put("stable with labels", b -> b.every(EVERY).stable().assignments());
    setups.put("on change", b -> b.onChange().assignments());
    setups.put("on change in a window", b -> b.onChange().ttl(TTL).last(60).every(EVERY));
    List<Center<double[]>> depots = List.of(new Center<>("p1", new double[] {9, 9}));
    setups.put("fixed on change", b -> b.fixed(depots).onChange().ttl(TTL));
    setups.put(
        "within, at times refused",
        b -> b.within(18).limits(Limits.defaults().withMaxK(8)).onChange());
    setups.put(
        "refined",
        b ->
            b.algorithm(Algorithm.REFINED)
                .effort(1)
                .everyEvents(30)
                .every(Duration.ofSeconds(4))
                .last(80)
                .fixed(depots));
    setups.put("a gap on change", b -> b.gap(0.1).effort(1).onChange().last(25));
    setups.put("within a gap", b -> b.within(18).gap(0.1).effort(1).everyEvents(40));
    setups.put("a point limit", b -> b.limits(Limits.defaults().withMaxPoints(40)));
    return setups.entrySet().stream()
        .flatMap(
            setup ->
                Stream.of(false, true)
                    .map(timed -> Arguments.of(Named.of(setup.getKey(), setup.getValue()), timed)));
  }

  @Tag("slow")
  @ParameterizedTest(name = "{0}, event time {1}")
  @MethodSource("setups")
  void emitsWhatAnUnbrokenOperatorDoes(UnaryOperator<KCenter<double[]>> setup, boolean timed)
      throws Exception {
    List<Event<double[]>> events = Streams.mixed(1, 3000, 150, true);
    Supplier<KCenter<double[]>> builder =
        () -> setup.apply(timed ? Rig.planeInEventTime() : Rig.plane()).k(4);
    Map<String, List<Object>> unbroken =
        run(new Rig(builder.get()), events, timed, Integer.MAX_VALUE);
    assertThat(unbroken.get("k1 Snapshot")).hasSizeGreaterThan(5);
    assertThat(run(new Rig(builder.get()), events, timed, 37)).isEqualTo(unbroken);
    if (timed) {
      assertThat(run(new Rig(builder.get(), Rig.Input.BOUNDED), events, timed, 211))
          .isEqualTo(unbroken);
    }
    assertThat(run(new Rig(builder.get(), Rig.Backend.ROCKSDB), events, timed, 293))
        .isEqualTo(unbroken);
    for (long bytes : new long[] {0, 4000}) {
      assertThat(run(new Rig(builder.get().cacheSize(new MemorySize(bytes))), events, timed, 701))
          .isEqualTo(unbroken);
    }
  }

  @ParameterizedTest
  @EnumSource(Rig.Backend.class)
  void aRestoreWhilePagesAreBeingWrittenLosesNothing(Rig.Backend backend) throws Exception {
    try (Rig unbroken = new Rig(Rig.plane().everyEvents(500));
        Rig broken = new Rig(Rig.plane().everyEvents(500), backend)) {
      ValueStateDescriptor<Layout> layout =
          new ValueStateDescriptor<>("kcenter-layout", new CodecType<Layout>(Format.LAYOUT));
      Random random = new Random(2);
      int interrupted = 0;
      boolean wasRewriting = false;
      for (int i = 0; i < 60_000; i++) {
        Event<double[]> event =
            Rig.insert("p" + random.nextInt(9000), random.nextDouble(), random.nextDouble());
        unbroken.send(event);
        broken.send(event);
        Layout stored = broken.harness.getOperator().getRuntimeContext().getState(layout).value();
        boolean rewriting = stored != null && stored.rewriting();
        if (rewriting && !wasRewriting) {
          broken.restore();
          interrupted++;
        }
        wasRewriting = rewriting;
      }
      assertThat(interrupted).isGreaterThan(3);
      assertThat(broken.end().output).isEqualTo(unbroken.end().output);
    }
  }

  @Test
  void whatIsAskedAndWhenMayChangeAcrossARestore() throws Exception {
    try (Rig rig = new Rig(Rig.plane().k(1).every(EVERY))) {
      rig.send(Rig.insert("a", 0, 0))
          .send(Rig.insert("b", 9, 0))
          .advanceTo(100)
          .send(Rig.insert("c", 0, 9));
      rig.restoreAs(
          Rig.plane()
              .k(2)
              .epsilon(0.5)
              .algorithm(Algorithm.REFINED)
              .every(Duration.ofMillis(250))
              .everyEvents(4));
      rig.advanceTo(200).advanceTo(250).send(Rig.insert("d", 9, 9));
      rig.restoreAs(Rig.plane().k(3).onChange());
      rig.send(Rig.insert("e", 0, 0));
      assertThat(rig.story())
          .containsExactly(
              "interval #1 @100 n=2",
              "interval #2 @250 n=3",
              "count #3 @250 n=4",
              "change #4 @250 n=5");
      assertThat(rig.snapshots()).extracting(s -> s.clusters().size()).containsExactly(1, 2, 2, 3);
      assertThat(rig.snapshots().get(1).algorithm()).isEqualTo(Algorithm.REFINED);
    }
  }

  /** Returns the output by key and type; Flink promises no order among keys whose timers tie. */
  private static Map<String, List<Object>> run(
      Rig rig, List<Event<double[]>> events, boolean timed, int restoreEvery) throws Exception {
    try (rig) {
      for (int i = 0; i < events.size(); i++) {
        if (!timed || i % 20 == 0) {
          rig.advanceTo(events.get(i).time() - (timed ? 15 : 0));
        }
        // In event time, some events come out of order and a few come late.
        rig.send(
            timed && i % 7 == 0 ? events.get(i).at(events.get(i).time() - i % 30) : events.get(i));
        if (i % restoreEvery == restoreEvery - 1) {
          rig.restore();
        }
      }
      return rig.end().output.stream()
          .collect(
              Collectors.groupingBy(
                  value -> keyOf(value) + " " + value.getClass().getSimpleName()));
    }
  }

  private static String keyOf(Object value) {
    return value instanceof Snapshot<?> s
        ? s.key()
        : value instanceof Reject r ? r.key() : ((Assignment) value).key();
  }
}
