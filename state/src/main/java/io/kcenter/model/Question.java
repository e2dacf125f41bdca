package io.kcenter.model;

import io.kcenter.core.Center;
import io.kcenter.core.internal.space.Points;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a query asks. A null setting takes the job's.
 *
 * @param k the most new centers allowed; giving it sets aside the job's {@code within}
 * @param epsilon the slack in the algorithm's promise
 * @param algorithm how to compute the answer; any but refined sets aside the job's {@code gap}
 * @param outliers how many points may be left out
 * @param effort how long {@link Algorithm#REFINED} searches
 * @param budget the steps that {@link Algorithm#EUCLIDEAN} may take
 * @param from the places that {@link Algorithm#FURTHEST} measures from
 * @param fixed centers that exist already; an empty list sets aside the job's
 * @param candidates the only places where new centers may stand
 * @param within asks for few centers that put every point within this radius, whatever k is
 * @param gap searches until the answer is proven this close to the best; it implies refined
 * @param cover the share of the demand that is enough, for k centers or within a radius; it implies
 *     a gap, 0.02 unless given
 * @param reach asks for the k centers with the most demand within this radius; it implies a gap too
 */
public record Question<P>(
    @Nullable Integer k,
    @Nullable Double epsilon,
    @Nullable Algorithm algorithm,
    @Nullable Integer outliers,
    @Nullable Integer effort,
    @Nullable Long budget,
    List<P> from,
    @Nullable List<Center<P>> fixed,
    @Nullable List<Center<P>> candidates,
    @Nullable Double within,
    @Nullable Double gap,
    @Nullable Double cover,
    @Nullable Double reach) {

  /** Copies the lists. */
  public Question {
    from = List.copyOf(from);
    fixed = fixed == null ? null : List.copyOf(fixed);
    candidates = candidates == null ? null : List.copyOf(candidates);
  }

  /** Leaves the share and the reach to the job. */
  public Question(
      @Nullable Integer k,
      @Nullable Double epsilon,
      @Nullable Algorithm algorithm,
      @Nullable Integer outliers,
      @Nullable Integer effort,
      @Nullable Long budget,
      List<P> from,
      @Nullable List<Center<P>> fixed,
      @Nullable List<Center<P>> candidates,
      @Nullable Double within,
      @Nullable Double gap) {
    this(
        k,
        epsilon,
        algorithm,
        outliers,
        effort,
        budget,
        from,
        fixed,
        candidates,
        within,
        gap,
        null,
        null);
  }

  /** Leaves fixed centers, candidates, the radius and the gap to the job. */
  public Question(
      @Nullable Integer k,
      @Nullable Double epsilon,
      @Nullable Algorithm algorithm,
      @Nullable Integer outliers,
      @Nullable Integer effort,
      @Nullable Long budget,
      List<P> from) {
    this(k, epsilon, algorithm, outliers, effort, budget, from, null, null, null, null);
  }

  /** Asks with all of the job's settings. */
  public static <P> Question<P> defaults() {
    return new Question<>(null, null, null, null, null, null, List.of());
  }

  /** Asks for k centers. */
  public static <P> Question<P> centers(int k) {
    return Question.<P>defaults().withK(k);
  }

  /** Asks for few centers that put every point within a radius. */
  public static <P> Question<P> within(double radius) {
    return Question.<P>defaults().withRadius(radius);
  }

  /** Asks for the point furthest from some places. */
  public static <P> Question<P> furthestFrom(List<P> places) {
    return new Question<>(null, null, Algorithm.FURTHEST, null, null, null, places);
  }

  /** Returns this question with another k. */
  public Question<P> withK(int value) {
    return new Question<>(
        value,
        epsilon,
        algorithm,
        outliers,
        effort,
        budget,
        from,
        fixed,
        candidates,
        within,
        gap,
        cover,
        reach);
  }

  /** Returns this question with another epsilon. */
  public Question<P> withEpsilon(double value) {
    return new Question<>(
        k,
        value,
        algorithm,
        outliers,
        effort,
        budget,
        from,
        fixed,
        candidates,
        within,
        gap,
        cover,
        reach);
  }

  /** Returns this question with another algorithm. */
  public Question<P> withAlgorithm(Algorithm value) {
    return new Question<>(
        k,
        epsilon,
        value,
        outliers,
        effort,
        budget,
        from,
        fixed,
        candidates,
        within,
        gap,
        cover,
        reach);
  }

  /** Returns this question with another number of outliers. */
  public Question<P> withOutliers(int value) {
    return new Question<>(
        k,
        epsilon,
        algorithm,
        value,
        effort,
        budget,
        from,
        fixed,
        candidates,
        within,
        gap,
        cover,
        reach);
  }

  /** Returns this question with another effort. */
  public Question<P> withEffort(int value) {
    return new Question<>(
        k,
        epsilon,
        algorithm,
        outliers,
        value,
        budget,
        from,
        fixed,
        candidates,
        within,
        gap,
        cover,
        reach);
  }

  /** Returns this question with another budget. */
  public Question<P> withBudget(long value) {
    return new Question<>(
        k,
        epsilon,
        algorithm,
        outliers,
        effort,
        value,
        from,
        fixed,
        candidates,
        within,
        gap,
        cover,
        reach);
  }

  /** Returns this question with other fixed centers. */
  public Question<P> withFixed(List<Center<P>> value) {
    return new Question<>(
        k,
        epsilon,
        algorithm,
        outliers,
        effort,
        budget,
        from,
        value,
        candidates,
        within,
        gap,
        cover,
        reach);
  }

  /** Returns this question with other candidates. */
  public Question<P> withCandidates(List<Center<P>> value) {
    return new Question<>(
        k, epsilon, algorithm, outliers, effort, budget, from, fixed, value, within, gap, cover,
        reach);
  }

  /** Returns this question with another radius to cover {@code within}. */
  public Question<P> withRadius(double value) {
    return new Question<>(
        k,
        epsilon,
        algorithm,
        outliers,
        effort,
        budget,
        from,
        fixed,
        candidates,
        value,
        gap,
        cover,
        reach);
  }

  /** Returns this question with another gap. */
  public Question<P> withGap(double value) {
    return new Question<>(
        k,
        epsilon,
        algorithm,
        outliers,
        effort,
        budget,
        from,
        fixed,
        candidates,
        within,
        value,
        cover,
        reach);
  }

  /** Returns this question for a share of the demand, such as 0.95. */
  public Question<P> withCover(double value) {
    return new Question<>(
        k,
        epsilon,
        algorithm,
        outliers,
        effort,
        budget,
        from,
        fixed,
        candidates,
        within,
        gap,
        value,
        reach);
  }

  /** Returns this question for the most demand within a radius. */
  public Question<P> withReach(double value) {
    return new Question<>(
        k,
        epsilon,
        algorithm,
        outliers,
        effort,
        budget,
        from,
        fixed,
        candidates,
        within,
        gap,
        cover,
        value);
  }

  private Object[] parts() {
    return new Object[] {
      Arrays.asList(
          k,
          epsilon,
          algorithm,
          outliers,
          effort,
          budget,
          fixed,
          candidates,
          within,
          gap,
          cover,
          reach),
      from.toArray()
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
    return "Question[k=%s, epsilon=%s, algorithm=%s, outliers=%s, effort=%s, budget=%s, from=%s, fixed=%s, candidates=%s, within=%s, gap=%s, cover=%s, reach=%s]"
        .formatted(
            k,
            epsilon,
            algorithm,
            outliers,
            effort,
            budget,
            from.stream().map(Points::text).toList(),
            fixed,
            candidates,
            within,
            gap,
            cover,
            reach);
  }
}
