package io.kcenter.operators.internal.config;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Center;
import io.kcenter.core.Euclidean;
import io.kcenter.core.Refined;
import io.kcenter.core.Siting;
import io.kcenter.core.internal.query.Arguments;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Question;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A question with every setting filled in; null stands for no candidates, radius or gap. */
public record ResolvedQuestion<P>(
    int k,
    double epsilon,
    Algorithm algorithm,
    int outliers,
    int effort,
    long budget,
    List<Center<P>> fixed,
    @Nullable List<Center<P>> candidates,
    @Nullable Double within,
    @Nullable Double gap)
    implements Serializable {

  public static <P> ResolvedQuestion<P> defaults() {
    return new ResolvedQuestion<>(
        10,
        0.1,
        Algorithm.GREEDY,
        0,
        Refined.DEFAULT_EFFORT,
        Euclidean.DEFAULT_BUDGET,
        List.of(),
        null,
        null,
        null);
  }

  /** A setting that the question names sets aside those here that would contradict it. */
  public ResolvedQuestion<P> overriddenBy(Question<P> question) {
    Algorithm named = question.algorithm();
    ResolvedQuestion<P> siting = named == Algorithm.FURTHEST ? defaults() : this;
    Double newGap =
        question.gap() != null || (named != null && named != Algorithm.REFINED)
            ? question.gap()
            : gap;
    return new ResolvedQuestion<>(
        requireNonNullElse(question.k(), k),
        requireNonNullElse(question.epsilon(), epsilon),
        requireNonNullElse(named, newGap != null ? Algorithm.REFINED : algorithm),
        requireNonNullElse(question.outliers(), outliers),
        requireNonNullElse(question.effort(), effort),
        requireNonNullElse(question.budget(), budget),
        requireNonNullElse(question.fixed(), siting.fixed),
        question.candidates() != null ? question.candidates() : siting.candidates,
        question.within() != null || question.k() != null ? question.within() : siting.within,
        newGap);
  }

  /** Throws {@link IllegalArgumentException} for a value that no job could take. */
  public void checkRanges() {
    Arguments.checkNotNegative("k", k);
    Arguments.checkEpsilon(epsilon);
    Arguments.checkNotNegative("outliers", outliers);
    Arguments.checkNotNegative("effort", effort);
    Arguments.checkNotNegative("budget", budget);
    Arguments.checkFinite("within", requireNonNullElse(within, 0.0));
    Arguments.checkFinite("gap", requireNonNullElse(gap, 0.0));
    if (candidates != null && candidates.isEmpty()) {
      throw new IllegalArgumentException("candidates must name at least one place");
    }
  }

  /** Returns the fixed centers, then the candidates. */
  public Stream<P> places() {
    return Stream.concat(fixed.stream(), Stream.ofNullable(candidates).flatMap(List::stream))
        .map(Center::point);
  }

  /** Whether it asks more than for k centers among the live points. */
  public boolean hasSiting() {
    return !fixed.isEmpty() || candidates != null || within != null;
  }

  /** Within a radius, only the given number limits the centers. */
  public Siting<P> siting(int mostCenters) {
    Siting<P> siting =
        (within == null ? Siting.<P>centers(k) : Siting.<P>within(within, mostCenters))
            .withFixed(fixed);
    return candidates == null ? siting : siting.withCandidates(candidates);
  }
}
