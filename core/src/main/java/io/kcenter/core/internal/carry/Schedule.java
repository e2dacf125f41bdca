package io.kcenter.core.internal.carry;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * When a carried answer is searched again, and for how long.
 *
 * @param settled the least radius, or count, that the centers have had since the last search
 * @param bound the highest lower bound since then
 * @param age how far the answers since then have gone towards the next search, which is due at 1
 * @param searches how many there have been
 * @param failures the full searches for a proof that have failed in a row
 * @param rest the snapshots to go before the next such search
 */
public record Schedule(
    double settled, double bound, double age, int searches, int failures, double rest) {
  /** The length of a search from nothing. */
  static final int FULL_LENGTH = 32;

  private static final int MOST_FAILURES = 5;

  /** Returns that of an answer that was solved afresh. */
  public static Schedule start(double figure, double lowerBound) {
    return new Schedule(figure, lowerBound, 0, 0, 0, 0);
  }

  /** The operator and SQL both store it so. */
  public void write(DataOutput out) throws IOException {
    out.writeDouble(settled);
    out.writeDouble(bound);
    out.writeDouble(age);
    out.writeInt(searches);
    out.writeInt(failures);
    out.writeDouble(rest);
  }

  public static Schedule read(DataInput in) throws IOException {
    return new Schedule(
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readInt(),
        in.readInt(),
        in.readDouble());
  }

  public boolean isFailing() {
    return failures > 0;
  }

  /**
   * Returns the length of the next search: 2, 2, 2, 4, 2, 2, 2, 8 and so on. Short searches follow
   * the points, and the rare long ones leave a poor arrangement that those cannot.
   */
  int nextLength() {
    return Math.max(2, Integer.lowestOneBit((searches + 1) | FULL_LENGTH));
  }

  public Schedule afterSearch(double figure, double lowerBound) {
    return new Schedule(figure, lowerBound, 0, (searches + 1) & Integer.MAX_VALUE, failures, rest);
  }

  Schedule withoutSearch(double figure, double lowerBound, double ageing) {
    return new Schedule(
        Math.min(settled, figure),
        Math.max(bound, lowerBound),
        Math.min(1, age + ageing),
        searches,
        failures,
        rest);
  }

  /**
   * No effort closes every gap, so each failure doubles the wait before the effort is spent again.
   */
  public Schedule afterProof(boolean isProven, boolean wasInFull, double snapshots) {
    if (isProven) {
      return new Schedule(settled, bound, age, searches, 0, 0);
    }
    return wasInFull
        ? new Schedule(
            settled,
            bound,
            age,
            searches,
            Math.min(MOST_FAILURES, failures + 1),
            (1 << failures) - 1)
        : new Schedule(settled, bound, age, searches, failures, Math.max(0, rest - snapshots));
  }
}
