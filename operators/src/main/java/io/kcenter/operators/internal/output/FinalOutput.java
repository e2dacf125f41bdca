package io.kcenter.operators.internal.output;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.model.Assignment;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.model.internal.TimeLimits;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.runtime.event.WatermarkEvent;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.LatencyMarker;
import org.apache.flink.streaming.runtime.streamrecord.RecordAttributes;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * The output of the last operator. It gives snapshots and assignments their own time as their Flink
 * timestamp, keeps the watermark behind every snapshot that can still come, and logs rejects if
 * nothing reads them.
 */
public final class FinalOutput<P> implements Output<StreamRecord<Snapshot<P>>> {
  private final Output<StreamRecord<Snapshot<P>>> output;
  private final LongSupplier latestWatermark;
  private final @Nullable UnreadRejects unread;

  /** In arrival time an overdue snapshot is of a moment that a watermark may have passed since. */
  private long earliestTimestamp = NO_TIME;

  private final boolean eventTime;

  public FinalOutput(
      Output<StreamRecord<Snapshot<P>>> output,
      boolean eventTime,
      AbstractStreamOperator<?> operator) {
    this.output = output;
    this.eventTime = eventTime;
    ProcessingTimeService clock = operator.getProcessingTimeService();
    // Flink gives a side output a serializer only if an operator takes it.
    boolean isRead =
        operator
                .getOperatorConfig()
                .getTypeSerializerSideOut(SideOutputs.REJECTS, operator.getUserCodeClassloader())
            != null;
    unread = isRead ? null : new UnreadRejects(clock::getCurrentProcessingTime, Warnings::warn);
    // In arrival mode snapshots carry the clock, whatever the input's watermarks say.
    latestWatermark = eventTime ? () -> Long.MAX_VALUE : clock::getCurrentProcessingTime;
  }

  @Override
  public void collect(StreamRecord<Snapshot<P>> record) {
    output.collect(at(record.getValue(), Math.max(earliestTimestamp, record.getValue().time())));
  }

  @Override
  public <X> void collect(OutputTag<X> tag, StreamRecord<X> record) {
    if (unread != null && record.getValue() instanceof Reject reject) {
      unread.add(reject);
    }
    output.collect(
        tag,
        record.getValue() instanceof Assignment label
            ? at(record.getValue(), label.time())
            : record);
  }

  private static <X> StreamRecord<X> at(X value, long time) {
    return time == NO_TIME ? new StreamRecord<>(value) : new StreamRecord<>(value, time);
  }

  /**
   * A query can still be answered as of the watermark's own moment, so the one passed on is 1 ms
   * less.
   */
  @Override
  public void emitWatermark(Watermark mark) {
    long time = mark.getTimestamp();
    if (time == TimeLimits.END_OF_INPUT) {
      Optional.ofNullable(unread).ifPresent(UnreadRejects::endPeriod);
      output.emitWatermark(mark);
    } else if (time != NO_TIME) {
      long reached = Math.min(time, latestWatermark.getAsLong());
      earliestTimestamp = eventTime ? NO_TIME : reached;
      output.emitWatermark(new Watermark(reached - 1));
    }
  }

  @Override
  public void emitWatermark(WatermarkEvent event) {
    output.emitWatermark(event);
  }

  @Override
  public void emitWatermarkStatus(WatermarkStatus status) {
    output.emitWatermarkStatus(status);
  }

  @Override
  public void emitLatencyMarker(LatencyMarker marker) {
    output.emitLatencyMarker(marker);
  }

  @Override
  public void emitRecordAttributes(RecordAttributes attributes) {
    output.emitRecordAttributes(attributes);
  }

  @Override
  public void close() {
    output.close();
  }
}
