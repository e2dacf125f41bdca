package io.kcenter.operators;

import static io.kcenter.operators.Rig.insert;
import static io.kcenter.operators.Rig.plane;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Metrics;
import io.kcenter.core.Siting;
import io.kcenter.core.SitingOracle;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Refined answers from snapshot to snapshot: beside queries, across restores, and under overload.
 */
@Tag("slow")
class LiveTest {
  private static final int INTERVAL = 10_000;

  private static void fill(Rig rig, int from, int to) throws Exception {
    for (int i = from; i < to; i++) {
      rig.send(insert("p" + i % 300, new Random(i * 7919L).doubles(2).toArray()));
    }
  }

  private static List<List<Object>> periodic(Rig rig) {
    return rig.snapshots().stream()
        .filter(s -> s.trigger() != Trigger.QUERY)
        .map(s -> List.<Object>of(s.clusters(), s.radius(), s.siteProof()))
        .toList();
  }

  @Test
  void queriesDoNotDisturbTheStandingAnswer() throws Exception {
    try (Rig alone = new Rig(plane().k(5).gap(0.05).effort(1).everyEvents(100));
        Rig asked = new Rig(plane().k(5).gap(0.05).effort(1).everyEvents(100))) {
      for (int i = 0; i < 1000; i += 100) {
        fill(alone, i, i + 100);
        fill(asked, i, i + 100);
        asked
            .send(Rig.query())
            .send(Event.query("k", "q", Question.centers(2)))
            .send(Event.query("k", "q", Question.within(0.4)));
      }
      assertThat(periodic(asked)).hasSize(10).isEqualTo(periodic(alone));
    }
  }

  @Test
  void aRestoreWithAnotherQuestionStartsAfresh() throws Exception {
    try (Rig rig = new Rig(plane().k(5).algorithm(Algorithm.REFINED).effort(1).everyEvents(100))) {
      fill(rig, 0, 300);
      rig.restoreAs(plane().k(3).gap(0.1).effort(1).everyEvents(100));
      fill(rig, 300, 400);
      List<Snapshot<double[]>> all = rig.send(Rig.query()).snapshots();
      assertThat(all.get(3).radius()).isEqualTo(all.get(4).radius());
      assertThat(all.get(3).siteProof()).isEqualTo(all.get(4).siteProof());
    }
  }

  @Test
  void onChangeWithAGapHoldsAProvenAnswerAfterEveryEvent() throws Exception {
    Random random = new Random(3);
    List<Event<double[]>> events = new ArrayList<>();
    try (Rig rig = new Rig(plane().k(2).gap(0.1).onChange())) {
      for (int i = 0; i < 600; i++) {
        events.add(insert("p" + random.nextInt(40), random.nextDouble(), random.nextDouble()));
        List<Snapshot<double[]>> emitted = rig.send(events.get(i)).snapshots();
        Snapshot<double[]> last = emitted.get(emitted.size() - 1);
        SitingOracle<double[]> oracle =
            new SitingOracle<>(
                Streams.live(events, "k", 0, 0, 0), Metrics.euclidean(), Siting.centers(2), 0);
        assertThat(!last.proven() || last.radius() <= 1.1 * oracle.bestRadius(2))
            .as("%s", last)
            .isTrue();
        Streams.checkCertificate(last, Streams.live(events, "k", 0, 0, 0));
      }
      assertThat(rig.snapshots())
          .hasSizeBetween(10, 200)
          .filteredOn(Snapshot::proven)
          .hasSizeGreaterThan(rig.snapshots().size() * 9 / 10);
    }
  }

  /** Returns a job whose timer for the second interval has fired so late. */
  private static Rig overdue(Rig.Input input, long millis) throws Exception {
    Rig rig =
        new Rig(
            plane()
                .k(5)
                .gap(0.02)
                .every(Duration.ofMillis(INTERVAL))
                .ttl(Duration.ofMillis(3 * INTERVAL / 2)),
            input);
    fill(rig.advanceTo(1000), 0, 100);
    fill(rig.advanceTo(7000), 100, 200);
    fill(rig.advanceTo(INTERVAL).advanceTo(12_000), 200, 300);
    return rig.advanceTo(2 * INTERVAL + millis);
  }

  @Test
  void anOverdueSnapshotHasThePointsOfItsDueTimeAndATrueBound() throws Exception {
    try (Rig punctual = overdue(Rig.Input.UNBOUNDED, 0);
        Rig late = overdue(Rig.Input.UNBOUNDED, 9000);
        Rig bounded = overdue(Rig.Input.BOUNDED, 9000)) {
      assertThat(late.story())
          .containsExactly("interval #1 @10000 n=200", "interval #2 @20000 n=200");
      assertThat(bounded.snapshots()).isEqualTo(punctual.snapshots()).allMatch(Snapshot::proven);
      Snapshot<double[]> hurried = late.snapshots().get(1);
      assertThat(hurried.proven()).isFalse();
      assertThat(hurried.siteProof().siteBound())
          .isPositive()
          .isLessThanOrEqualTo(punctual.snapshots().get(1).radius());
    }
  }

  @Test
  void intervalsThatPassedWithoutAnEventBeingTakenArePassedOver() throws Exception {
    try (Rig rig = overdue(Rig.Input.UNBOUNDED, 25_000)) {
      assertThat(rig.advanceTo(50_000).story())
          .containsExactly(
              "interval #1 @10000 n=200", "interval #2 @20000 n=200", "interval #3 @50000 n=0");
      assertThat(rig.traces()).isZero();
    }
  }
}
