package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.Clustering;
import io.kcenter.core.Euclidean;
import io.kcenter.core.Greedy;
import io.kcenter.core.Outliers;
import io.kcenter.core.Refined;
import io.kcenter.core.internal.net.Net;
import io.kcenter.operators.internal.config.ResolvedQuestion;

/** Answers a question from a net. */
public final class Solvers {
  private Solvers() {}

  public static <P> Clustering<P> solve(Net<P> net, ResolvedQuestion question) {
    if (question.outliers() > 0) {
      return Outliers.solve(net, question.k(), question.outliers(), question.epsilon());
    }
    return switch (question.algorithm()) {
      case GREEDY -> Greedy.solve(net, question.k(), question.epsilon());
      case REFINED -> Refined.solve(net, question.k(), question.epsilon(), question.effort());
      case EUCLIDEAN -> euclidean(net, question);
      case FURTHEST -> throw new IllegalArgumentException("furthest gives no clustering");
    };
  }

  @SuppressWarnings("unchecked") // The metric was checked to be Euclidean, so P is double[].
  private static <P> Clustering<P> euclidean(Net<P> net, ResolvedQuestion question) {
    return (Clustering<P>)
        Euclidean.solve((Net<double[]>) net, question.k(), question.epsilon(), question.budget());
  }
}
