package io.kcenter.operators;

import static io.kcenter.model.Event.NO_TIME;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Center;
import io.kcenter.core.Greedy;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Question;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.shard.MergeFunction;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.value.ShardAnswer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MergeRestoreTest {

  private static KeyedOneInputStreamOperatorTestHarness<
          String, ShardAnswer<double[]>, Snapshot<double[]>>
      harness(Rig.Backend backend) throws Exception {
    Settings<double[]> settings = Rig.plane().k(1).shards(2).settings(CodecType.VECTORS);
    KeyedOneInputStreamOperatorTestHarness<String, ShardAnswer<double[]>, Snapshot<double[]>>
        harness =
            new KeyedOneInputStreamOperatorTestHarness<>(
                new KeyedProcessOperator<>(new MergeFunction<>(settings)),
                ShardAnswer::key,
                Types.STRING);
    harness.setStateBackend(backend.create());
    harness.setup(KCenterTypes.snapshots().createSerializer(new SerializerConfigImpl()));
    return harness;
  }

  private static ShardAnswer<double[]> part(int shard, double x) {
    return new ShardAnswer<>(
        "k",
        shard,
        Trigger.QUERY,
        new Event.Query<>("k", "q", Question.defaults(), NO_TIME, new Origin("t", 1)),
        5,
        1,
        new ShardAnswer.Digest<>(
            List.of(new Center<>("p" + shard, new double[] {x})), 0, List.of(), 0));
  }

  @ParameterizedTest
  @EnumSource(Rig.Backend.class)
  void aMergeInFlightSurvivesARestore(Rig.Backend backend) throws Exception {
    try (var first = harness(backend);
        var second = harness(backend)) {
      first.open();
      first.processElement(part(1, 3), 0);
      assertThat(first.extractOutputValues()).isEmpty();
      second.initializeState(first.snapshot(1, 0));
      second.open();
      second.processElement(part(0, 10), 0);
      assertThat(second.extractOutputValues())
          .singleElement()
          .matches(s -> s.points() == 2 && s.radius() == 7);
    }
  }

  @Test
  void aSummaryDoesNotGrowWithThePoints() {
    Random random = new Random(1);
    Net<double[]> net = new Net<>(Metrics.euclidean());
    List<Integer> sizes = new ArrayList<>();
    for (int i = 1; i <= 400_000; i++) {
      net.put("p" + i, random.doubles(2).toArray());
      if (i == 100_000 || i == 400_000) {
        sizes.add(
            Summary.within(net, 0.08 * Greedy.solve(net, 5, 0.1).lowerBound(), Integer.MAX_VALUE)
                .slots()
                .length);
      }
    }
    assertThat(sizes.get(1)).isLessThan(sizes.get(0) * 3 / 2).isLessThan(net.size() / 20);
  }
}
