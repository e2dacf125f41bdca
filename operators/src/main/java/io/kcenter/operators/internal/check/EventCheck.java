package io.kcenter.operators.internal.check;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.config.Settings;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The checks on an event that need no state. Each returns null if it finds no fault. */
public final class EventCheck {

  private EventCheck() {}

  public static <P> @Nullable Refusal event(Settings<P> settings, Event<P> event, long clock) {
    Refusal refusal = Refusal.ofNulls(event);
    if (refusal == null) {
      refusal = PartCheck.text(settings, "key", event.key());
    }
    if (refusal == null && settings.eventTime()) {
      refusal = time(settings, event, clock);
    }
    return refusal != null ? refusal : content(settings, event);
  }

  /** Checks all but the key and the time. */
  public static <P> @Nullable Refusal content(Settings<P> settings, Event<P> event) {
    if (event instanceof Event.Insert<P> insert) {
      Refusal refusal = PartCheck.text(settings, "id", insert.id());
      return refusal != null ? refusal : PartCheck.point(settings, insert.point(), insert.demand());
    }
    if (event instanceof Event.Delete<P> delete) {
      return PartCheck.text(settings, "id", delete.id());
    }
    return event instanceof Event.Query<P> query ? QuestionCheck.query(settings, query) : null;
  }

  /** Refuses an insert, or a query's places, whose dimension is not the key's. */
  public static @Nullable Refusal dimension(Event<?> event, String key, int dimension) {
    if (event instanceof Event.Insert<?> insert) {
      int given = Points.dimension(insert.point());
      return given == dimension ? null : Refusal.wrongDimension(given, key, dimension);
    }
    if (event instanceof Event.Query<?> query) {
      for (Object place : QuestionCheck.placesOf(query.question())) {
        if (Points.dimension(place) != dimension) {
          Refusal refusal = Refusal.wrongDimension(Points.dimension(place), key, dimension);
          return new Refusal(refusal.reason(), "in the query's places, a " + refusal.message());
        }
      }
    }
    return null;
  }

  private static @Nullable Refusal time(Settings<?> settings, Event<?> event, long clock) {
    long time = event.time();
    if (time == NO_TIME) {
      if (!(event instanceof Event.Query)) {
        return new Refusal(
            Reason.MISSING_TIME, "the job runs in event time, and this event has no time");
      }
      return settings.isSharded()
          ? new Refusal(
              Reason.MISSING_TIME,
              "with shards in event time, a query needs a time that all shards can answer for")
          : null;
    }
    if (Math.abs(time) > TimeLimits.LONGEST_MILLIS) {
      return new Refusal(
          Reason.BAD_TIME, "time " + time + " ms is more than 30,000 years from 1970");
    }
    return settings.time().isTooFarAhead(time, clock)
        ? new Refusal(
            Reason.FUTURE_TIME,
            "time "
                + Instant.ofEpochMilli(time)
                + " is further ahead of the clock than "
                + settings.name("max-future")
                + " allows")
        : null;
  }
}
