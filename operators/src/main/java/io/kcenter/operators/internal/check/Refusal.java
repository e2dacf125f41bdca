package io.kcenter.operators.internal.check;

import io.kcenter.core.internal.Reason;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.config.Settings;
import java.time.Instant;

/** Why an event is rejected. */
public record Refusal(String reason, String message) {
  public Refusal(Reason reason, String message) {
    this(reason.code(), message);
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
    Reject failed = FailedConversion.rejectOf(event);
    return failed != null
        ? failed
        : new Reject(
            reason,
            message,
            event.origin().toString(),
            // The user's function cannot be expected to take nulls.
            EventCheck.nulls(event) == null ? settings.rejectText().apply(event) : event.toString(),
            event.key(),
            event instanceof Event.Query<P> query ? query.queryId() : null);
  }
}
