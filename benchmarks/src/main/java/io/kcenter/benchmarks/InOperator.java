package io.kcenter.benchmarks;

import io.kcenter.core.Metrics;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.SettingsBuilder;
import io.kcenter.operators.internal.config.Wording;
import io.kcenter.operators.internal.keyed.KCenterOperator;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.value.Arrival;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.operators.testutils.MockEnvironmentBuilder;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;

/** Times single events in the keyed function, inside Flink's operator harness. */
final class InOperator {
  private InOperator() {}

  private static KeyedOneInputStreamOperatorTestHarness<
          String, Arrival<double[]>, Snapshot<double[]>>
      harness(Consumer<SettingsBuilder<double[]>> trigger, StateBackend backend) throws Exception {
    SettingsBuilder<double[]> builder = new SettingsBuilder<>(Metrics.euclidean(), Wording.LIBRARY);
    builder.ask(Question.centers(20));
    trigger.accept(builder);
    KeyedOneInputStreamOperatorTestHarness<String, Arrival<double[]>, Snapshot<double[]>> harness =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new KCenterOperator<>(builder.build(CodecType.VECTORS), true),
            Arrival::key,
            Types.STRING,
            new MockEnvironmentBuilder().setManagedMemorySize(512L << 20).build());
    harness.setStateBackend(backend);
    harness.setup(KCenterTypes.snapshots().createSerializer(new SerializerConfigImpl()));
    harness.open();
    return harness;
  }

  /** Slides a window of a million points once over, which rewrites the pages. */
  static void latency() throws Exception {
    int size = 1_000_000;
    double[][] points = DataSets.clustered(2 * size);
    Measure.row("backend", "median us", "99.9th percentile us", "maximum ms, less collection");
    for (StateBackend backend :
        List.of(new EmbeddedRocksDBStateBackend(), new HashMapStateBackend())) {
      var harness = harness(builder -> builder.everyEvents(1000), backend);
      long[] nanos = new long[3 * size];
      for (int i = 0; i < nanos.length; i++) {
        int slide = (i - size) / 2;
        int row = i < size ? i : size + slide;
        Event<double[]> event =
            i >= size && i % 2 == 0
                ? Event.delete("k", Integer.toString(slide))
                : Event.insert("k", Integer.toString(row), points[row]);
        long collecting = collectionMillis();
        long start = System.nanoTime();
        harness.processElement(new Arrival.Given<>(event), 0);
        nanos[i] = System.nanoTime() - start;
        nanos[i] = Math.max(0, nanos[i] - (collectionMillis() - collecting) * 1_000_000);
        harness.getOutput().clear();
      }
      harness.close();
      Arrays.sort(nanos, size, nanos.length);
      Measure.row(
          backend.getName(),
          nanos[2 * size] / 1e3,
          nanos[nanos.length - 2 * size / 1000] / 1e3,
          nanos[nanos.length - 1] / 1e6);
    }
  }

  private static long collectionMillis() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }

  static void onChange(DataSets sets) throws Exception {
    double[][] points = sets.quakes();
    List<Event<double[]>> events =
        sets.sliding().stream()
            .filter(step -> step.op() != 'q')
            .map(
                step ->
                    step.op() == 'i'
                        ? Event.insert("k", Integer.toString(step.row()), points[step.row()])
                        : Event.<double[]>delete("k", Integer.toString(step.row())))
            .toList();
    int runs = 9;
    double[][] nanos = new double[2][runs];
    int snapshots = 0;
    for (int run = 0; run < 2 * runs; run++) {
      boolean onChange = run % 2 == 1;
      var harness = harness(builder -> builder.onChange = onChange, new HashMapStateBackend());
      long start = System.nanoTime();
      for (Event<double[]> event : events) {
        harness.processElement(new Arrival.Given<>(event), 0);
      }
      nanos[run % 2][run / 2] = (System.nanoTime() - start) / (double) events.size();
      snapshots = harness.getOutput().size();
      harness.close();
    }
    Measure.row("updates alone, ns", "with on-change, ns", "ratio", "snapshots");
    Measure.row(
        Measure.median(nanos[0]),
        Measure.median(nanos[1]),
        Measure.median(nanos[1]) / Measure.median(nanos[0]),
        snapshots);
  }
}
