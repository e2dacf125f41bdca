package io.kcenter.operators;

import static org.apache.flink.api.common.RuntimeExecutionMode.BATCH;
import static org.apache.flink.api.common.RuntimeExecutionMode.STREAMING;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Metric;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.state.KCenterTypes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MemorySize;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The builder's whole topology on the MiniCluster. */
@Tag("slow")
class PipelineTest {
  private static final EventTime PATIENT = EventTime.maxOutOfOrder(Duration.ofMinutes(5));

  @Test
  void streamingAndBatchAgreeInEventTimeWhateverTheOrder() throws Exception {
    List<Event<double[]>> events = new ArrayList<>(Streams.mixed(6, 4000, 100, false));
    // This key falls quiet, and only the other keys' events move its clock.
    events.add(Event.insert("quiet", "a", new double[2]).at(10));
    KCenter<double[]> builder =
        Rig.plane()
            .k(3)
            .eventTime(PATIENT)
            .every(Duration.ofMillis(100))
            .ttl(Duration.ofMillis(500));
    Jobs.Result<double[]> sorted = Jobs.run(builder, events, STREAMING);
    assertThat(sorted.byKey().get("quiet")).extracting(Snapshot::time).containsExactly(100L, 600L);
    Collections.shuffle(events, new Random(1));
    assertThat(Jobs.run(builder, events, STREAMING)).isEqualTo(sorted);
    assertThat(Jobs.run(builder, events, BATCH)).isEqualTo(sorted);
  }

  @ParameterizedTest
  @CsvSource({"STREAMING,1", "BATCH,1", "STREAMING,5", "BATCH,5"})
  void arrivalOrderIsKept(RuntimeExecutionMode mode, int shards) throws Exception {
    List<Event<double[]>> events = Streams.mixed(7, 5000, 300, false);
    Jobs.Result<double[]> result = Jobs.run(Rig.plane().shards(shards), events, mode);
    assertThat(result.snapshots())
        .filteredOn(s -> s.trigger() == Trigger.QUERY)
        .hasSize((int) events.stream().filter(Event.Query.class::isInstance).count());
    assertThat(result.byKey().get("k1")).filteredOn(s -> s.trigger() == Trigger.END).hasSize(1);
    result
        .snapshots()
        .forEach(
            s ->
                Streams.check(
                    s, Streams.live(Streams.seenBy(s, events), s.key(), Long.MAX_VALUE, 0, 0)));
  }

  @ParameterizedTest
  @CsvSource({"GREEDY,STREAMING", "GREEDY,BATCH", "REFINED,STREAMING", "EUCLIDEAN,STREAMING"})
  void shardsAnswerForTheSameEventTime(Algorithm algorithm, RuntimeExecutionMode mode)
      throws Exception {
    List<Event<double[]>> events = Streams.mixed(8, 3000, 400, false);
    KCenter<double[]> builder =
        Rig.plane()
            .k(3)
            .algorithm(algorithm)
            .effort(1)
            .budget(1_000_000)
            .eventTime(PATIENT)
            .every(Duration.ofMillis(200))
            .ttl(Duration.ofMillis(700));
    Jobs.Result<double[]> whole = Jobs.run(builder, events, mode);
    Jobs.Result<double[]> sharded = Jobs.run(builder.shards(4), events, mode);
    assertThat(instants(sharded)).isEqualTo(instants(whole));
    for (Snapshot<double[]> s : sharded.snapshots()) {
      Streams.check(s, Streams.live(Streams.seenBy(s, events), s.key(), s.time(), 700, 0));
      whole.byKey().get(s.key()).stream()
          .filter(other -> other.time() == s.time() && Objects.equals(other.queryId(), s.queryId()))
          .forEach(other -> assertThat(s.lowerBound()).isLessThanOrEqualTo(other.radius()));
    }
  }

  private static Set<String> instants(Jobs.Result<double[]> result) {
    return result.snapshots().stream()
        .filter(s -> s.points() > 0)
        .map(s -> s.key() + " " + s.trigger() + " " + s.time() + " " + s.points())
        .collect(Collectors.toSet());
  }

  @Test
  void shardsRejectOnceAndSayWhenASummaryIsTooLarge() throws Exception {
    List<Event<double[]>> events = new ArrayList<>();
    Random random = new Random(9);
    for (int i = 0; i < 3000; i++) {
      events.add(Rig.insert("p" + i, random.doubles(i == 1 ? 3 : 2).toArray()));
    }
    events.add(Rig.insert("far", 5, 5));
    events.add(Event.query("k", "exact", Question.<double[]>centers(2).withEpsilon(0)));
    events.add(Event.query("k", "bad", Question.centers(0)));
    events.add(Event.query("k", "far", Question.furthestFrom(List.of(new double[2]))));
    Jobs.Result<double[]> result =
        Jobs.run(
            Rig.plane().k(2).epsilon(1).shards(3).limits(Limits.defaults().withMaxSummary(500)),
            events,
            STREAMING);
    assertThat(result.rejects())
        .extracting(Reject::reason)
        .containsExactlyInAnyOrder("wrong-dimension", "bad-query", "summary-too-large");
    assertThat(result.snapshots()).extracting(Snapshot::points).containsExactly(3000L, 3000L);
    assertThat(result.snapshots().get(0).furthest().id()).isEqualTo("far");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashmap", "rocksdb"})
  void aUsersOwnPointTypeWorksThroughKryo(String backend) throws Exception {
    Configuration configuration = Jobs.configuration(STREAMING);
    configuration.setString("pipeline.generic-types", "true");
    configuration.setString("state.backend.type", backend);
    List<Event<BitSet>> events = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      events.add(Event.insert("k" + i % 2, "p" + i, BitSet.valueOf(new long[] {i / 2 % 256})));
    }
    Metric<BitSet> hamming =
        (a, b) -> {
          BitSet differing = (BitSet) a.clone();
          differing.xor(b);
          return differing.cardinality();
        };
    Jobs.Result<BitSet> result =
        Jobs.run(
            KCenter.over(hamming).k(1).cacheSize(MemorySize.ZERO),
            events,
            KCenterTypes.events(Types.GENERIC(BitSet.class)),
            configuration);
    assertThat(result.snapshots())
        .hasSize(2)
        .allMatch(s -> s.points() == 300 && s.lowerBound() == 4 && s.radius() >= 8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aNullIsARejectAndNotTheEndOfTheJob(int shards) throws Exception {
    List<Event<double[]>> events =
        List.of(
            Event.insert(null, "a", new double[1]),
            Event.insert("k", null, new double[1]),
            Event.insert("k", "a", null),
            Event.delete("k", null),
            Event.clear(null),
            Event.query("k", "q", null),
            Rig.insert("b", 1));
    Jobs.Result<double[]> result =
        Jobs.run(
            Rig.plane().shards(shards).rejectText(event -> event.key().strip()), events, STREAMING);
    assertThat(result.rejects())
        .extracting(Reject::reason)
        .containsExactlyInAnyOrder(
            "missing-key", "missing-id", "missing-point", "missing-id", "missing-key", "bad-query");
    assertThat(result.snapshots()).extracting(Snapshot::points).containsExactly(1L);
  }

  @ParameterizedTest
  @EnumSource(names = {"STREAMING", "BATCH"})
  void rejectsDoNotMoveTheEndOfTime(RuntimeExecutionMode mode) throws Exception {
    List<Event<double[]>> events =
        List.of(
            Rig.insert("a", 1, 1).at(1000),
            Event.insert("other", "a", new double[] {1, 1}).at(40_000),
            Event.insert("other", "wrong", new double[] {1}).at(70_000),
            Event.insert("third", "nan", new double[] {Double.NaN}).at(3_600_000));
    Jobs.Result<double[]> result =
        Jobs.run(Rig.plane().eventTime(PATIENT).ttl(Duration.ofMinutes(1)), events, mode);
    assertThat(result.rejects())
        .extracting(Reject::reason)
        .containsExactlyInAnyOrder("wrong-dimension", "not-finite");
    assertThat(result.snapshots())
        .extracting(s -> s.key() + " " + s.time() + " " + s.points())
        .containsExactly("k 40000 1", "other 40000 1");
  }

  @ParameterizedTest
  @CsvSource({"STREAMING,false,1", "BATCH,false,3", "STREAMING,true,3", "BATCH,true,1"})
  void uniqueIdsMoveBetweenKeysAndAreDeletedWithoutOne(
      RuntimeExecutionMode mode, boolean timed, int shards) throws Exception {
    Random random = new Random(10);
    List<Event<double[]>> events = new ArrayList<>();
    Map<String, String> homes = new TreeMap<>();
    for (int i = 0; i < 3000; i++) {
      String id = "p" + random.nextInt(200);
      String key = random.nextInt(4) == 0 ? null : "k" + random.nextInt(3);
      events.add(
          (key == null
                  ? Event.<double[]>delete("", id)
                  : Event.insert(key, id, random.doubles(2).toArray()))
              .at(i));
      homes.compute(id, (unused, old) -> key);
    }
    KCenter<double[]> builder = Rig.plane().k(200).uniqueIds().shards(shards);
    if (timed) {
      Collections.shuffle(events, random);
      builder.eventTime(PATIENT);
    }
    Map<String, String> found = new TreeMap<>();
    Jobs.run(builder, events, mode)
        .snapshots()
        .forEach(
            s -> s.clusters().forEach(c -> found.merge(c.center().id(), s.key(), String::concat)));
    assertThat(found).isEqualTo(homes);
  }
}
