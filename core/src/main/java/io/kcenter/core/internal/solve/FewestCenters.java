package io.kcenter.core.internal.solve;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.carry.Carried;
import io.kcenter.core.internal.carry.Carry;
import io.kcenter.core.internal.carry.CountCarry;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.local.Repair;
import io.kcenter.core.internal.partial.CountSearch;
import io.kcenter.core.internal.partial.PartialSearch;
import io.kcenter.core.internal.proof.GapSearch;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.Arguments;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.RadiusCover;
import io.kcenter.core.internal.siting.SitingProblem;
import java.util.Set;

/**
 * Asks for few new centers that put the points within a radius.
 *
 * @param mostCenters a cover with more is given up as out of reach
 */
public record FewestCenters(double within, int mostCenters) implements FullCoverGoal {
  /** More centers than a net has points. */
  public static final int UNLIMITED = Integer.MAX_VALUE / 8;

  /** A cover that is going to be searched from may have this many times the centers allowed. */
  private static final int MOST_EXCESS = 2;

  public FewestCenters {
    // This makes 0.0 of -0.0.
    within += 0.0;
    mostCenters = Math.min(mostCenters, UNLIMITED);
  }

  @Override
  public void checkRanges() {
    Arguments.checkFinite("within", within);
    Arguments.checkNotNegative("mostCenters", mostCenters);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.WITHIN);
  }

  @Override
  public Double radius() {
    return within;
  }

  @Override
  public int reportedK(int newCenters) {
    return newCenters;
  }

  @Override
  public <P> Answer construct(SitingProblem<P> problem, Search search) {
    return RadiusCover.solve(
        problem, (search.method() == Method.GREEDY ? 1 : MOST_EXCESS) * mostCenters);
  }

  @Override
  public <P> Answer mend(SitingProblem<P> problem, Search search, Previous<P> previous) {
    return Repair.keepCover(
        problem,
        RadiusCover.solve(problem, MOST_EXCESS * mostCenters),
        previous.answer().clustering(),
        previous.since() != Previous.Since.MANY_UPDATES);
  }

  @Override
  public <P> Carried carry(
      SitingProblem<P> problem,
      Carry.Terms terms,
      Answer greedy,
      Clustering<P> previous,
      Memory<P> memory) {
    return new CountCarry<>(problem, terms, greedy, previous, memory).run();
  }

  @Override
  public double figure(Answer answer) {
    return answer.count();
  }

  @Override
  public boolean isWithin(Answer answer, double factor) {
    return answer.count() <= factor * answer.leastCenters();
  }

  @Override
  public <P> Answer improve(SitingProblem<P> problem, Answer start, double effort) {
    return Refinement.lowerCount(problem, start, effort);
  }

  @Override
  public <P> Answer prove(
      SitingProblem<P> problem, Answer start, double gap, double effort, SearchProgress progress) {
    return GapSearch.ofCount(problem, start, gap, effort, progress);
  }

  @Override
  public Answer conclude(SitingProblem<?> problem, Search search, Answer answer) {
    if (answer.count() > mostCenters) {
      throw RadiusCover.tooMany(problem, answer.leastCenters(), answer.cover().witnesses());
    }
    return answer;
  }

  @Override
  public <P> PartialSearch.Result<P> coverPartly(PartialSearch<P> search, Coverage coverage) {
    return CountSearch.solve(search, coverage.mostMissed(search.total()));
  }

  @Override
  public Promise promise(Problem<?> problem, Search search, Found<?> found) {
    return new Promise(
        found.newCenters(), 1 + requireNonNullElse(search.gap(), 0.0), found.leastCenters());
  }
}
