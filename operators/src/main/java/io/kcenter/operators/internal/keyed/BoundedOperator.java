package io.kcenter.operators.internal.keyed;

import io.kcenter.model.Snapshot;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.state.internal.value.Arrival;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * The operator on bounded input in event time. A second input brings the time of the whole input's
 * last event, at which every key ends. Watermarks cannot say that: in BATCH execution there are
 * none, and in streaming the last one before the end depends on the clock. Unbounded input goes
 * without, because a broadcast input turns unaligned checkpoints off. The state is the same either
 * way.
 */
public final class BoundedOperator<P> extends KCenterOperator<P>
    implements TwoInputStreamOperator<Arrival<P>, Long, Snapshot<P>> {
  private static final long serialVersionUID = 1L;

  private transient boolean eventsEnded;
  private transient boolean horizonsEnded;

  public BoundedOperator(Settings<P> settings) {
    super(settings, true);
  }

  @Override
  public void processElement1(StreamRecord<Arrival<P>> arrival) throws Exception {
    processElement(arrival);
  }

  @Override
  public void processElement2(StreamRecord<Long> horizon) {
    function.times().raiseHorizon(horizon.getValue());
  }

  @Override
  public void processWatermark1(Watermark mark) throws Exception {
    eventsEnded = mark.getTimestamp() == TimeLimits.END_OF_INPUT;
    if (!eventsEnded || horizonsEnded) {
      processWatermark(mark);
    }
  }

  /**
   * Only the end waits for this input; until then the events' watermark alone says what is late.
   */
  @Override
  public void processWatermark2(Watermark mark) throws Exception {
    horizonsEnded = mark.getTimestamp() == TimeLimits.END_OF_INPUT;
    if (eventsEnded && horizonsEnded) {
      processWatermark(mark);
    }
  }
}
