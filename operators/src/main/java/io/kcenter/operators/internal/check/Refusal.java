package io.kcenter.operators.internal.check;

import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.operators.internal.config.Settings;

/** Why an event is rejected. */
public record Refusal(String reason, String message) {

  static Refusal wrongDimension(int given, String key, int dimension) {
    return new Refusal(
        "wrong-dimension",
        "point has " + given + " coordinates; key \"" + key + "\" has " + dimension);
  }

  public <P> Reject of(Event<P> event, Settings<P> settings) {
    return new Reject(
        reason,
        message,
        event.origin().toString(),
        // The user's function cannot be expected to take nulls.
        EventCheck.nulls(event) == null ? settings.rejectText().apply(event) : event.toString(),
        event.key(),
        event instanceof Event.Query<P> query ? query.queryId() : null);
  }
}
