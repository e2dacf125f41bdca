package io.kcenter.core.internal;

import java.util.Locale;

/**
 * Why a record, or the snapshot that was due, is rejected. Users see the {@link #code}, so a
 * constant keeps its name for good. Public types carry the code as text, because a user's metric
 * may refuse a point under a code of its own.
 */
public enum Reason {
  MALFORMED,
  UNKNOWN_OP,
  BAD_FIELD,
  BAD_NUMBER,
  BAD_TIME,
  BAD_QUERY,
  MISSING_ID,
  MISSING_KEY,
  MISSING_POINT,
  MISSING_TIME,
  WRONG_DIMENSION,
  NOT_FINITE,
  OUT_OF_RANGE,
  ZERO_VECTOR,
  OFF_ROAD,
  BAD_DEMAND,
  LATE,
  FUTURE_TIME,
  UNKNOWN_SCHEMA,
  LOST_RECORDS,
  LIMIT,
  TOO_MANY_POINTS,
  OUT_OF_REACH,
  TOO_MANY_CENTERS,
  SUMMARY_TOO_LARGE,
  SUMMARY_TOO_COARSE,
  SNAPSHOT_TOO_LARGE;

  private final String code = name().toLowerCase(Locale.ROOT).replace('_', '-');

  /** Returns the text in a reject, such as {@code wrong-dimension}. */
  public String code() {
    return code;
  }
}
