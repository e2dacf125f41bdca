package io.kcenter.operators.internal.keyed;

import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.output.FinalOutput;
import io.kcenter.operators.internal.output.OperatorMetrics;
import io.kcenter.operators.internal.output.OutputContext;
import io.kcenter.operators.internal.time.SilenceHandler;
import io.kcenter.state.internal.value.Arrival;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.SimpleTimerService;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Runs the function, and does for it what only an operator can: visit other keys than the current
 * one, set timestamps, and see watermarks and idleness.
 *
 * <p>It is what writes all batched journal entries before a checkpoint. A function's {@code
 * snapshotState} cannot change the current key, and would write everything under the last one.
 */
public class KCenterOperator<P> extends KeyedProcessOperator<String, Arrival<P>, Snapshot<P>> {
  private static final long serialVersionUID = 1L;

  final KCenterFunction<P> function;
  private final Settings<P> settings;
  private transient @Nullable SilenceHandler silence;

  public KCenterOperator(Settings<P> settings, boolean isBounded) {
    this(settings, new KCenterFunction<>(settings, isBounded));
  }

  private KCenterOperator(Settings<P> settings, KCenterFunction<P> function) {
    super(function);
    this.settings = settings;
    this.function = function;
  }

  @Override
  public void open() throws Exception {
    if (!settings.isSharded()) {
      output = new FinalOutput<>(output, settings.eventTime(), this);
    }
    super.open();
    function.scheduler().journalBuffer().switchKeysWith(this::setCurrentKey);
    if (settings.eventTime()) {
      OperatorMetrics.watchTime(
          getMetricGroup(),
          function.times()::waitingEvents,
          function.times()::watermark,
          getProcessingTimeService()::getCurrentProcessingTime);
      // With unique ids, the operator before this one has dealt with silence.
      silence =
          settings.uniqueIds()
              ? null
              : new SilenceHandler(settings.time(), getProcessingTimeService(), this::advanceTo);
    }
    if (function.options().hasNewWindow || function.options().hasOtherRoads) {
      wakeAllKeys();
    }
  }

  /**
   * A quiet key has no event that would make it look at a new window. Nets are rebuilt for other
   * roads here too, so that no checkpoint holds both kinds.
   */
  private void wakeAllKeys() throws Exception {
    TimerService timers =
        new SimpleTimerService(
            getInternalTimerService("user-timers", VoidNamespaceSerializer.INSTANCE, this));
    List<String> keys;
    try (Stream<String> stored =
        this.<String>getKeyedStateBackend().getKeys(KeyStore.PROGRESS, VoidNamespace.INSTANCE)) {
      keys = stored.toList();
    }
    OutputContext<P> context =
        new OutputContext<>(timers, new TimestampedCollector<>(output), this::sideOutput);
    for (String key : keys) {
      setCurrentKey(key);
      if (function.options().hasOtherRoads) {
        function.scheduler().remeasure(key, context);
      }
      function.scheduler().wakeSoon(key, timers);
    }
  }

  private <X> void sideOutput(OutputTag<X> tag, X value) {
    output.collect(tag, new StreamRecord<>(value));
  }

  @Override
  public void processElement(StreamRecord<Arrival<P>> record) throws Exception {
    if (silence != null && record.getValue() instanceof Arrival.Given<P> given) {
      silence.onEvent(given.event().time());
    }
    super.processElement(record);
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (silence == null) {
      advanceTo(mark.getTimestamp());
    } else {
      silence.onInputWatermark(mark.getTimestamp());
    }
  }

  private void advanceTo(long watermark) throws Exception {
    if (settings.eventTime()) {
      function.times().raiseWatermark(watermark);
    }
    super.processWatermark(new Watermark(watermark));
  }

  /** A shard never looks idle, or the merge would go on without its answers. */
  @Override
  public void processWatermarkStatus(WatermarkStatus status) throws Exception {
    if (silence != null) {
      silence.onStatus(status.isIdle());
    }
    if (!settings.eventTime() || !(settings.isSharded() || settings.time().followsClock())) {
      super.processWatermarkStatus(status);
    }
  }

  /**
   * Flink calls this before it takes the keyed backend's snapshot, so held journal entries still
   * get in.
   */
  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    function.scheduler().journalBuffer().flushAll();
    super.snapshotState(context);
  }
}
