package io.kcenter.operators;

import static io.kcenter.operators.Rig.delete;
import static io.kcenter.operators.Rig.insert;
import static io.kcenter.operators.Rig.plane;
import static io.kcenter.operators.Rig.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.core.Metrics;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.state.internal.codec.CodecType;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class TriggersTest {

  @Test
  void everyAnswerMatchesBruteForce() throws Exception {
    List<Event<double[]>> events = Streams.mixed(3, 6000, 200, false);
    try (Rig rig = new Rig(plane())) {
      for (Event<double[]> event : events) {
        rig.send(event);
      }
      assertThat(rig.snapshots())
          .hasSize((int) events.stream().filter(Event.Query.class::isInstance).count());
      for (Snapshot<double[]> s : rig.end().snapshots()) {
        Streams.check(s, Streams.live(Streams.seenBy(s, events), s.key(), Long.MAX_VALUE, 0, 0));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Rig.Backend.class)
  void anIntervalSkipsAnUnchangedKeyAndForgetsAnEmptiedOne(Rig.Backend backend) throws Exception {
    try (Rig rig = new Rig(plane().every(Duration.ofMillis(10)), backend)) {
      for (int i = 0; i < 500; i++) {
        rig.send(insert("p" + i, i));
      }
      rig.advanceTo(10).send(delete("nobody")).advanceTo(20).advanceTo(30).send(Event.clear("k"));
      assertThat(rig.traces()).isPositive();
      assertThat(rig.advanceTo(40).traces()).isZero();
      rig.send(insert("a", 1, 2)).advanceTo(50).end();
      assertThat(rig.story())
          .containsExactly(
              "interval #1 @10 n=500",
              "interval #2 @40 n=0",
              "interval #1 @50 n=1",
              "end #2 @50 n=1");
    }
  }

  @Test
  void theCountTriggerCountsUpdatesThatTookEffect() throws Exception {
    try (Rig rig = new Rig(plane().everyEvents(2))) {
      rig.send(insert("a", 1))
          .send(delete("nobody"))
          .send(insert("bad", 1, 2))
          .send(query())
          .send(insert("b", 2));
      rig.send(delete("a")).send(delete("b"));
      assertThat(rig.story())
          .containsExactly("query #1 @0 n=1", "count #2 @0 n=2", "count #3 @0 n=0");
      assertThat(rig.traces()).isZero();
    }
  }

  @Test
  void aQueryReportsAnEmptiedKeyOnceAndEndSkipsIt() throws Exception {
    try (Rig rig = new Rig(plane())) {
      rig.send(insert("a", 1)).send(query()).send(delete("a")).send(query());
      assertThat(rig.traces()).isZero();
      rig.send(query()).send(insert("a", 1)).send(delete("a")).end();
      assertThat(rig.story())
          .containsExactly("query #1 @0 n=1", "query #2 @0 n=0", "query #1 @0 n=0");
      assertThat(rig.traces()).isZero();
    }
  }

  @Test
  void aMillionShortLivedKeysLeaveNothingBehind() throws Exception {
    try (Rig rig = new Rig(plane())) {
      for (int i = 0; i < 1_000_000; i++) {
        rig.send(Event.insert("k" + i, "a", new double[] {i}))
            .send(Event.delete("k" + (i - 100), "a"));
      }
      assertThat(rig.traces()).isEqualTo(100 * 3);
      for (int i = 999_900; i < 1_000_000; i++) {
        rig.send(Event.clear("k" + i));
      }
      assertThat(rig.traces()).isZero();
    }
  }

  @Test
  void badEventsAreRejectedAndChangeNothing() throws Exception {
    Question<double[]> ask = Question.centers(1);
    Map<Event<double[]>, String> bad = new LinkedHashMap<>();
    bad.put(insert("a", 1), "wrong-dimension");
    bad.put(insert("a", 1, Double.NaN), "not-finite");
    bad.put(insert("a", 1, Double.POSITIVE_INFINITY), "not-finite");
    bad.put(insert("a", 1, 90.5), "out-of-range");
    bad.put(insert("a", 1, 1e151), "limit");
    bad.put(insert("a", new double[4097]), "limit");
    bad.put(insert("x".repeat(1025), 1, 1), "limit");
    bad.put(Event.clear("x".repeat(1025)), "limit");
    bad.put(insert("c", 1, 1), "too-many-points");
    bad.put(Event.query("k", "q", Question.centers(0)), "bad-query");
    bad.put(Event.query("k", "q", Question.centers(10_001)), "limit");
    bad.put(Event.query("k", "q", ask.withEpsilon(-1)), "bad-query");
    bad.put(Event.query("k", "q", ask.withOutliers(-1)), "bad-query");
    bad.put(Event.query("k", "q", ask.withBudget(Long.MAX_VALUE)), "limit");
    bad.put(Event.query("k", "q", ask.withAlgorithm(Algorithm.EUCLIDEAN)), "bad-query");
    bad.put(Event.query("k", "q", ask.withAlgorithm(Algorithm.FURTHEST)), "bad-query");
    try (Rig rig =
        new Rig(KCenter.over(Metrics.haversine()).limits(Limits.defaults().withMaxPoints(2)))) {
      rig.send(insert("a", 0, 0)).send(insert("b", 5, 5)).send(query());
      for (Event<double[]> event : bad.keySet()) {
        rig.send(event);
      }
      rig.send(query());
      assertThat(rig.all(Reject.class))
          .extracting(Reject::reason)
          .containsExactlyElementsOf(bad.values());
      assertThat(rig.all(Reject.class).get(0).source()).isEqualTo("test:4");
      assertThat(rig.all(Reject.class).get(8).message()).contains("shards()");
      assertThat(rig.snapshots().get(1).clusters()).isEqualTo(rig.snapshots().get(0).clusters());
    }
  }

  @Test
  void optionsThatCannotWorkTogetherAreRefusedAtTheStart() {
    Duration second = Duration.ofSeconds(1);
    for (KCenter<double[]> builder :
        List.of(
            plane().everyEvents(5),
            plane().last(5),
            plane().stable(),
            plane().onChange(),
            plane().sizes(),
            plane().outliers(1),
            plane().every(second),
            plane().ttl(second),
            Rig.planeInEventTime().every(second).assignments())) {
      assertThat(builder.settings(CodecType.VECTORS).shards()).isOne();
      assertThatThrownBy(() -> builder.shards(2).settings(CodecType.VECTORS))
          .hasMessageContaining("cannot be combined with shards");
    }
    assertThatThrownBy(() -> plane().stable().outliers(1).settings(CodecType.VECTORS))
        .hasMessageContaining("outliers");
    assertThatThrownBy(() -> plane().k(0).settings(CodecType.VECTORS))
        .hasMessageContaining("k must be");
  }

  @Test
  void aQueryLeavesAnEmptiedKeyToItsPeriodicSnapshot() throws Exception {
    Duration ten = Duration.ofMillis(10);
    try (Rig interval = new Rig(plane().every(ten));
        Rig count = new Rig(plane().everyEvents(2).ttl(ten))) {
      interval.send(insert("a", 1)).advanceTo(10).send(delete("a")).send(query()).advanceTo(20);
      assertThat(interval.story())
          .containsExactly("interval #1 @10 n=1", "query #2 @10 n=0", "interval #3 @20 n=0");
      assertThat(interval.traces()).isZero();
      count.send(insert("a", 1)).send(insert("a", 2)).send(delete("a")).send(query()).advanceTo(10);
      assertThat(count.story())
          .containsExactly("count #1 @0 n=1", "query #2 @0 n=0", "count #3 @10 n=0");
      assertThat(count.traces()).isZero();
    }
  }

  @Test
  void theBuilderThrowsAtTheValueThatIsOutOfRange() {
    List<Runnable> wrong =
        List.of(
            () -> plane().epsilon(-1),
            () -> plane().epsilon(Double.NaN),
            () -> plane().k(-1),
            () -> plane().k(0).validate(),
            () -> plane().outliers(-1),
            () -> plane().effort(-1),
            () -> plane().budget(-1));
    assertThat(wrong)
        .allSatisfy(
            call ->
                assertThatThrownBy(call::run)
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("must be"));
  }

  @Test
  void aRejectedQueryShowsItsPlaces() throws Exception {
    try (Rig rig = new Rig(plane())) {
      rig.send(insert("a", 1))
          .send(Event.query("k", "q", Question.furthestFrom(List.of(new double[] {1, 2}))));
      assertThat(rig.all(Reject.class).get(0).record())
          .contains("[1.0, 2.0]")
          .doesNotContain("[D@");
    }
  }
}
