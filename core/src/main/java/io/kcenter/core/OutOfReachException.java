package io.kcenter.core;

import java.util.List;

/**
 * No cover {@link Siting#within} the radius was found: the candidates or the count do not allow
 * one.
 */
public final class OutOfReachException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final String[] witnesses;

  /**
   * Creates the exception from a short stable code, a sentence for people, and the ids that are to
   * blame.
   */
  public OutOfReachException(String reason, String message, List<String> witnesses) {
    super(message);
    this.reason = reason;
    this.witnesses = witnesses.toArray(String[]::new);
  }

  /**
   * Returns {@code out-of-reach} if the candidates are to blame, or else {@code too-many-centers}.
   */
  public String reason() {
    return reason;
  }

  /** Returns a live id that no site reaches, or ids that each took a center of their own. */
  public List<String> witnesses() {
    return List.of(witnesses);
  }
}
