package io.kcenter.core.internal.solve;

import io.kcenter.core.internal.query.Arguments;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Problem} is searched, and so what its answer promises.
 *
 * @param epsilon the slack in the method's promise
 * @param effort how long {@link Method#REFINED} searches
 * @param budget the steps that {@link Method#EUCLIDEAN} may take
 * @param gap how close to the best the answer is to be proven, in place of the method's promise
 * @param steady whether the previous centers are kept for as long as the promise allows; a refined
 *     answer goes on from them either way
 * @param everyPrefix whether the first j of greedy's k centers keep its promise for j as well
 * @param mostWeights a partial cover with more weights is given without them
 */
public record Search(
    Method method,
    double epsilon,
    double effort,
    long budget,
    @Nullable Double gap,
    boolean steady,
    boolean everyPrefix,
    int mostWeights)
    implements Serializable {
  public static final double DEFAULT_EPSILON = 0.1;
  public static final int DEFAULT_EFFORT = 10;

  /** That of a partial cover. */
  public static final double DEFAULT_GAP = 0.02;

  public static final long DEFAULT_BUDGET = 2_000_000_000L;

  public static Search by(Method method, double epsilon) {
    return new Search(
        method, epsilon, DEFAULT_EFFORT, DEFAULT_BUDGET, null, false, false, Integer.MAX_VALUE);
  }

  public Search withEpsilon(double other) {
    return new Search(method, other, effort, budget, gap, steady, everyPrefix, mostWeights);
  }

  public Search withEffort(double other) {
    return new Search(method, epsilon, other, budget, gap, steady, everyPrefix, mostWeights);
  }

  public Search withBudget(long other) {
    return new Search(method, epsilon, effort, other, gap, steady, everyPrefix, mostWeights);
  }

  /** Returns a search with a share of this one's effort and budget. */
  public Search shortened(double share) {
    return withEffort(share * effort).withBudget(share == 1 ? budget : (long) (share * budget));
  }

  public Search withGap(double other) {
    return new Search(method, epsilon, effort, budget, other, steady, everyPrefix, mostWeights);
  }

  public Search withSteady(boolean other) {
    return new Search(method, epsilon, effort, budget, gap, other, everyPrefix, mostWeights);
  }

  public Search withEveryPrefix() {
    return new Search(method, epsilon, effort, budget, gap, steady, true, mostWeights);
  }

  public Search withMostWeights(int other) {
    return new Search(method, epsilon, effort, budget, gap, steady, everyPrefix, other);
  }

  /** Throws {@link IllegalArgumentException} for a value that no problem could be searched with. */
  public void checkRanges() {
    Arguments.checkEpsilon(epsilon);
    Arguments.checkNotNegative("effort", (long) effort);
    Arguments.checkNotNegative("budget", budget);
    Arguments.checkFinite("gap", gap == null ? 0 : gap);
  }
}
