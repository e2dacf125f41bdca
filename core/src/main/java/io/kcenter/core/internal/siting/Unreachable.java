package io.kcenter.core.internal.siting;

import io.kcenter.core.internal.Reason;

/** Ends a search for a cover within a radius that the candidates, or the count, do not allow. */
public final class Unreachable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Reason reason;
  private final int[] blamed;

  public Unreachable(Reason reason, String message, int... blamed) {
    super(message, null, false, false);
    this.reason = reason;
    this.blamed = blamed;
  }

  public Reason reason() {
    return reason;
  }

  /** Returns the slot that no site reaches, or slots that each took a center of their own. */
  public int[] blamed() {
    return blamed;
  }
}
