package io.kcenter.operators.internal.time;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.check.EventCheck;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells, before events are keyed, which of them the operator is going to reject, so that their
 * times move nothing.
 *
 * <p>Time is judged before a key's points are known, so the forecast misses some rejects. An insert
 * past the limit of points does count. One of another dimension than its key's counts after a
 * clear, or as the 16th such insert in a row. After a restore, a key's first insert counts whatever
 * its dimension.
 */
public final class RejectForecast {
  private static final int MOST_KEYS = 10_000;

  /**
   * A key may have emptied and taken another dimension. This many inserts in a row are taken to
   * show that.
   */
  private static final int INSERTS_THAT_CHANGE_A_DIMENSION = 16;

  private static final class Dimension {
    final int usual;
    int othersInARow;

    Dimension(int usual) {
      this.usual = usual;
    }
  }

  private final Settings.Time time;
  private final @Nullable Settings<?> settings;
  private final Map<String, Dimension> dimensions = new LinkedHashMap<>(16, 0.75f, true);

  /** Without the operator's settings it knows only the faults that every operator rejects. */
  public RejectForecast(Settings.Time time, @Nullable Settings<?> settings) {
    this.time = time;
    this.settings = settings;
  }

  /** Takes each event in turn, and returns whether it has a time and is expected to be applied. */
  public boolean hasUsableTime(Event<?> event, long clock) {
    return event.time() != NO_TIME && isValid(event, clock) && fitsItsKey(event);
  }

  /** Returns whether an event passes the checks that need nothing but the event. */
  public boolean isValid(Event<?> event, long clock) {
    return settings == null ? isValidAnywhere(event, clock) : isValidUnder(settings, event, clock);
  }

  @SuppressWarnings("unchecked") // The events are those of the operator with these settings.
  private static <P> boolean isValidUnder(Settings<P> settings, Event<?> event, long clock) {
    return EventCheck.event(settings, (Event<P>) event, clock) == null;
  }

  private boolean isValidAnywhere(Event<?> event, long clock) {
    if (Refusal.ofNulls(event) != null
        || Math.abs(event.time()) > TimeLimits.LONGEST_MILLIS
        || time.isTooFarAhead(event.time(), clock)) {
      return false;
    }
    return !(event instanceof Event.Insert<?> insert && insert.point() instanceof double[] vector)
        || (vector.length > 0 && Arrays.stream(vector).allMatch(Double::isFinite));
  }

  private boolean fitsItsKey(Event<?> event) {
    if (event instanceof Event.Clear) {
      dimensions.remove(event.key());
      return true;
    }
    Dimension known = dimensions.get(event.key());
    if (!(event instanceof Event.Insert<?> insert)) {
      return known == null || EventCheck.dimension(event, event.key(), known.usual) == null;
    }
    int dimension = Points.dimension(insert.point());
    if (known != null && known.usual == dimension) {
      known.othersInARow = 0;
      return true;
    }
    if (known != null && ++known.othersInARow < INSERTS_THAT_CHANGE_A_DIMENSION) {
      return false;
    }
    dimensions.put(event.key(), new Dimension(dimension));
    if (dimensions.size() > MOST_KEYS) {
      dimensions.remove(dimensions.keySet().iterator().next());
    }
    return true;
  }
}
