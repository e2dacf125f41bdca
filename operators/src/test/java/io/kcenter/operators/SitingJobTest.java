package io.kcenter.operators;

import static io.kcenter.operators.Rig.delete;
import static io.kcenter.operators.Rig.insert;
import static io.kcenter.operators.Rig.plane;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.Siting;
import io.kcenter.core.SitingOracle;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Assignment;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fixed centers, candidates, a radius and a gap, as the job's question and in queries. */
class SitingJobTest {
  /** Their ids are those of live points too. */
  private static final List<Center<double[]>> DEPOTS =
      List.of(new Center<>("p1", new double[] {10, 10}), Center.at(new double[] {45.5, 50}));

  private static final List<Center<double[]>> PLOTS =
      IntStream.range(0, 36)
          .mapToObj(i -> new Center<>("p" + i, new double[] {5 + i % 6 * 10, 5 + i / 6 * 10}))
          .toList();

  private static final Map<String, Siting<double[]>> SITINGS =
      Map.of(
          "fixed", Siting.<double[]>centers(3).withFixed(DEPOTS),
          "watching", Siting.<double[]>centers(0).withFixed(DEPOTS),
          "candidates", Siting.<double[]>centers(4).withCandidates(PLOTS),
          "within", Siting.within(17),
          "fixed within", Siting.<double[]>within(17).withFixed(DEPOTS),
          "all", Siting.<double[]>within(17).withFixed(DEPOTS).withCandidates(PLOTS));

  private static KCenter<double[]> asking(KCenter<double[]> builder, Siting<double[]> siting) {
    builder.fixed(siting.fixed());
    if (!siting.candidates().isEmpty()) {
      builder.candidates(siting.candidates());
    }
    return siting.radius() == null ? builder.k(siting.k()) : builder.within(siting.radius());
  }

  private static Clustering<double[]> clustering(Snapshot<double[]> snapshot) {
    return new Clustering<>(
        snapshot.clusters().stream().map(Cluster::center).toList(),
        snapshot.radius(),
        snapshot.lowerBound(),
        snapshot.proven(),
        snapshot.witnesses(),
        List.of(),
        snapshot.siteProof());
  }

  private static void check(
      Snapshot<double[]> snapshot, Map<String, double[]> live, Siting<double[]> siting) {
    SitingOracle<double[]> oracle = new SitingOracle<>(live, Metrics.euclidean(), siting, 0);
    oracle.check(clustering(snapshot), snapshot.epsilon());
    assertThat(snapshot.points()).isEqualTo(live.size());
    assertThat(snapshot.k())
        .isEqualTo(
            siting.radius() == null ? siting.k() : oracle.newCenters(clustering(snapshot)).size());
  }

  private static List<Event<double[]>> updates(int length) {
    return Streams.mixed(5, length, 150, false).stream()
        .filter(event -> event.key().equals("k1") && !(event instanceof Event.Query))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "watching", "candidates", "within", "all"})
  void onChangeKeepsACoverCurrentThroughAWindowAndRestores(String name) throws Exception {
    Siting<double[]> siting = SITINGS.get(name);
    List<Event<double[]>> events = updates(2400);
    try (Rig rig =
        new Rig(asking(plane(), siting).onChange().ttl(Duration.ofMillis(300)).sizes())) {
      for (int i = 0; i < events.size(); i++) {
        long time = events.get(i).time();
        int before = rig.advanceTo(time).snapshots().size();
        List<Snapshot<double[]>> emitted = rig.send(events.get(i)).snapshots();
        Map<String, double[]> live = Streams.live(events.subList(0, i + 1), "k1", time, 300, 0);
        if (emitted.size() > before) {
          check(emitted.get(before), live, siting);
          assertThat(emitted.get(before).clusters().stream().mapToLong(Cluster::size).sum())
              .isEqualTo(live.size());
        }
        for (double[] point : live.values()) {
          Snapshot<double[]> standing = emitted.get(emitted.size() - 1);
          assertThat(standing.clusters())
              .anyMatch(
                  cluster ->
                      Streams.distance(point, cluster.center().point())
                          <= standing.radius() * (1 + 1e-12));
        }
        if (i % 250 == 249) {
          rig.restore();
        }
      }
      assertThat(rig.snapshots()).hasSizeBetween(5, events.size() / 3);
      assertThat(
              rig.snapshots().stream()
                  .flatMap(snapshot -> snapshot.clusters().stream())
                  .filter(cluster -> cluster.center().fixed())
                  .map(cluster -> List.of(cluster.number(), cluster.center()))
                  .distinct())
          .as("fixed centers keep their numbers")
          .hasSameSizeAs(siting.fixed());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "watching", "candidates", "fixed within"})
  void shardsKeepThePromises(String name) throws Exception {
    Siting<double[]> siting = SITINGS.get(name);
    Random random = new Random(1);
    List<Event<double[]>> events =
        IntStream.range(0, 6000)
            .mapToObj(i -> Event.insert("k", "p" + i, random.doubles(2, 0, 60).toArray()))
            .toList();

    Jobs.Result<double[]> result =
        Jobs.run(asking(plane(), siting).shards(3), events, RuntimeExecutionMode.STREAMING);

    assertThat(result.snapshots()).hasSize(1);
    check(result.snapshots().get(0), Streams.live(events, "k", 0, 0, 0), siting);
  }

  @Test
  void aQuerySetsAsideWhatItContradicts() throws Exception {
    List<Event<double[]>> events = updates(900);
    Map<String, double[]> live = Streams.live(events, "k1", Long.MAX_VALUE, 0, 0);
    try (Rig rig = new Rig(plane().fixed(DEPOTS).within(17).gap(0.05).effort(1))) {
      for (Event<double[]> event : events) {
        rig.send(event);
      }
      for (Question<double[]> question :
          List.<Question<double[]>>of(
              Question.defaults(),
              Question.<double[]>centers(4).withFixed(List.of()).withCandidates(PLOTS),
              Question.<double[]>centers(3).withAlgorithm(Algorithm.GREEDY),
              Question.furthestFrom(List.of(new double[2])))) {
        rig.send(Event.query("k1", "q", question));
      }

      List<Snapshot<double[]>> answers = rig.snapshots();
      check(answers.get(0), live, SITINGS.get("fixed within"));
      check(answers.get(1), live, SITINGS.get("candidates"));
      check(answers.get(2), live, SITINGS.get("fixed"));
      assertThat(answers).extracting(Snapshot::gap).containsExactly(0.05, 0.05, null, null);
      assertThat(answers)
          .extracting(Snapshot::algorithm)
          .containsExactly(
              Algorithm.REFINED, Algorithm.REFINED, Algorithm.GREEDY, Algorithm.FURTHEST);
    }
  }

  @Test
  void aRadiusOutOfReachIsRejectedOnceAndAnsweredAgainWhenThePointLeaves() throws Exception {
    try (Rig rig = new Rig(plane().candidates(PLOTS).within(10).onChange().assignments())) {
      rig.send(insert("a", 5, 5)).send(insert("b", 6, 5)).send(insert("far", 500, 5)).restore();
      rig.send(insert("c", 7, 5)).send(delete("c")).send(Rig.query()).send(delete("far"));

      assertThat(rig.story())
          .containsExactly("change #1 @0 n=1", "change #2 @0 n=2", "change #3 @0 n=2");
      assertThat(rig.all(Reject.class)).extracting(Reject::queryId).containsExactly(null, "q");
      assertThat(rig.all(Reject.class))
          .allMatch(
              reject ->
                  reject.reason().equals("out-of-reach") && reject.message().contains("\"far\""));
      assertThat(rig.all(Assignment.class).get(3))
          .isEqualTo(new Assignment("k", "c", 0, 0, 2.0, false));
    }
  }

  @Test
  void aKeyWhosePointsAreAllAtFixedCentersIsStillReportedEmptyAndForgotten() throws Exception {
    try (Rig rig = new Rig(plane().fixed(DEPOTS).k(0).onChange())) {
      rig.send(insert("a", 10, 10)).send(insert("b", 10, 10)).send(delete("a")).send(delete("b"));

      assertThat(rig.snapshots()).extracting(Snapshot::points).containsExactly(1L, 0L);
      assertThat(rig.traces()).isZero();
    }
  }

  @Test
  void otherPlacesAfterARestoreAreNoticed() throws Exception {
    try (Rig rig = new Rig(plane().k(1).candidates(PLOTS.subList(35, 36)).onChange())) {
      rig.send(insert("a", 0, 0)).restoreAs(plane().k(1).candidates(PLOTS).onChange());
      rig.send(insert("b", 9, 9)).restoreAs(plane().fixed(List.of(Center.at(new double[3]))));
      rig.send(Rig.query());

      assertThat(rig.snapshots())
          .extracting(snapshot -> snapshot.clusters().get(0).center().id())
          .containsExactly("p35", "p0");
      assertThat(rig.all(Reject.class))
          .extracting(Reject::reason)
          .containsExactly("wrong-dimension");
    }
  }

  @Test
  void badQuestionsAreRejects() throws Exception {
    Question<double[]> any = Question.defaults();
    try (Rig rig = new Rig(plane().limits(Limits.defaults().withMaxK(1)).k(1))) {
      rig.send(insert("a", 0, 0)).send(insert("b", 50, 0));
      for (Question<double[]> question :
          List.of(
              any.withK(0),
              any.withCandidates(List.of()),
              any.withRadius(-1),
              any.withGap(0.1).withAlgorithm(Algorithm.GREEDY),
              any.withRadius(1).withOutliers(1),
              any.withCandidates(PLOTS).withAlgorithm(Algorithm.EUCLIDEAN),
              any.withFixed(DEPOTS),
              any.withFixed(List.of(Center.at(new double[3]))),
              any.withCandidates(List.of(Center.at(new double[] {0, Double.NaN}))),
              any.withRadius(1))) {
        rig.send(Event.query("k", "q", question));
      }

      assertThat(rig.snapshots()).isEmpty();
      assertThat(rig.all(Reject.class))
          .extracting(Reject::reason)
          .containsExactly(
              "bad-query",
              "bad-query",
              "bad-query",
              "bad-query",
              "bad-query",
              "bad-query",
              "limit",
              "wrong-dimension",
              "not-finite",
              "too-many-centers");
    }
  }

  @Test
  void whatCannotWorkIsRefusedAtTheStart() {
    Metric<Object> anything = (a, b) -> 0;

    assertThatThrownBy(() -> plane().k(0).validate())
        .hasMessageContaining("unless there are fixed centers");

    assertThatThrownBy(() -> plane().gap(0.1).shards(2).validate())
        .hasMessageContaining("gap cannot be combined with shards");
    assertThatThrownBy(() -> plane().within(1).candidates(PLOTS).shards(2).validate())
        .hasMessageContaining("within cannot be combined with shards and candidates");
    assertThatThrownBy(() -> plane().fixed(DEPOTS).dimension(3).validate())
        .hasMessageStartingWith("fixed center 1: point has 2 coordinates");
    assertThatThrownBy(
            () -> KCenter.over(anything).fixed(List.of(Center.at(new Object()))).validate())
        .hasMessageContaining("must be Serializable");
  }
}
