package io.kcenter.core.internal.carry;

import io.kcenter.core.Center;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.siting.Answer;
import io.kcenter.core.internal.siting.Shares;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Weights;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a refined answer hands on to the next, beside its centers, witnesses and weights.
 *
 * @param weighted where the points of the site proof were, in its order; they may have gone since
 * @param shares the fractional cover that goes with that proof
 * @param rates of a partial cover: for some live points, the part of their demand that is their
 *     price
 */
public record Memory<P>(
    Schedule schedule, List<Center<P>> weighted, List<Share<P>> shares, List<Share<P>> rates) {

  /** One site's share of a center, or one point's rate. */
  public record Share<P>(Center<P> site, double value) {}

  public static <P> Memory<P> of(SitingProblem<P> problem, Answer answer, Schedule schedule) {
    Weights weights = answer.weights();
    if (weights == null) {
      return new Memory<>(schedule, List.of(), List.of(), List.of());
    }
    Shares shares = weights.shares();
    return new Memory<>(
        schedule,
        Cover.centers(problem.points, weights.slots()),
        IntStream.range(0, shares.sites().length)
            .mapToObj(i -> new Share<>(problem.centerAt(shares.sites()[i]), shares.values()[i]))
            .toList(),
        List.of());
  }
}
