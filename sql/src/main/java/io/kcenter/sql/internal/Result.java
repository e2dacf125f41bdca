package io.kcenter.sql.internal;

/**
 * What a call returns, and so which arguments it takes. A group without rows has nothing else to
 * tell it by.
 */
public enum Result {
  ANSWER,
  ANSWER_WITH_SITE_BOUND,
  CENTERS,
  COVER,
  REACH;

  /** Whether each row has a demand, between its point and the constants. */
  boolean weighsDemand() {
    return this == COVER || this == REACH;
  }
}
