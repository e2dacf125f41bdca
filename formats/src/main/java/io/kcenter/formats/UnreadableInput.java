package io.kcenter.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;

/**
 * An input that cannot be read at all, or not without an option. The message is one line for the
 * user.
 */
public final class UnreadableInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean namesInput;
  private final boolean lacksNumbers;

  public UnreadableInput(String message) {
    this(message, false, false);
  }

  private UnreadableInput(String message, boolean namesInput, boolean lacksNumbers) {
    super(message, null, false, false);
    this.namesInput = namesInput;
    this.lacksNumbers = lacksNumbers;
  }

  /** As {@link #about}, for an input in which no option could find a number. */
  public static UnreadableInput withoutNumbers(String name, String predicate) {
    return new UnreadableInput(name + " " + predicate, true, true);
  }

  public boolean lacksNumbers() {
    return lacksNumbers;
  }

  /** Returns a refusal that is a sentence about an input: its name, and then the predicate. */
  public static UnreadableInput about(String name, String predicate) {
    return new UnreadableInput(name + " " + predicate, true, false);
  }

  /** Returns this refusal with the input's name in it, for a command that reads several inputs. */
  public UnreadableInput naming(String name) {
    return namesInput ? this : new UnreadableInput(name + ": " + getMessage(), true, lacksNumbers);
  }

  public static UnreadableInput of(String name, IOException cause) {
    return new UnreadableInput(
        "cannot read " + name + ": " + requireNonNullElse(cause.getMessage(), "it ends too early"),
        true,
        false);
  }
}
