package io.kcenter.operators.internal.check;

import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;
import org.jspecify.annotations.Nullable;

/**
 * A user's record that their function threw on. It travels to the operator that rejects it as a
 * delete without a key, whose id holds the cause and the record.
 */
public final class FailedConversion {
  private static final String SOURCE = "toEvent";
  private static final char SEPARATOR = '\0';

  private FailedConversion() {}

  /** The number is the record's place in its subtask's stream. */
  @SuppressWarnings("NullAway") // The missing key is what keeps it from being applied.
  public static <P> Event<P> of(@Nullable Object record, long number, RuntimeException cause) {
    String message =
        "the function that makes events threw " + cause.toString().replace(SEPARATOR, ' ');
    return new Event.Delete<>(
        null, message + SEPARATOR + Points.text(record), Event.NO_TIME, new Origin(SOURCE, number));
  }

  /** Returns the reject of such an event, or null for any other. */
  static @Nullable Reject rejectOf(Event<?> event) {
    if (!(event instanceof Event.Delete<?> delete
        && delete.key() == null
        && delete.origin().source().equals(SOURCE))) {
      return null;
    }
    String[] parts = String.valueOf(delete.id()).split(String.valueOf(SEPARATOR), 2);
    return new Reject(
        Reason.MALFORMED.code(),
        parts[0],
        delete.origin().toString(),
        parts[parts.length - 1],
        null,
        null);
  }
}
