package io.kcenter.core.internal.net;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.internal.Reason;
import java.util.Arrays;

/** The demand of each entry. It takes no memory for as long as every demand is 1. */
public final class Demands {
  /** That of a point that is given none. */
  public static final double ONE = 1;

  /** The sum over any net stays finite. */
  public static final double LARGEST = 1e290;

  private static final double[] ALL_ONE = {};

  private double[] byEntry = ALL_ONE;
  private int otherThanOne;

  Demands() {}

  public static boolean isLegal(double demand) {
    return demand >= 0 && demand <= LARGEST;
  }

  /** Throws {@link InvalidPointException} for a demand that no point may have. */
  public static void check(double demand) {
    if (!isLegal(demand)) {
      throw new InvalidPointException(
          Reason.BAD_DEMAND.code(), "the demand is " + demand + "; it must be from 0 to 1e290");
    }
  }

  double of(int entry) {
    return entry < byEntry.length ? byEntry[entry] : ONE;
  }

  /** An entry that is freed must be set to 1. */
  void set(int entry, double demand) {
    double before = of(entry);
    if (demand == before) {
      return;
    }
    if (entry >= byEntry.length) {
      int known = byEntry.length;
      byEntry = Arrays.copyOf(byEntry, Chunks.grown(entry));
      Arrays.fill(byEntry, known, byEntry.length, ONE);
    }
    // This makes 0.0 of -0.0.
    byEntry[entry] = demand + 0.0;
    otherThanOne += (demand == ONE ? 0 : 1) - (before == ONE ? 0 : 1);
  }

  boolean areAllOne() {
    return otherThanOne == 0;
  }

  long heapBytes() {
    return 8L * byEntry.length;
  }
}
