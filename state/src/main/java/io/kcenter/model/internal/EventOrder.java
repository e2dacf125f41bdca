package io.kcenter.model.internal;

import io.kcenter.model.Event;

/**
 * An event's place in event time. Ties go by place in the source, so that neither batching nor
 * parallelism changes their order.
 */
public record EventOrder(long time, String source, long position)
    implements Comparable<EventOrder> {
  public static EventOrder of(Event<?> event) {
    return new EventOrder(event.time(), event.origin().source(), event.origin().position());
  }

  @Override
  public int compareTo(EventOrder other) {
    if (time != other.time) {
      return Long.compare(time, other.time);
    }
    int bySource = source.compareTo(other.source);
    return bySource != 0 ? bySource : Long.compare(position, other.position);
  }
}
