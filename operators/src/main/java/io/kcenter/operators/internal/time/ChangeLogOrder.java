package io.kcenter.operators.internal.time;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * Keeps an id's changes in the order of their change log while they wait for the watermark. Use it
 * only while its key is Flink's current key.
 *
 * <p>Their times need not be in that order. A row that is deleted and inserted again in one
 * transaction has a time from before the commit, so sorting by time would apply the delete last. A
 * change therefore waits as long as any earlier change of its id, or any earlier clear, does; a
 * clear waits for all.
 */
public final class ChangeLogOrder {
  private static final String CLEAR = "clear";

  /**
   * Until when each id's changes and the clears wait, and the own time of each change that was
   * delayed.
   */
  private final MapState<String, Long> times;

  public ChangeLogOrder(RuntimeContext context) {
    times =
        context.getMapState(
            new MapStateDescriptor<>("kcenter-change-order", Types.STRING, Types.LONG));
  }

  /**
   * Returns the event at the time that it has to wait for. Pass it to {@link #release} then, if
   * that is after now.
   */
  public <P> Event<P> admit(Event<P> event, long now) throws Exception {
    if (!isChange(event)) {
      return event;
    }
    long time =
        Math.max(
            event.time(),
            event instanceof Event.Clear
                ? allWaitUntil()
                : Math.max(waitsUntil(subjectOf(event)), waitsUntil(CLEAR)));
    if (time <= now) {
      return event;
    }
    times.put(subjectOf(event), time);
    if (time != event.time()) {
      times.put(nameOf(event), event.time());
    }
    return event.at(time);
  }

  /** Returns an event that has waited, at its own time again. */
  public <P> Event<P> release(Event<P> event) throws Exception {
    if (!isChange(event)) {
      return event;
    }
    if (waitsUntil(subjectOf(event)) == event.time()) {
      times.remove(subjectOf(event));
    }
    Long own = times.get(nameOf(event));
    if (own == null) {
      return event;
    }
    times.remove(nameOf(event));
    return event.at(own);
  }

  private static boolean isChange(Event<?> event) {
    return event.origin().kind() != Origin.Kind.STREAM && !(event instanceof Event.Query);
  }

  private long allWaitUntil() throws Exception {
    long latest = NO_TIME;
    for (long time : times.values()) {
      latest = Math.max(latest, time);
    }
    return latest;
  }

  private long waitsUntil(String subject) throws Exception {
    return requireNonNullElse(times.get(subject), NO_TIME);
  }

  private static String subjectOf(Event<?> event) {
    return event instanceof Event.Insert<?> insert
        ? "id " + insert.id()
        : event instanceof Event.Delete<?> delete ? "id " + delete.id() : CLEAR;
  }

  private static String nameOf(Event<?> event) {
    return event.getClass().getSimpleName() + " " + event.origin() + " " + subjectOf(event);
  }
}
