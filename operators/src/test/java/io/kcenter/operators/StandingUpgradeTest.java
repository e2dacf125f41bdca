package io.kcenter.operators;

import static io.kcenter.operators.Rig.delete;
import static io.kcenter.operators.Rig.insert;
import static io.kcenter.operators.Rig.plane;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Center;
import io.kcenter.model.Assignment;
import io.kcenter.model.Event;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.checkpoint.SavepointType;
import org.apache.flink.streaming.util.OperatorSnapshotUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Restores the standing answers in {@code src/test/resources/format-N}. They are never written
 * again; the generator made them, and makes those of a new format version.
 */
class StandingUpgradeTest {
  private static final List<Center<double[]>> PLOTS =
      List.of(
          new Center<>("west", new double[] {0, 0}), new Center<>("east", new double[] {100, 0}));

  private static KCenter<double[]> job(String name) {
    return name.equals("answer")
        ? plane().k(2).fixed(List.of(Center.at(new double[] {-500, 0}))).onChange().assignments()
        : plane().candidates(PLOTS).within(10).onChange().assignments();
  }

  /**
   * Part of the fixture. It leaves the east with a lower number than the west, and one point out of
   * the plots' reach.
   */
  private static Rig write(String name, Path file) throws Exception {
    Rig rig = new Rig(job(name));
    rig.send(insert("e", 100, 1))
        .send(insert("w", 0, 1))
        .send(insert("w2", 0, 5))
        .send(insert("far", 100, 20));
    OperatorSnapshotUtil.writeStateHandle(
        rig.harness
            .snapshotWithLocalState(1, 0, SavepointType.savepoint(SavepointFormatType.CANONICAL))
            .getJobManagerOwnedState(),
        file.toString());
    return rig;
  }

  private static Rig restored(String name, Path file, Rig.Backend backend) throws Exception {
    Rig rig = new Rig(job(name), backend);
    rig.restoreFrom(OperatorSnapshotUtil.readStateHandle(file.toString()));
    return rig;
  }

  private static Rig formatTwo(String name, Rig.Backend backend) throws Exception {
    return restored(name, Path.of("src/test/resources/format-2", name), backend);
  }

  @ParameterizedTest
  @EnumSource(Rig.Backend.class)
  void anAnswerGoesOnLabellingAndIsNotRepeated(Rig.Backend backend) throws Exception {
    try (Rig rig = formatTwo("answer", backend)) {
      rig.send(insert("w3", 0, 3)).restore();
      assertThat(rig.snapshots()).isEmpty();
      assertThat(rig.all(Assignment.class))
          .containsExactly(new Assignment("k", "w3", 0, 2, 2.0, false));
      rig.send(delete("w")).send(Event.clear("k"));
      assertThat(rig.story()).containsExactly("change #5 @0 n=4", "change #6 @0 n=0");
      assertThat(rig.snapshots().get(0).clusters())
          .extracting(cluster -> cluster.center().point()[0])
          .containsExactly(-500.0, 100.0, 0.0);
      assertThat(rig.traces()).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(Rig.Backend.class)
  void aRefusalIsLiftedWithTheEarlierNumbers(Rig.Backend backend) throws Exception {
    try (Rig rig = formatTwo("refusal", backend)) {
      rig.send(delete("far"));
      assertThat(rig.snapshots())
          .singleElement()
          .satisfies(
              snapshot ->
                  assertThat(snapshot.clusters())
                      .extracting(cluster -> cluster.center().id())
                      .containsExactly("east", "west"));
      assertThat(rig.send(Event.clear("k")).traces()).isZero();
    }
  }

  @Test
  void aKeyThatIsForgottenAtOnceLeavesNoOldState() throws Exception {
    try (Rig rig = formatTwo("answer", Rig.Backend.ROCKSDB)) {
      assertThat(rig.send(Event.clear("k")).traces()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"answer", "refusal"})
  void theGeneratorWritesStateThatContinuesAsAnUnbrokenJob(String name, @TempDir Path scratch)
      throws Exception {
    Path file =
        Files.createDirectories(Path.of(System.getProperty("kcenter.fixtures", scratch.toString())))
            .resolve(name);
    try (Rig unbroken = write(name, file);
        Rig rig = restored(name, file, Rig.Backend.ROCKSDB)) {
      unbroken.output.clear();
      for (Rig each : List.of(unbroken, rig)) {
        each.send(insert("w3", 0, 3)).send(delete("far")).send(delete("w"));
      }
      assertThat(rig.output).hasSizeGreaterThan(1).isEqualTo(unbroken.output);
    }
  }
}
