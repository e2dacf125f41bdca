package io.kcenter.core.internal.carry;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * When a carried answer is searched again, and for how long.
 *
 * @param settled the least radius, or count, that the centers have had since the last search
 * @param age how far the answers since that search have gone towards the next
 * @param searches how many there have been
 * @param failures the full searches for a proof that have failed in a row
 * @param rest how far it is to the next such search, in the unit of the age
 */
public record Schedule(double settled, int age, int searches, int failures, int rest) {
  /** The length of a search from nothing. */
  static final int FULL_LENGTH = 32;

  /**
   * A snapshot ages an answer by this much. One that is renewed after single updates ages by 1 each
   * time.
   */
  private static final int SNAPSHOT = 10;

  private static final int MOST_AGE = 8 * SNAPSHOT;
  private static final int MOST_FAILURES = 5;

  /** Returns that of an answer that was solved afresh. */
  public static Schedule start(double figure) {
    return new Schedule(figure, 0, 0, 0, 0);
  }

  /** The operator and SQL both store it so. */
  public void write(DataOutput out) throws IOException {
    out.writeDouble(settled);
    for (int count : new int[] {age, searches, failures, rest}) {
      out.writeInt(count);
    }
  }

  public static Schedule read(DataInput in) throws IOException {
    return new Schedule(in.readDouble(), in.readInt(), in.readInt(), in.readInt(), in.readInt());
  }

  boolean isFailing() {
    return failures > 0;
  }

  boolean isDue() {
    return age + SNAPSHOT >= MOST_AGE;
  }

  /**
   * Returns the length of the next search: 2, 2, 2, 4, 2, 2, 2, 8 and so on. Short searches follow
   * the points, and the rare long ones leave a poor arrangement that those cannot.
   */
  int nextLength() {
    return Math.max(2, Integer.lowestOneBit((searches + 1) | FULL_LENGTH));
  }

  Schedule afterSearch(double figure) {
    return new Schedule(figure, 0, (searches + 1) & Integer.MAX_VALUE, failures, rest);
  }

  Schedule withoutSearch(double figure, boolean isRenewedOften) {
    return new Schedule(
        Math.min(settled, figure),
        Math.min(MOST_AGE, age + ageing(isRenewedOften)),
        searches,
        failures,
        rest);
  }

  /**
   * No effort closes every gap, so each failure doubles the wait before the effort is spent again.
   */
  Schedule afterProof(boolean isProven, boolean wasInFull, boolean isRenewedOften) {
    if (isProven) {
      return new Schedule(settled, age, searches, 0, 0);
    }
    return wasInFull
        ? new Schedule(
            settled,
            age,
            searches,
            Math.min(MOST_FAILURES, failures + 1),
            ((1 << failures) - 1) * SNAPSHOT)
        : new Schedule(
            settled, age, searches, failures, Math.max(0, rest - ageing(isRenewedOften)));
  }

  private static int ageing(boolean isRenewedOften) {
    return isRenewedOften ? 1 : SNAPSHOT;
  }
}
