package io.kcenter.core.internal.solve;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.carry.Carried;
import io.kcenter.core.internal.carry.Carry;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.SitingProblem;
import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What makes one answer better than another. A goal supplies each phase of the {@link Solver}, and
 * says what its answers promise. A phase throws {@link Unreachable} where the points allow no
 * answer.
 */
public interface Goal extends Serializable {

  /** Throws {@link IllegalArgumentException} for a value that is wrong whatever else is asked. */
  void checkRanges();

  /** Throws it for a problem that no points could answer. */
  default void checkAnswerable(Problem<?> problem) {}

  /** Returns what {@link Conflicts} has to know of this goal. */
  Set<Feature> features();

  /** Returns the most new centers that an answer may have. */
  int mostCenters();

  /** Returns the radius that is asked for, or null if the radius is to be made small. */
  @Nullable Double radius();

  /** Returns the k that an answer with so many new centers is reported, and bounded, for. */
  int reportedK(int newCenters);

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

  /** Returns what is promised of the figures that were found. */
  Promise promise(Problem<?> problem, Search search, Found<?> found);
}
