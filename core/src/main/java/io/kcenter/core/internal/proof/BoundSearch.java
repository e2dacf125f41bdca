package io.kcenter.core.internal.proof;

import io.kcenter.core.internal.siting.Weights;

/** Strengthens a site proof, a round at a time. */
interface BoundSearch {
  Weights best();

  /** Whether the best centers so far are within the gap of that proof. */
  boolean isWithinGap();

  void report(SearchProgress progress);

  /** Returns false if there is nothing more to gain, at least until the centers improve. */
  boolean advance();
}
