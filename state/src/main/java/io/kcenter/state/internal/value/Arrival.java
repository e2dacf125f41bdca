package io.kcenter.state.internal.value;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import org.jspecify.annotations.Nullable;

/** What travels from a user's stream to the keyed function. */
public sealed interface Arrival<P> {

  /** Returns the event, or null if there is none. */
  @Nullable Event<P> event();

  /** Returns the Flink key. What has none must still get as far as the operator that rejects it. */
  default String key() {
    Event<P> event = event();
    return event == null ? "" : requireNonNullElse(event.key(), "");
  }

  /** An event, not yet checked. */
  record Given<P>(Event<P> event) implements Arrival<P> {}

  /**
   * A user's record that their function threw on. It travels on so that all rejects leave by one
   * side output.
   */
  record FailedConversion<P>(Reject reject) implements Arrival<P> {
    @Override
    public @Nullable Event<P> event() {
      return null;
    }
  }
}
