package io.kcenter.operators.internal.check;

import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.config.Settings;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Why an event is rejected. */
public record Refusal(String reason, String message) {
  public Refusal(Reason reason, String message) {
    this(reason.code(), message);
  }

  /** Returns the refusal of an event that a program left a part out of, or null. */
  public static @Nullable Refusal ofNulls(Event<?> event) {
    if (event.key() == null) {
      return new Refusal(Reason.MISSING_KEY, "the event's key is null");
    }
    if ((event instanceof Event.Insert<?> insert && insert.id() == null)
        || (event instanceof Event.Delete<?> delete && delete.id() == null)) {
      return new Refusal(Reason.MISSING_ID, "the event's id is null");
    }
    if (event instanceof Event.Insert<?> insert && insert.point() == null) {
      return new Refusal(Reason.MISSING_POINT, "the event's point is null");
    }
    return event instanceof Event.Query<?> query && query.question() == null
        ? badQuery("the query's question is null")
        : null;
  }

  /** Returns the solver's refusal, with the settings that would lift it. */
  public static Refusal bySolver(Outcome.Refused<?> refused, Settings<?> settings) {
    String cure =
        refused.reason() == Reason.TOO_MANY_CENTERS
            ? "; raise " + settings.name("within") + " or " + settings.name("max-k")
            : "";
    return new Refusal(refused.reason(), refused.message() + cure);
  }

  static Refusal wrongDimension(int given, String key, int dimension) {
    return new Refusal(
        Reason.WRONG_DIMENSION,
        "point has " + given + " coordinates; key \"" + key + "\" has " + dimension);
  }

  public static Refusal tooManyPoints(String key, long most, String advice) {
    return new Refusal(
        Reason.TOO_MANY_POINTS,
        "key \"" + key + "\" is at its limit of " + most + " live points" + advice);
  }

  static Refusal badQuery(String message) {
    return new Refusal(Reason.BAD_QUERY, message);
  }

  static Refusal overLimit(Settings<?> settings, String what, String option, Number most) {
    return new Refusal(
        Reason.LIMIT, what + "; the limit is " + most + " (" + settings.name(option) + ")");
  }

  /** Returns the reject that takes the place of a snapshot that no query asked for. */
  public Reject ofSnapshot(String key, Trigger trigger, long time) {
    String when = time == Event.NO_TIME ? "" : " at " + Instant.ofEpochMilli(time);
    return new Reject(reason, message, trigger + " snapshot" + when, "", key, null);
  }

  public <P> Reject of(Event<P> event, Settings<P> settings) {
    return new Reject(
        reason,
        message,
        event.origin().toString(),
        // The user's function cannot be expected to take nulls.
        ofNulls(event) == null ? settings.rejectText().apply(event) : event.toString(),
        event.key(),
        event instanceof Event.Query<P> query ? query.queryId() : null);
  }
}
