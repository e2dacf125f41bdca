package io.kcenter.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.model.Event;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.keyed.KCenterOperator;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.value.Arrival;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.runtime.clusterframework.types.ResourceID;
import org.apache.flink.runtime.executiongraph.ExecutionAttemptID;
import org.apache.flink.runtime.metrics.NoOpMetricRegistry;
import org.apache.flink.runtime.metrics.groups.AbstractMetricGroup;
import org.apache.flink.runtime.metrics.groups.TaskManagerMetricGroup;
import org.apache.flink.runtime.metrics.groups.TaskMetricGroup;
import org.apache.flink.runtime.operators.testutils.MockEnvironment;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class MetersTest {
  private final Map<String, Metric> metrics = new TreeMap<>();

  private TaskMetricGroup recordingGroup() {
    NoOpMetricRegistry registry =
        new NoOpMetricRegistry() {
          @Override
          public void register(Metric metric, String name, AbstractMetricGroup<?> group) {
            String path = String.join(".", group.getScopeComponents()) + "." + name;
            if (path.contains(".kcenter.")) {
              metrics.put(path.replaceFirst(".*\\.kcenter\\.", ""), metric);
            }
          }
        };
    return TaskManagerMetricGroup.createTaskManagerMetricGroup(
            registry, "host", ResourceID.generate())
        .addJob(new JobID(), "job")
        .addTask(ExecutionAttemptID.randomId(), "task");
  }

  @Test
  void metricsCountWhatHappened() throws Exception {
    Settings<double[]> settings =
        Rig.planeInEventTime()
            .k(1)
            .cacheSize(MemorySize.parse("1700b"))
            .settings(CodecType.VECTORS);
    try (MockEnvironment environment =
            MockEnvironment.builder().setMetricGroup(recordingGroup()).build();
        var harness =
            new KeyedOneInputStreamOperatorTestHarness<>(
                new KCenterOperator<>(settings, false),
                Arrival<double[]>::key,
                Types.STRING,
                environment)) {
      harness.setup(KCenterTypes.snapshots().createSerializer(new SerializerConfigImpl()));
      harness.open();
      for (Event<double[]> event :
          List.of(Rig.insert("a", 0).at(1), Rig.insert("b", 4).at(2), Rig.delete("nobody").at(3))) {
        harness.processElement(new Arrival.Given<>(event), 0);
      }
      harness.processWatermark(5);
      harness.processElement(
          new Arrival.Given<>(Event.insert("other", "a", new double[1]).at(6)), 0);
      harness.processWatermark(7);
      harness.processElement(new Arrival.Given<>(Rig.insert("late", 1).at(1)), 0);
      harness.processElement(new Arrival.Given<>(Rig.query()), 0);
      harness.processElement(new Arrival.Given<>(Rig.insert("waits", 1).at(50)), 0);
      harness.setProcessingTime(100);
      Map<String, Number> values = new TreeMap<>();
      metrics.forEach(
          (name, metric) ->
              values.put(
                  name,
                  metric instanceof Counter counter
                      ? counter.getCount()
                      : (Number) ((Gauge<?>) metric).getValue()));
      assertThat(values)
          .containsAllEntriesOf(
              Map.of(
                  "op.insert.events",
                  3L,
                  "op.delete.events",
                  1L,
                  "op.query.events",
                  1L,
                  "reason.late.rejects",
                  1L,
                  "lateEvents",
                  1L,
                  "unknownDeletes",
                  1L,
                  "livePoints",
                  3L,
                  "loads",
                  1L,
                  "certifiedRatio",
                  2.0,
                  "unprovenSnapshots",
                  0L));
      assertThat(values)
          .containsEntry("waitingEvents", 1L)
          .containsEntry("watermarkLagMillis", 93L);
      assertThat(List.of("evictions", "cachedBytes", "snapshotMillis"))
          .allMatch(name -> values.get(name).doubleValue() > 0);
    }
  }
}
