package io.kcenter.operators;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.ProblemOracle;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.state.internal.codec.CodecType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every question that a job accepts beside stable centers, on-change or shards, against brute
 * force.
 */
@Tag("slow")
class CombinationsTest {
  private static final List<Center<double[]>> DEPOT =
      List.of(new Center<>("p1", new double[] {1, 5}));
  private static final List<Center<double[]>> PLOTS =
      IntStream.range(0, 9)
          .mapToObj(i -> new Center<>("p" + i, new double[] {i % 3 * 3, i / 3 * 3}))
          .toList();

  enum Mode {
    INTERVAL,
    STABLE,
    ON_CHANGE,
    SHARDS
  }

  record Job(
      Mode mode,
      Algorithm algorithm,
      boolean within,
      boolean fixed,
      boolean candidates,
      boolean outliers,
      boolean gap) {
    KCenter<double[]> builder(double epsilon) {
      KCenter<double[]> builder =
          Rig.planeInEventTime()
              .k(2)
              .epsilon(epsilon)
              .algorithm(algorithm)
              .effort(1)
              .budget(200_000)
              .outliers(outliers ? 1 : 0)
              .fixed(fixed ? DEPOT : List.of());
      builder = within ? builder.within(2) : builder;
      builder = candidates ? builder.candidates(PLOTS) : builder;
      builder = gap ? builder.gap(0.1) : builder;
      return switch (mode) {
        case INTERVAL -> builder.every(Duration.ofMillis(3));
        case STABLE -> builder.every(Duration.ofMillis(3)).stable();
        case ON_CHANGE -> builder.onChange();
        case SHARDS -> builder.every(Duration.ofMillis(3)).shards(2);
      };
    }

    boolean isAllowed() {
      try {
        builder(0).validate();
        return true;
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("cannot be combined with");
        return false;
      }
    }
  }

  static List<Job> allowed() {
    List<Job> jobs = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      for (Algorithm algorithm :
          List.of(Algorithm.GREEDY, Algorithm.REFINED, Algorithm.EUCLIDEAN)) {
        for (int bits = 0; bits < 32; bits++) {
          jobs.add(
              new Job(
                  mode,
                  algorithm,
                  (bits & 1) > 0,
                  (bits & 2) > 0,
                  (bits & 4) > 0,
                  (bits & 8) > 0,
                  (bits & 16) > 0));
        }
      }
    }
    return jobs.stream().filter(Job::isAllowed).toList();
  }

  @ParameterizedTest
  @MethodSource("allowed")
  void everySnapshotHoldsAgainstBruteForce(Job asked) throws Exception {
    Random random = new Random(asked.toString().hashCode());
    KCenter<double[]> builder = asked.builder(random.nextBoolean() ? 0.5 : 2);
    Settings<double[]> settings = builder.settings(CodecType.VECTORS);
    List<Event<double[]>> events = new ArrayList<>();
    try (TopicJob job = new TopicJob(builder, 1, 1, Rig.Backend.HASHMAP)) {
      for (int time = 1; time <= 90; time++) {
        String id = "p" + random.nextInt(9);
        Event<double[]> event =
            random.nextInt(4) == 0
                ? Rig.delete(id)
                : Rig.insert(id, random.nextInt(7), random.nextInt(7));
        events.add(job.send(0, event.at(time)));
      }
      job.waitFor(1000);
      assertThat(job.rejects).isEmpty();
      assertThat(job.snapshots).hasSizeGreaterThan(2);
      for (Snapshot<double[]> snapshot : job.snapshots) {
        Map<String, double[]> live = Streams.live(events, "k", snapshot.time(), 0, 0);
        assertThat(snapshot.points()).isEqualTo(live.size());
        assertThat(snapshot.algorithm()).isIn(Algorithm.GREEDY, asked.algorithm());
        new ProblemOracle(
                live,
                settings.metric(),
                settings.question().problem(),
                settings.question().search())
            .check(
                new Clustering<>(
                    snapshot.clusters().stream().map(Cluster::center).toList(),
                    snapshot.radius(),
                    snapshot.lowerBound(),
                    snapshot.proven(),
                    snapshot.witnesses(),
                    requireNonNullElse(snapshot.outliers(), List.of()),
                    snapshot.siteProof(),
                    snapshot.partialCover()));
      }
    }
  }
}
