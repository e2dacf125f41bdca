package io.kcenter.operators.internal.snapshot;

import io.kcenter.operators.internal.check.Refusal;
import java.util.List;

/** A question that passed its checks has no answer for a key's present points. */
public final class Unanswerable extends Exception {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final String[] witnesses;

  public Unanswerable(String reason, String message, List<String> witnesses) {
    super(message, null, false, false);
    this.reason = reason;
    this.witnesses = witnesses.toArray(String[]::new);
  }

  public Refusal refusal() {
    return new Refusal(reason, String.valueOf(getMessage()));
  }

  /** Returns live ids that keep it so for as long as they stay where they are. */
  public List<String> witnesses() {
    return List.of(witnesses);
  }
}
