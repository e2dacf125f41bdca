package io.kcenter.operators.internal.input;

import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import io.kcenter.state.internal.value.Arrival;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/** Runs a user's function on each record. One that it throws on becomes a reject. */
public final class ToEvents<T, P> implements FlatMapFunction<T, Arrival<P>> {
  private static final long serialVersionUID = 1L;

  private final SerializableFunction<T, @Nullable Event<P>> toEvent;
  private long records;

  public ToEvents(SerializableFunction<T, @Nullable Event<P>> toEvent) {
    this.toEvent = toEvent;
  }

  @Override
  public void flatMap(T record, Collector<Arrival<P>> out) {
    records++;
    Event<P> event;
    try {
      event = toEvent.apply(record);
    } catch (RuntimeException e) {
      out.collect(
          new Arrival.FailedConversion<>(
              new Reject(
                  Reason.MALFORMED.code(),
                  "the function that makes events threw " + e,
                  new Origin("toEvent", records).toString(),
                  Points.text(record),
                  null,
                  null)));
      return;
    }
    if (event != null) {
      out.collect(new Arrival.Given<>(event));
    }
  }
}
