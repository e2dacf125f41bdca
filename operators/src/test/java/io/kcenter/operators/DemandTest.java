package io.kcenter.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Metrics;
import io.kcenter.core.PartialCover;
import io.kcenter.core.PartialOracle;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.state.internal.codec.CodecType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Demands in a job: through updates, restores and queries. */
class DemandTest {
  private static Event<double[]> insert(int i) {
    Random random = new Random(i * 7919L);
    return Event.insert("k", "p" + i % 200, random.doubles(2).toArray(), random.nextInt(50))
        .at(i + 1);
  }

  private static KCenter<double[]> asking(String question, KCenter<double[]> builder) {
    builder.effort(1).sizes().everyEvents(150);
    return switch (question) {
      case "reach" -> builder.k(3).reach(0.2);
      case "cover" -> builder.k(3).cover(0.8);
      default -> builder.within(0.3).cover(0.8);
    };
  }

  /** The restores come after journals and after pages have been written. */
  @ParameterizedTest
  @ValueSource(strings = {"reach", "cover", "within"})
  void aRestoredJobEmitsWhatAnUnbrokenOneDoes(String question) throws Exception {
    Map<String, double[]> live = new HashMap<>();
    Map<String, Double> demands = new HashMap<>();
    try (Rig unbroken = new Rig(asking(question, Rig.plane()));
        Rig restored = new Rig(asking(question, Rig.plane()))) {
      for (int i = 0; i < 900; i++) {
        Event.Insert<double[]> insert = (Event.Insert<double[]>) insert(i);
        live.put(insert.id(), insert.point());
        demands.put(insert.id(), insert.demand());
        unbroken.send(insert);
        restored.send(insert);
        if (i % 170 == 100) {
          restored.restoreAs(asking(question, Rig.plane()));
        }
      }
      assertThat(restored.snapshots()).hasSize(6).isEqualTo(unbroken.snapshots());
      Snapshot<double[]> last = restored.snapshots().get(5);
      ResolvedQuestion<double[]> asked =
          asking(question, Rig.plane()).settings(CodecType.VECTORS).question();
      new PartialOracle(live, demands, Metrics.euclidean(), asked.problem())
          .checkClaims(
              new Clustering<>(
                  last.clusters().stream().map(Cluster::center).toList(),
                  last.radius(),
                  last.lowerBound(),
                  last.proven(),
                  List.of(),
                  List.of(),
                  null,
                  last.partialCover()),
              asked.search());
      assertThat(last.gap()).isEqualTo(0.02);
      assertThat(last.clusters().stream().mapToDouble(Cluster::demand).sum())
          .isEqualTo(last.partialCover().demand());
      assertThat(last.clusters().stream().mapToDouble(Cluster::covered).sum())
          .isEqualTo(last.partialCover().covered());
    }
  }

  @Test
  void demandsWaitWithTheirEventsInEventTime() throws Exception {
    try (TopicJob job =
        new TopicJob(asking("reach", Rig.planeInEventTime()), 1, 1, Rig.Backend.HASHMAP)) {
      double total = 0;
      for (int i = 0; i < 190; i++) {
        double demand = ((Event.Insert<double[]>) job.send(0, insert(i))).demand();
        total += i < 150 ? demand : 0;
      }
      job.waitFor(1000);
      assertThat(job.rejects).isEmpty();
      assertThat(job.snapshots.get(0).partialCover().demand()).isEqualTo(total);
    }
  }

  @Test
  void fixedCentersAloneSayWhomTheyServe() throws Exception {
    try (Rig rig =
        new Rig(
            Rig.plane()
                .k(0)
                .fixed(List.of(Center.at(new double[] {0, 0})))
                .reach(5)
                .everyEvents(1))) {
      rig.send(Event.insert("k", "near", new double[] {3, 4}, 30))
          .send(Event.insert("k", "far", new double[] {9, 9}, 12));
      rig.send(Event.insert("k", "near", new double[] {3, 4}, 7))
          .send(Event.insert("k", "near", new double[] {3, 4}, -1))
          .send(Rig.delete("near"));

      assertThat(rig.snapshots())
          .allMatch(Snapshot::proven)
          .extracting(s -> List.of(s.partialCover().covered(), s.partialCover().demand()))
          .containsExactly(
              List.of(30.0, 30.0), List.of(30.0, 42.0), List.of(7.0, 19.0), List.of(0.0, 12.0));
      assertThat(rig.rejects()).extracting(Reject::reason).containsExactly("bad-demand");
    }
  }

  @Test
  void aQuerySetsAsideOnlyWhatContradictsIt() throws Exception {
    Question<double[]> none = Question.defaults();
    try (Rig rig = new Rig(Rig.plane().k(3).reach(0.2).effort(0)).send(insert(1))) {
      for (Question<double[]> question :
          List.of(
              none.withK(2),
              none.withCover(0.5),
              none.withRadius(1),
              none.withAlgorithm(Algorithm.GREEDY),
              none.withOutliers(1),
              none.withReach(1).withRadius(1),
              none.withReach(1).withCover(1),
              none.withCover(95))) {
        rig.send(Event.query("k", "q", question));
      }
      assertThat(rig.snapshots())
          .extracting(
              s -> s.k() + " " + s.reach() + " " + s.cover() + " " + s.within() + " " + s.gap())
          .containsExactly(
              "2 0.2 null null 0.02",
              "3 null 0.5 null 0.02",
              "1 null null 1.0 0.02",
              "3 null null null null",
              "3 null null null 0.02");
      assertThat(rig.rejects())
          .extracting(reject -> reject.message().replaceFirst("[:,].*", ""))
          .containsExactly(
              "within cannot be combined with reach",
              "cover cannot be combined with reach",
              "cover must be above 0 and at most 1");
    }
  }

  @Test
  void aJobLeavesOutTooManyWeights() throws Exception {
    try (Rig rig =
        new Rig(Rig.plane().k(0).fixed(List.of(Center.at(new double[] {0, 0}))).reach(5))) {
      for (int i = 0; i < 20_007; i++) {
        rig.send(Rig.insert("p" + i, i, 0));
      }
      PartialCover partial = rig.send(Rig.query()).snapshots().get(0).partialCover();
      assertThat(partial.weights()).isNull();
      assertThat(partial.mostCovered()).isEqualTo(6);
    }
  }
}
