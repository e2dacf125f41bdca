package io.kcenter.core.internal.solve;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.PartialCover;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.outliers.OutlierSearch;
import io.kcenter.core.internal.partial.PartialSearch;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.siting.SitingProblem;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Solver}'s way for a problem that may leave some of the points out. */
final class PartialPhases {
  private PartialPhases() {}

  /** The previous answer's centers must have the dimension of the points. */
  static <P> Outcome<P> solve(
      SitingProblem<P> siting,
      Problem<P> problem,
      Search search,
      Outcome.@Nullable Solved<P> previous,
      SearchProgress progress) {
    int outliers = problem.coverage().outliers();
    // Refined starts from greedy wherever that has an answer, and so keeps its promise.
    Outcome.Solved<P> greedy =
        outliers > 0 && !siting.isWithin() && !siting.hasCandidates() && siting.fixed.isEmpty()
            ? Solver.judge(
                problem,
                search,
                OutlierSearch.solve(siting.points, siting.k(), outliers, search.epsilon()),
                Method.GREEDY,
                null)
            : null;
    if (greedy != null
        && (search.method() == Method.GREEDY || (search.effort() == 0 && search.gap() == null))) {
      return greedy;
    }
    if (siting.points.size() == 0) {
      return Solver.judge(problem, search, withoutPoints(siting), Method.REFINED, null);
    }
    List<PartialSearch.Start<P>> starts =
        Stream.of(previous, greedy)
            .filter(Objects::nonNull)
            .map(start -> new PartialSearch.Start<>(start.clustering(), start.memory()))
            .toList();
    PartialSearch.Terms terms =
        new PartialSearch.Terms(
            search.effort(),
            requireNonNullElse(search.gap(), Search.DEFAULT_GAP),
            outliers > 0,
            search.mostWeights());
    PartialSearch.Result<P> result =
        problem
            .goal()
            .coverPartly(new PartialSearch<>(siting, terms, starts, progress), problem.coverage());
    Found<P> found = result.found();
    // A center anywhere can move to a live point in its ball, which at most doubles the radius.
    double lowerBound =
        siting.isWithin() || siting.hasCandidates() ? 0 : found.siteBound() / 2 / Scales.OUTWARD;
    // Outliers without this proof stand while points arrive within the radius, which SQL counts on.
    boolean showsProof = greedy == null || search.gap() != null || search.mostWeights() > 0;
    return Solver.judge(
        problem,
        search,
        found.withBounds(
            Math.max(lowerBound, greedy == null ? 0 : greedy.clustering().lowerBound()),
            showsProof ? found.partialCover() : null),
        Method.REFINED,
        result.memory());
  }

  private static <P> Found<P> withoutPoints(SitingProblem<P> siting) {
    PartialCover nothing = new PartialCover(0, 0, 0, 0, 0, Map.of(), 1);
    return new Found<>(siting.centers(new int[0]), 0, 0, List.of(), List.of(), null, nothing);
  }
}
