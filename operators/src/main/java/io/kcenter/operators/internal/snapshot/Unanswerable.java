package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.Settings;

/** A question that passed its checks has no answer for a key's present points. */
public final class Unanswerable extends Exception {
  private static final long serialVersionUID = 1L;

  private final String reason;

  public Unanswerable(Refusal refusal) {
    super(refusal.message(), null, false, false);
    reason = refusal.reason();
  }

  /** Returns the answer in an outcome, or throws its refusal. */
  public static <P> Outcome.Solved<P> unlessRefused(Outcome<P> outcome, Settings<?> settings)
      throws Unanswerable {
    if (outcome instanceof Outcome.Refused<P> refused) {
      throw new Unanswerable(Refusal.bySolver(refused, settings));
    }
    return (Outcome.Solved<P>) outcome;
  }

  public Refusal refusal() {
    return new Refusal(reason, String.valueOf(getMessage()));
  }
}
