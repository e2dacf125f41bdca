package io.kcenter.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;

/**
 * An input that cannot be read at all, or not without an option. The message is one line for the
 * user.
 */
public final class UnreadableInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnreadableInput(String message) {
    super(message, null, false, false);
  }

  public static UnreadableInput of(String name, IOException cause) {
    return new UnreadableInput(
        "cannot read " + name + ": " + requireNonNullElse(cause.getMessage(), "it ends too early"));
  }
}
