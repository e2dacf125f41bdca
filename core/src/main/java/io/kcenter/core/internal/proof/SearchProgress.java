package io.kcenter.core.internal.proof;

/**
 * Told how a search for a proof stands: by radius and site bound, by count and least count, or by
 * the demand covered and the most that can be.
 */
public interface SearchProgress {
  SearchProgress NONE = (reached, bound) -> {};

  void report(double reached, double bound);
}
