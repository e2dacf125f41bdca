package io.kcenter.formats;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.internal.Reason;
import io.kcenter.model.Origin;
import io.kcenter.model.Reject;

/** A record that cannot become an event. */
public sealed class BadRecord extends Exception {
  private static final long serialVersionUID = 1L;

  private final Reason reason;

  public BadRecord(Reason reason, String message) {
    // Bad input is routine, so no stack trace is taken.
    super(message, null, false, false);
    this.reason = reason;
  }

  /** A record in an encoding that is not read, such as Protobuf, or Avro without a registry. */
  public static final class UnreadEncoding extends BadRecord {
    private static final long serialVersionUID = 1L;

    public UnreadEncoding(String message) {
      super(Reason.MALFORMED, message);
    }
  }

  public static BadRecord tooLarge(int mostBytes) {
    return new BadRecord(
        Reason.LIMIT, "the record is larger than " + mostBytes + " bytes (--max-record-size)");
  }

  public Reject toReject(Origin origin, String record) {
    return new Reject(
        reason.code(), requireNonNull(getMessage()), origin.toString(), record, null, null);
  }
}
