package io.kcenter.core.internal.proof;

/** Told how a search for a proof stands: by radius and site bound, or by count and least count. */
public interface SearchProgress {
  SearchProgress NONE = (reached, bound) -> {};

  void report(double reached, double bound);
}
