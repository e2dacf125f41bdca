package io.kcenter.operators;

import io.kcenter.core.Metrics;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.keyed.BoundedOperator;
import io.kcenter.operators.internal.keyed.KCenterOperator;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.value.Arrival;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.StateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.runtime.state.storage.JobManagerCheckpointStorage;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;

/** The keyed function in Flink's operator harness, on a real state backend. */
final class Rig implements AutoCloseable {
  enum Backend {
    HASHMAP,
    ROCKSDB;

    StateBackend create() {
      return this == HASHMAP ? new HashMapStateBackend() : new EmbeddedRocksDBStateBackend();
    }
  }

  /** In event time, files get one operator and topics another. */
  enum Input {
    BOUNDED,
    UNBOUNDED
  }

  /** Snapshots, rejects and assignments, in the order that the steps gave them. */
  final List<Object> output = new ArrayList<>();

  AbstractStreamOperatorTestHarness<Snapshot<double[]>> harness;
  private final Backend backend;
  private final Input input;
  private Settings<double[]> settings;
  private KeyedOneInputStreamOperatorTestHarness<String, Arrival<double[]>, Snapshot<double[]>>
      oneInput;
  private KeyedTwoInputStreamOperatorTestHarness<
          String, Arrival<double[]>, Long, Snapshot<double[]>>
      twoInputs;
  private long clock;
  private long position;
  private long latest = Long.MIN_VALUE;

  Rig(KCenter<double[]> builder, Backend backend) throws Exception {
    this(builder, backend, Input.UNBOUNDED);
  }

  Rig(KCenter<double[]> builder, Input input) throws Exception {
    this(builder, Backend.HASHMAP, input);
  }

  Rig(KCenter<double[]> builder, Backend backend, Input input) throws Exception {
    this.input = input;
    this.backend = backend;
    this.settings = builder.settings(CodecType.VECTORS);
    start(null);
  }

  Rig(KCenter<double[]> builder) throws Exception {
    this(builder, Backend.HASHMAP);
  }

  static KCenter<double[]> plane() {
    return KCenter.over(Metrics.euclidean());
  }

  static KCenter<double[]> planeInEventTime() {
    return plane().eventTime(EventTime.maxOutOfOrder(Duration.ZERO));
  }

  static Event<double[]> insert(String id, double... point) {
    return Event.insert("k", id, point);
  }

  static Event<double[]> delete(String id) {
    return Event.delete("k", id);
  }

  static Event<double[]> query() {
    return Event.query("k", "q", Question.defaults());
  }

  private boolean hasHorizon() {
    return settings.eventTime() && input == Input.BOUNDED;
  }

  private void start(OperatorSubtaskState state) throws Exception {
    if (hasHorizon()) {
      twoInputs =
          new KeyedTwoInputStreamOperatorTestHarness<>(
              new BoundedOperator<>(settings), Arrival::key, null, Types.STRING);
      harness = twoInputs;
    } else {
      oneInput =
          new KeyedOneInputStreamOperatorTestHarness<>(
              new KCenterOperator<>(settings, input == Input.BOUNDED), Arrival::key, Types.STRING);
      harness = oneInput;
    }
    harness.setStateBackend(backend.create());
    harness.setCheckpointStorage(new JobManagerCheckpointStorage(Integer.MAX_VALUE));
    harness.setup(KCenterTypes.snapshots().createSerializer(new SerializerConfigImpl()));
    harness.setProcessingTime(clock);
    if (state != null) {
      harness.initializeState(state);
    }
    harness.open();
    collect();
  }

  /** Takes a checkpoint, and goes on with a new operator restored from it. */
  void restore() throws Exception {
    restoreFrom(harness.snapshot(1, clock));
  }

  void restoreFrom(OperatorSubtaskState state) throws Exception {
    harness.close();
    start(state);
  }

  void restoreAs(KCenter<double[]> builder) throws Exception {
    settings = builder.settings(CodecType.VECTORS);
    restore();
  }

  Rig send(Event<double[]> event) throws Exception {
    StreamRecord<Arrival<double[]>> record =
        new StreamRecord<>(
            new Arrival.Given<>(
                event.with(
                    event.key(),
                    event.time(),
                    new Origin("test", ++position, event.origin().kind()))));
    latest = Math.max(latest, event.time());
    if (hasHorizon()) {
      twoInputs.processElement1(record);
    } else {
      oneInput.processElement(record);
    }
    return collect();
  }

  /** Moves the watermark in event time, and otherwise the clock. */
  Rig advanceTo(long time) throws Exception {
    if (hasHorizon()) {
      twoInputs.processBothWatermarks(new Watermark(time));
    } else if (settings.eventTime()) {
      oneInput.processWatermark(time);
    } else {
      clock = time;
      harness.setProcessingTime(time);
    }
    return collect();
  }

  Rig end() throws Exception {
    if (hasHorizon()) {
      twoInputs.processElement2(new StreamRecord<>(latest));
      return advanceTo(Long.MAX_VALUE);
    }
    if (settings.eventTime()) {
      advanceTo(latest);
    }
    oneInput.processWatermark(Long.MAX_VALUE);
    return collect();
  }

  private Rig collect() {
    output.addAll(harness.extractOutputValues());
    harness.getOutput().clear();
    drain(harness.getSideOutput(KCenter.REJECTS));
    drain(harness.getSideOutput(KCenter.ASSIGNMENTS));
    return this;
  }

  private <T> void drain(Queue<StreamRecord<T>> records) {
    while (records != null && !records.isEmpty()) {
      output.add(records.remove().getValue());
    }
  }

  @SuppressWarnings("unchecked")
  List<Snapshot<double[]>> snapshots() {
    return output.stream()
        .filter(Snapshot.class::isInstance)
        .map(value -> (Snapshot<double[]>) value)
        .toList();
  }

  /** Each snapshot as trigger, sequence, time and points. */
  List<String> story() {
    return snapshots().stream()
        .map(s -> s.trigger() + " #" + s.sequence() + " @" + s.time() + " n=" + s.points())
        .toList();
  }

  <T> List<T> all(Class<T> type) {
    return output.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Counts timers, and keys in every state. */
  long traces() throws Exception {
    return traces(harness);
  }

  static long traces(AbstractStreamOperatorTestHarness<?> harness) throws Exception {
    // A checkpoint makes the operator write what it holds back.
    harness.snapshot(2, 0);
    KeyedStateBackend<String> states = harness.getOperator().getKeyedStateBackend();
    long keys = 0;
    for (String name :
        List.of(
            "progress",
            "layout",
            "pages",
            "journal-0",
            "journal-1",
            "pending",
            "pending-runs",
            "pending-cursors",
            "change-order",
            "answer",
            "standing",
            "sequence",
            "unexpired",
            "summaries",
            "parts",
            "missing")) {
      try (Stream<String> found = states.getKeys("kcenter-" + name, VoidNamespace.INSTANCE)) {
        keys += found.count();
      }
    }
    return keys + harness.numEventTimeTimers() + harness.numProcessingTimeTimers();
  }

  @Override
  public void close() {
    try {
      harness.close();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  List<Reject> rejects() {
    return output.stream().filter(Reject.class::isInstance).map(Reject.class::cast).toList();
  }
}
