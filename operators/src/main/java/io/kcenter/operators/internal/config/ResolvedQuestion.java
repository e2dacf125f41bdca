package io.kcenter.operators.internal.config;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.query.Arguments;
import io.kcenter.core.internal.siting.Sites;
import io.kcenter.core.internal.solve.Coverage;
import io.kcenter.core.internal.solve.FewestCenters;
import io.kcenter.core.internal.solve.Goal;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Question;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A question with every setting filled in. This is the one place where the fields that users name
 * become the solver's problem and search.
 *
 * @param k as it was given, whether or not the goal uses it
 * @param mostCenters the job's limit on the centers of a goal that chooses their number
 */
public record ResolvedQuestion<P>(
    Algorithm algorithm, int k, int mostCenters, Problem<P> problem, Search search)
    implements Serializable {
  private static final int DEFAULT_K = 10;

  public static <P> ResolvedQuestion<P> defaults(int mostCenters) {
    return new ResolvedQuestion<>(
        Algorithm.GREEDY,
        DEFAULT_K,
        mostCenters,
        Problem.of(new LeastRadius(DEFAULT_K)),
        Search.by(Method.GREEDY, Search.DEFAULT_EPSILON));
  }

  /** Throws {@link IllegalArgumentException} for a value that no job could take. */
  public static <P> void checkRanges(Question<P> question) {
    ResolvedQuestion.<P>defaults(FewestCenters.UNLIMITED).overriddenBy(question).checkRanges();
  }

  public void checkRanges() {
    Arguments.checkNotNegative("k", k);
    problem.checkRanges();
    search.checkRanges();
  }

  /** A setting that the question names sets aside those here that would contradict it. */
  public ResolvedQuestion<P> overriddenBy(Question<P> question) {
    Algorithm named = question.algorithm();
    Problem<P> kept = named == Algorithm.FURTHEST ? Problem.of(new LeastRadius(k)) : problem;
    Double gap =
        question.gap() != null || (named != null && named != Algorithm.REFINED)
            ? question.gap()
            : search.gap();
    Algorithm chosen = requireNonNullElse(named, gap != null ? Algorithm.REFINED : algorithm);
    return new ResolvedQuestion<>(
        chosen,
        requireNonNullElse(question.k(), k),
        mostCenters,
        new Problem<>(
            requireNonNullElse(goalOf(question), kept.goal()),
            question.candidates() == null ? kept.sites() : Sites.at(question.candidates()),
            requireNonNullElse(question.fixed(), kept.fixed()),
            question.outliers() == null ? problem.coverage() : new Coverage(question.outliers())),
        new Search(
            chosen == Algorithm.FURTHEST ? Method.GREEDY : Method.valueOf(chosen.name()),
            requireNonNullElse(question.epsilon(), search.epsilon()),
            question.effort() == null ? search.effort() : question.effort(),
            requireNonNullElse(question.budget(), search.budget()),
            gap,
            false,
            false));
  }

  /** Returns the goal that a question names, or null. */
  private @Nullable Goal goalOf(Question<P> question) {
    if (question.within() != null) {
      return new FewestCenters(question.within(), mostCenters);
    }
    return question.k() == null ? null : new LeastRadius(question.k());
  }

  /** Whether it asks for the furthest point, and so for no centers. */
  public boolean isFurthest() {
    return algorithm == Algorithm.FURTHEST;
  }
}
