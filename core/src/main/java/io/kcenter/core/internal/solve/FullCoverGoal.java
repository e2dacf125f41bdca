package io.kcenter.core.internal.solve;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.carry.Carried;
import io.kcenter.core.internal.carry.Carry;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;

/**
 * A goal that can also be asked of all the points, and then supplies each phase of the {@link
 * Solver}.
 */
public interface FullCoverGoal extends Goal {

  /** Returns a first answer, at greedy's speed. */
  <P> Answer construct(SitingProblem<P> problem, Search search);

  /**
   * Returns an answer with greedy's promise that keeps as many of the previous centers as it can.
   */
  <P> Answer mend(SitingProblem<P> problem, Search search, Previous<P> previous);

  /**
   * Returns a refined answer that goes on from the previous one, beside greedy's for the same
   * points.
   */
  <P> Carried carry(
      SitingProblem<P> problem,
      Carry.Terms terms,
      Answer greedy,
      Clustering<P> previous,
      Memory<P> memory);

  /** Returns the figure of an answer that this goal makes small. */
  double figure(Answer answer);

  /** Whether an answer's own bounds show that nothing beats it by more than a factor. */
  boolean isWithin(Answer answer, double factor);

  /** Searches for better centers until the effort is spent. */
  <P> Answer improve(SitingProblem<P> problem, Answer start, double effort);

  /** Searches for better centers and a better bound, until they are within a gap. */
  <P> Answer prove(
      SitingProblem<P> problem, Answer start, double gap, double effort, SearchProgress progress);

  /** Returns the last phase's answer with the proof that is to be shown. */
  Answer conclude(SitingProblem<?> problem, Search search, Answer answer);
}
