package io.kcenter.operators;

import static io.kcenter.model.Event.NO_TIME;
import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.input.InputOperator;
import io.kcenter.operators.internal.input.UniqueIdOperator;
import io.kcenter.operators.internal.keyed.KCenterOperator;
import io.kcenter.operators.internal.shard.MergeOperator;
import io.kcenter.operators.internal.shard.ShardSummaries;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.value.Arrival;
import io.kcenter.state.internal.value.ShardAnswer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkGeneratorSupplier;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkOutputMultiplexer;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.runtime.state.storage.JobManagerCheckpointStorage;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamElement;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.apache.flink.util.IOUtils;
import org.apache.flink.util.clock.ManualClock;
import org.apache.flink.util.clock.RelativeClock;

/**
 * The operators of a job on a topic, in Flink's harnesses, under a clock that the test moves:
 * partitions with their watermarks, the input operator, and any number of keyed subtasks.
 */
final class TopicJob implements AutoCloseable {
  /** The clock is this far ahead of event time 0, as in a replay. */
  static final long CLOCK_START = 3_600_000;

  private static final int KEY_GROUPS = 12;
  private static final int WATERMARK_INTERVAL = 200;

  final List<Snapshot<double[]>> snapshots = new ArrayList<>();
  final List<Reject> rejects = new ArrayList<>();

  /** The highest watermark that the keyed subtasks have worked to, across restores too. */
  long watermark = NO_TIME;

  private final Settings<double[]> settings;
  private final WatermarkStrategy<Event<double[]>> strategy;
  private final Rig.Backend backend;
  private final int partitions;
  private final ManualClock clock = new ManualClock(CLOCK_START * 1_000_000);
  private final List<WatermarkGenerator<Event<double[]>>> generators = new ArrayList<>();
  private final List<OneInputStreamOperatorTestHarness<Arrival<double[]>, Arrival<double[]>>>
      chain = new ArrayList<>();
  private final List<OneInputStreamOperatorTestHarness<Arrival<double[]>, Snapshot<double[]>>>
      keyed = new ArrayList<>();
  private OneInputStreamOperatorTestHarness<ShardAnswer<double[]>, Snapshot<double[]>> merge;
  private WatermarkOutputMultiplexer source;
  private long[] outputWatermarks;
  private boolean sourceIdle;
  private long offset;
  private final long[] groupWatermarks =
      LongStream.generate(() -> NO_TIME).limit(KEY_GROUPS).toArray();

  TopicJob(KCenter<double[]> builder, int partitions, int parallelism, Rig.Backend backend)
      throws Exception {
    this.settings = builder.settings(CodecType.VECTORS);
    this.strategy = builder.watermarks();
    this.backend = backend;
    this.partitions = partitions;
    start(parallelism, null);
  }

  TopicJob(KCenter<double[]> builder, int partitions) throws Exception {
    this(builder, partitions, 2, Rig.Backend.HASHMAP);
  }

  private record Saved(
      List<OperatorSubtaskState> chain,
      OperatorSubtaskState keyed,
      int parallelism,
      OperatorSubtaskState merge) {}

  private void start(int parallelism, Saved saved) throws Exception {
    chain.clear();
    keyed.clear();
    chain.add(
        new OneInputStreamOperatorTestHarness<>(
            new InputOperator<Arrival<double[]>, double[]>(
                input -> input, settings, false, false)));
    if (settings.uniqueIds()) {
      chain.add(
          new KeyedOneInputStreamOperatorTestHarness<>(
              new UniqueIdOperator<>(settings, false),
              event -> UniqueIdOperator.ONLY_KEY,
              Types.STRING));
    }
    for (int i = 0; i < chain.size(); i++) {
      open(
          chain.get(i),
          new CodecType<>(Format.ARRIVAL),
          saved == null ? null : saved.chain().get(i));
    }
    for (int i = 0; i < parallelism; i++) {
      keyed.add(
          new KeyedOneInputStreamOperatorTestHarness<>(
              new KCenterOperator<>(settings, false),
              Arrival::key,
              Types.STRING,
              KEY_GROUPS,
              parallelism,
              i));
      open(
          keyed.get(i),
          KCenterTypes.snapshots(),
          saved == null
              ? null
              : AbstractStreamOperatorTestHarness.repartitionOperatorState(
                  saved.keyed(), KEY_GROUPS, saved.parallelism(), parallelism, i));
    }
    merge =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new MergeOperator<>(settings), ShardAnswer::key, Types.STRING);
    open(merge, KCenterTypes.snapshots(), saved == null ? null : saved.merge());
    outputWatermarks = LongStream.generate(() -> NO_TIME).limit(parallelism + 1).toArray();
    startSource();
  }

  private <T> void open(
      AbstractStreamOperatorTestHarness<T> harness,
      TypeInformation<T> type,
      OperatorSubtaskState state)
      throws Exception {
    harness.setStateBackend(backend.create());
    harness.setCheckpointStorage(new JobManagerCheckpointStorage(Integer.MAX_VALUE));
    harness.setup(type.createSerializer(new SerializerConfigImpl()));
    harness.setProcessingTime(now());
    if (state != null) {
      harness.initializeState(state);
    }
    harness.open();
  }

  /** As in Flink, a source starts without watermarks, and sends none until it has new events. */
  private void startSource() {
    sourceIdle = false;
    source =
        new WatermarkOutputMultiplexer(
            new WatermarkOutput() {
              @Override
              public void emitWatermark(org.apache.flink.api.common.eventtime.Watermark mark) {
                markActive();
                feed(0, new Watermark(mark.getTimestamp()));
              }

              @Override
              public void markIdle() {
                setIdle(true);
              }

              @Override
              public void markActive() {
                setIdle(false);
              }
            });
    generators.clear();
    for (int partition = 0; partition < partitions; partition++) {
      source.registerNewOutput("" + partition);
      generators.add(
          strategy.createWatermarkGenerator(
              new WatermarkGeneratorSupplier.Context() {
                @Override
                public MetricGroup getMetricGroup() {
                  return new UnregisteredMetricsGroup();
                }

                @Override
                public RelativeClock getInputActivityClock() {
                  return clock;
                }
              }));
    }
  }

  private void setIdle(boolean idle) {
    if (idle != sourceIdle) {
      sourceIdle = idle;
      feed(0, idle ? WatermarkStatus.IDLE : WatermarkStatus.ACTIVE);
    }
  }

  long now() {
    return clock.absoluteTimeMillis();
  }

  /** Reads an event from a partition, and returns it with its origin. */
  Event<double[]> send(int partition, Event<double[]> event) {
    Event<double[]> placed =
        event.with(
            event.key(),
            event.time(),
            new Origin("t/" + partition, offset++, event.origin().kind()));
    generators
        .get(partition)
        .onEvent(placed, placed.time(), source.getDeferredOutput("" + partition));
    feed(0, new StreamRecord<>(new Arrival.Given<>(placed), placed.time()));
    return placed;
  }

  /** Lets time pass on the clock. */
  TopicJob waitFor(long millis) throws Exception {
    for (long waited = 0; waited < millis; waited += WATERMARK_INTERVAL) {
      clock.advanceTime(Duration.ofMillis(WATERMARK_INTERVAL));
      for (int stage = 0; stage < chain.size(); stage++) {
        chain.get(stage).setProcessingTime(now());
        drain(stage);
      }
      for (var subtask : keyed) {
        subtask.setProcessingTime(now());
      }
      drainKeyed();
      for (int partition = 0; partition < partitions; partition++) {
        generators.get(partition).onPeriodicEmit(source.getDeferredOutput("" + partition));
      }
      source.onPeriodicEmit();
    }
    return this;
  }

  private void feed(int stage, StreamElement element) {
    try {
      if (stage < chain.size()) {
        deliver(chain.get(stage), element);
        drain(stage);
        return;
      }
      for (int subtask = 0; subtask < keyed.size(); subtask++) {
        if (!element.isRecord()
            || subtask
                == KeyGroupRangeAssignment.assignKeyToParallelOperator(
                    element.<Arrival<?>>asRecord().getValue().key(), KEY_GROUPS, keyed.size())) {
          deliver(keyed.get(subtask), element);
        }
      }
      drainKeyed();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private static <T> void deliver(OneInputStreamOperatorTestHarness<T, ?> to, StreamElement element)
      throws Exception {
    if (element.isRecord()) {
      to.processElement(element.asRecord());
    } else if (element.isWatermark()) {
      to.processWatermark(element.asWatermark());
    } else {
      to.processWatermarkStatus(element.asWatermarkStatus());
    }
  }

  private void drain(int stage) {
    drainRejects(chain.get(stage));
    for (Queue<Object> out = chain.get(stage).getOutput(); !out.isEmpty(); ) {
      feed(stage + 1, (StreamElement) out.remove());
    }
  }

  private void drainKeyed() throws Exception {
    for (int subtask = 0; subtask < keyed.size(); subtask++) {
      Queue<StreamRecord<ShardAnswer<double[]>>> answers =
          keyed.get(subtask).getSideOutput(ShardSummaries.answers(settings));
      while (answers != null && !answers.isEmpty()) {
        merge.processElement(answers.remove());
      }
      drainSnapshots(keyed.get(subtask), subtask);
    }
    long least = Arrays.stream(outputWatermarks, 0, keyed.size()).min().orElseThrow();
    if (settings.isSharded()) {
      merge.processWatermark(least);
      drainSnapshots(merge, keyed.size());
    }
    for (int group = 0; group < KEY_GROUPS; group++) {
      long sent =
          outputWatermarks[
              KeyGroupRangeAssignment.computeOperatorIndexForKeyGroup(
                  KEY_GROUPS, keyed.size(), group)];
      // Snapshots leave with a watermark 1 ms behind the operator's own.
      groupWatermarks[group] =
          Math.max(
              groupWatermarks[group], settings.isSharded() || sent == NO_TIME ? sent : sent + 1);
    }
    watermark = Arrays.stream(groupWatermarks).min().orElseThrow();
  }

  /** Subtasks can differ while partitions catch up after a silence. */
  long watermarkOf(String key) {
    return groupWatermarks[KeyGroupRangeAssignment.assignToKeyGroup(key, KEY_GROUPS)];
  }

  /** Every snapshot of every test has to carry its own time, ahead of the watermark. */
  private void drainSnapshots(AbstractStreamOperatorTestHarness<?> from, int index) {
    drainRejects(from);
    while (!from.getOutput().isEmpty()) {
      StreamElement element = (StreamElement) from.getOutput().remove();
      if (element.isWatermark()) {
        outputWatermarks[index] = element.asWatermark().getTimestamp();
      } else if (element.isRecord()) {
        StreamRecord<Snapshot<double[]>> record = element.asRecord();
        assertThat(record.getTimestamp()).isEqualTo(record.getValue().time());
        assertThat(
                record.getTimestamp() > outputWatermarks[index]
                    || outputWatermarks[index] == NO_TIME)
            .as("%s is ahead of the watermark", record)
            .isTrue();
        snapshots.add(record.getValue());
      }
    }
  }

  private void drainRejects(AbstractStreamOperatorTestHarness<?> from) {
    for (Queue<StreamRecord<Reject>> out = from.getSideOutput(KCenter.REJECTS);
        out != null && !out.isEmpty(); ) {
      rejects.add(out.remove().getValue());
    }
  }

  /** Takes a checkpoint, and goes on from it with some number of keyed subtasks. */
  TopicJob restore(int parallelism) throws Exception {
    Saved saved =
        new Saved(
            snapshot(chain),
            AbstractStreamOperatorTestHarness.repackageState(
                snapshot(keyed).toArray(OperatorSubtaskState[]::new)),
            keyed.size(),
            merge.snapshot(1, now()));
    close();
    start(parallelism, saved);
    return this;
  }

  private List<OperatorSubtaskState> snapshot(
      List<? extends AbstractStreamOperatorTestHarness<?>> harnesses) throws Exception {
    List<OperatorSubtaskState> states = new ArrayList<>();
    for (AbstractStreamOperatorTestHarness<?> harness : harnesses) {
      states.add(harness.snapshot(1, now()));
    }
    return states;
  }

  /** Each snapshot as trigger, time and the ids of its centers. */
  List<String> story() {
    return snapshots.stream()
        .map(
            s ->
                s.trigger()
                    + " @"
                    + s.time()
                    + " "
                    + s.clusters().stream().map(c -> c.center().id()).sorted().toList())
        .toList();
  }

  /** Counts the keyed subtasks' and the merge's timers and state. */
  long traces() throws Exception {
    long traces = Rig.traces(merge);
    for (var subtask : keyed) {
      traces += Rig.traces(subtask);
    }
    return traces;
  }

  @Override
  public void close() {
    try {
      IOUtils.closeAll(
          Stream.of(chain, keyed, List.of(merge)).<AutoCloseable>flatMap(List::stream).toList());
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
