package io.kcenter.operators.internal.config;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.query.Arguments;
import io.kcenter.core.internal.siting.Sites;
import io.kcenter.core.internal.solve.Coverage;
import io.kcenter.core.internal.solve.FewestCenters;
import io.kcenter.core.internal.solve.LeastRadius;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.MostDemand;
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
 * @param within as it was given, or null; beside a reach it is refused
 * @param mostCenters the job's limit on the centers of a goal that chooses their number
 */
public record ResolvedQuestion<P>(
    Algorithm algorithm,
    int k,
    @Nullable Double within,
    @Nullable Double reach,
    int mostCenters,
    Problem<P> problem,
    Search search)
    implements Serializable {
  private static final int DEFAULT_K = 10;

  /** More would outgrow a Kafka record, and a key's state. */
  private static final int MOST_WEIGHTS = 20_000;

  public static <P> ResolvedQuestion<P> defaults(int mostCenters) {
    return new ResolvedQuestion<>(
        Algorithm.GREEDY,
        DEFAULT_K,
        null,
        null,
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
    boolean mayRefine = named == null || named == Algorithm.REFINED;
    boolean isFurthest = named == Algorithm.FURTHEST;
    boolean namesCoverage =
        question.cover() != null || question.outliers() != null || question.reach() != null;
    Double newWithin =
        either(
            question.within(),
            within,
            !isFurthest && question.k() == null && question.reach() == null);
    Double newReach =
        either(question.reach(), reach, mayRefine && !namesCoverage && question.within() == null);
    Double share =
        either(question.cover(), problem.coverage().share(), mayRefine && !namesCoverage);
    Double gap =
        either(
            either(question.gap(), search.gap(), mayRefine),
            Search.DEFAULT_GAP,
            share != null || newReach != null);
    int count = requireNonNullElse(question.k(), k);
    Problem<P> kept = isFurthest ? Problem.of(problem.goal()) : problem;
    Algorithm chosen = requireNonNullElse(named, gap != null ? Algorithm.REFINED : algorithm);
    return new ResolvedQuestion<>(
        chosen,
        count,
        newWithin,
        newReach,
        mostCenters,
        new Problem<>(
            newReach != null
                ? new MostDemand(count, newReach)
                : newWithin != null
                    ? new FewestCenters(newWithin, mostCenters)
                    : new LeastRadius(count),
            question.candidates() == null ? kept.sites() : Sites.at(question.candidates()),
            requireNonNullElse(question.fixed(), kept.fixed()),
            new Coverage(
                requireNonNullElse(
                    question.outliers(), namesCoverage ? 0 : problem.coverage().outliers()),
                share)),
        new Search(
            chosen == Algorithm.FURTHEST ? Method.GREEDY : Method.valueOf(chosen.name()),
            requireNonNullElse(question.epsilon(), search.epsilon()),
            question.effort() == null ? search.effort() : question.effort(),
            requireNonNullElse(question.budget(), search.budget()),
            gap,
            false,
            false,
            MOST_WEIGHTS));
  }

  private static @Nullable Double either(
      @Nullable Double named, @Nullable Double otherwise, boolean isKept) {
    return named != null || !isKept ? named : otherwise;
  }

  /** Whether it asks for the furthest point, and so for no centers. */
  public boolean isFurthest() {
    return algorithm == Algorithm.FURTHEST;
  }
}
