package io.kcenter.core.internal.solve;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.carry.Carried;
import io.kcenter.core.internal.carry.Carry;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.carry.RadiusCarry;
import io.kcenter.core.internal.local.LocalRepair;
import io.kcenter.core.internal.local.Refinement;
import io.kcenter.core.internal.local.Repair;
import io.kcenter.core.internal.outliers.OutlierSearch;
import io.kcenter.core.internal.partial.PartialSearch;
import io.kcenter.core.internal.partial.RadiusSearch;
import io.kcenter.core.internal.proof.GapSearch;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.Arguments;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.GreedySiting;
import io.kcenter.core.internal.siting.SitingProblem;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks for k new centers with a small radius. */
public record LeastRadius(int k) implements FullCoverGoal {
  /** Where weights have proven less than this ratio, well-spread witnesses may prove more. */
  private static final double POOR = 1.15;

  @Override
  public void checkRanges() {
    Arguments.checkNotNegative("k", k);
  }

  @Override
  public void checkAnswerable(Problem<?> problem) {
    if (k == 0 && problem.fixed().isEmpty()) {
      throw new IllegalArgumentException(
          "k must be at least 1, not 0, unless there are fixed centers");
    }
  }

  @Override
  public Set<Feature> features() {
    return Set.of();
  }

  @Override
  public int mostCenters() {
    return k;
  }

  @Override
  public @Nullable Double radius() {
    return null;
  }

  @Override
  public int reportedK(int newCenters) {
    return k;
  }

  @Override
  public <P> Answer construct(SitingProblem<P> problem, Search search) {
    return GreedySiting.solve(problem, search.everyPrefix() && search.method() == Method.GREEDY);
  }

  @Override
  public <P> Answer mend(SitingProblem<P> problem, Search search, Previous<P> previous) {
    Clustering<P> before = previous.answer().clustering();
    boolean quick = previous.since() != Previous.Since.MANY_UPDATES;
    Answer local =
        quick
            ? LocalRepair.solve(problem, before, previous.since() == Previous.Since.COVERED_UPDATES)
            : null;
    return local != null
        ? local
        : Repair.keepCenters(problem, GreedySiting.solve(problem, false), before, quick);
  }

  @Override
  public <P> Carried carry(
      SitingProblem<P> problem,
      Carry.Terms terms,
      Answer greedy,
      Clustering<P> previous,
      Memory<P> memory) {
    return new RadiusCarry<>(problem, terms, greedy, previous, memory).run();
  }

  @Override
  public double figure(Answer answer) {
    return answer.cover().radius();
  }

  @Override
  public boolean isWithin(Answer answer, double factor) {
    return k == 0 || answer.cover().radius() <= factor * answer.siteBound();
  }

  @Override
  public <P> Answer improve(SitingProblem<P> problem, Answer start, double effort) {
    return Refinement.lowerRadius(problem, start, effort);
  }

  @Override
  public <P> Answer prove(
      SitingProblem<P> problem, Answer start, double gap, double effort, SearchProgress progress) {
    Answer answer = GapSearch.ofRadius(problem, start, gap, effort, progress);
    return isWithin(answer, Math.max(POOR, 1 + gap))
        ? answer
        : Refinement.withSpreadWitnesses(problem, answer, effort);
  }

  @Override
  public Answer conclude(SitingProblem<?> problem, Search search, Answer answer) {
    boolean showsSiteProof = problem.hasCandidates() || search.gap() != null;
    return new Answer(answer.cover(), showsSiteProof ? answer.bestWeights(k) : null);
  }

  @Override
  public <P> PartialSearch.Result<P> coverPartly(PartialSearch<P> search, Coverage coverage) {
    return RadiusSearch.solve(search, coverage.mostMissed(search.total()));
  }

  @Override
  public Promise promise(Problem<?> problem, Search search, Found<?> found) {
    boolean isAboutSites = problem.sites().areCandidates() || search.gap() != null;
    double bound = isAboutSites ? found.siteBound() : found.lowerBound();
    return new Promise(found.radius(), factor(problem, search), bound);
  }

  private static double factor(Problem<?> problem, Search search) {
    if (search.gap() != null) {
      return 1 + search.gap();
    }
    if (search.method() == Method.EUCLIDEAN) {
      return 1 + search.epsilon();
    }
    return problem.coverage().isAll()
        ? problem.sites().greedyFactor(search.epsilon())
        : OutlierSearch.factor(search.epsilon());
  }
}
