package io.kcenter.model;

import io.kcenter.core.internal.space.Points;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a query asks. A null setting takes the job's.
 *
 * @param k the most centers allowed
 * @param epsilon the slack in the algorithm's promise
 * @param algorithm how to compute the answer
 * @param outliers how many points may be left out
 * @param effort how long {@link Algorithm#REFINED} searches
 * @param budget the steps that {@link Algorithm#EUCLIDEAN} may take
 * @param from the places that {@link Algorithm#FURTHEST} measures from
 */
public record Question<P>(
    @Nullable Integer k,
    @Nullable Double epsilon,
    @Nullable Algorithm algorithm,
    @Nullable Integer outliers,
    @Nullable Integer effort,
    @Nullable Long budget,
    List<P> from) {

  /** Copies the list. */
  public Question {
    from = List.copyOf(from);
  }

  /** Asks with all of the job's settings. */
  public static <P> Question<P> defaults() {
    return new Question<>(null, null, null, null, null, null, List.of());
  }

  /** Asks for k centers. */
  public static <P> Question<P> centers(int k) {
    return new Question<>(k, null, null, null, null, null, List.of());
  }

  /** Asks for the point furthest from some places. */
  public static <P> Question<P> furthestFrom(List<P> places) {
    return new Question<>(null, null, Algorithm.FURTHEST, null, null, null, places);
  }

  /** Returns this question with another epsilon. */
  public Question<P> withEpsilon(double value) {
    return new Question<>(k, value, algorithm, outliers, effort, budget, from);
  }

  /** Returns this question with another algorithm. */
  public Question<P> withAlgorithm(Algorithm value) {
    return new Question<>(k, epsilon, value, outliers, effort, budget, from);
  }

  /** Returns this question with another number of outliers. */
  public Question<P> withOutliers(int value) {
    return new Question<>(k, epsilon, algorithm, value, effort, budget, from);
  }

  /** Returns this question with another effort. */
  public Question<P> withEffort(int value) {
    return new Question<>(k, epsilon, algorithm, outliers, value, budget, from);
  }

  /** Returns this question with another budget. */
  public Question<P> withBudget(long value) {
    return new Question<>(k, epsilon, algorithm, outliers, effort, value, from);
  }

  private Object[] parts() {
    return new Object[] {
      Arrays.asList(k, epsilon, algorithm, outliers, effort, budget), from.toArray()
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Question<?> that && Arrays.deepEquals(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(parts());
  }

  @Override
  public String toString() {
    return "Question[k=%s, epsilon=%s, algorithm=%s, outliers=%s, effort=%s, budget=%s, from=%s]"
        .formatted(
            k,
            epsilon,
            algorithm,
            outliers,
            effort,
            budget,
            from.stream().map(Points::text).toList());
  }
}
