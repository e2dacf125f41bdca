package io.kcenter.operators.internal.config;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Euclidean;
import io.kcenter.core.Refined;
import io.kcenter.core.internal.query.Arguments;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Question;
import java.io.Serializable;

/** A question with every setting filled in. */
public record ResolvedQuestion(
    int k, double epsilon, Algorithm algorithm, int outliers, int effort, long budget)
    implements Serializable {
  public static final ResolvedQuestion DEFAULT =
      new ResolvedQuestion(
          10, 0.1, Algorithm.GREEDY, 0, Refined.DEFAULT_EFFORT, Euclidean.DEFAULT_BUDGET);

  public ResolvedQuestion overriddenBy(Question<?> question) {
    return new ResolvedQuestion(
        requireNonNullElse(question.k(), k),
        requireNonNullElse(question.epsilon(), epsilon),
        requireNonNullElse(question.algorithm(), algorithm),
        requireNonNullElse(question.outliers(), outliers),
        requireNonNullElse(question.effort(), effort),
        requireNonNullElse(question.budget(), budget));
  }

  /** Throws {@link IllegalArgumentException} for a value that no job could take. */
  public void checkRanges() {
    Arguments.check(k, epsilon);
    Arguments.checkNotNegative("outliers", outliers);
    Arguments.checkNotNegative("effort", effort);
    Arguments.checkNotNegative("budget", budget);
  }
}
