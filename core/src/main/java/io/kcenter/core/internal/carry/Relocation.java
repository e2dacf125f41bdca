package io.kcenter.core.internal.carry;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.SiteProof;
import io.kcenter.core.internal.local.Survivors;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.query.RangeSearch;
import io.kcenter.core.internal.siting.Shares;
import io.kcenter.core.internal.siting.SitingProblem;
import io.kcenter.core.internal.siting.Weights;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Puts the parts of an earlier answer on the points and sites that there are now. */
public final class Relocation {
  private Relocation() {}

  /**
   * Returns the sites at, or else nearest to, the earlier new centers; only one of any that now
   * coincide.
   */
  public static <P> int[] centers(SitingProblem<P> problem, Clustering<P> previous) {
    return Survivors.useful(
        problem,
        previous.centers().stream()
            .filter(center -> !center.fixed())
            .mapToInt(center -> site(problem, center)));
  }

  public static <P> int site(SitingProblem<P> problem, Center<P> was) {
    return problem.hasCandidates()
        ? RangeSearch.nearest(problem.sites, was.point())
        : point(problem.points, was);
  }

  /** A hub is a place, so it does not follow its point when that moves. */
  public static <P> int point(Net<P> net, Center<P> was) {
    int slot = net.slotOf(requireNonNull(was.id()));
    return slot != Nodes.NONE && Objects.deepEquals(net.point(slot), was.point())
        ? slot
        : RangeSearch.nearest(net, was.point());
  }

  /** Returns the earlier weights, which prove nothing until they are checked. */
  static <P> Weights weights(SitingProblem<P> problem, SiteProof proof, Memory<P> memory) {
    Map<Integer, Integer> weights = new LinkedHashMap<>();
    for (Center<P> weighted : memory.weighted()) {
      weights.merge(
          point(problem.points, weighted),
          requireNonNull(proof.weights().get(weighted.id())),
          Integer::sum);
    }
    Map<Integer, Double> shares = new LinkedHashMap<>();
    memory
        .shares()
        .forEach(share -> shares.merge(site(problem, share.site()), share.value(), Double::sum));
    return new Weights(
        ints(weights.keySet()),
        ints(weights.values()),
        0,
        0,
        new Shares(
            ints(shares.keySet()),
            shares.values().stream().mapToDouble(Double::doubleValue).toArray()));
  }

  private static int[] ints(Collection<Integer> values) {
    return values.stream().mapToInt(Integer::intValue).toArray();
  }
}
