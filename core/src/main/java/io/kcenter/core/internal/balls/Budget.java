package io.kcenter.core.internal.balls;

/** The work that a search may do, in modelled nanoseconds, so that no clock shapes an answer. */
public final class Budget {
  private final double total;
  private double spent;
  private double turnStart;
  private double stopAt;

  public Budget(double total) {
    this.total = total;
    stopAt = total;
  }

  public void spend(double work) {
    spent += work;
  }

  public double total() {
    return total;
  }

  /** Starts a turn that may take this share of what is left. */
  public void startTurn(double share) {
    turnStart = spent;
    stopAt = spent + share * (total - spent);
  }

  /** Whether a search should pause at its next step. */
  public boolean isTurnOver() {
    return spent >= stopAt;
  }

  public double spent() {
    return spent;
  }

  public double shareSpent() {
    return isSpent() ? 1 : spent / total;
  }

  /** Returns 0 at the start of a turn, and 1 or more once it is over. */
  public double shareOfTurnSpent() {
    return isTurnOver() ? 1 : (spent - turnStart) / (stopAt - turnStart);
  }

  /** Whether a search should give up even a step that it has begun. */
  public boolean isSpent() {
    return spent >= total;
  }
}
