package io.kcenter.formats.scalar;

/** How to read a date such as 01/02/2026. */
public enum DateOrder {
  DMY,
  MDY,
  /** Not known: a date is read only if it can mean one thing. */
  EITHER
}
