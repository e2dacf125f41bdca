package io.kcenter.core.internal.solve;

/** How centers are chosen. SQL state holds these names. */
public enum Method {
  GREEDY,
  REFINED,
  EUCLIDEAN
}
