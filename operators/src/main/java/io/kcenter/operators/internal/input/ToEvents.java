package io.kcenter.operators.internal.input;

import io.kcenter.model.Event;
import io.kcenter.operators.internal.check.FailedConversion;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/** Runs a user's function on each record. One that it throws on becomes a reject. */
public final class ToEvents<T, P> implements FlatMapFunction<T, Event<P>> {
  private static final long serialVersionUID = 1L;

  private final SerializableFunction<T, @Nullable Event<P>> toEvent;
  private long records;

  public ToEvents(SerializableFunction<T, @Nullable Event<P>> toEvent) {
    this.toEvent = toEvent;
  }

  @Override
  public void flatMap(T record, Collector<Event<P>> out) {
    records++;
    Event<P> event;
    try {
      event = toEvent.apply(record);
    } catch (RuntimeException e) {
      event = FailedConversion.of(record, records, e);
    }
    if (event != null) {
      out.collect(event);
    }
  }
}
