package io.kcenter.core.internal.solve;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Metric;
import io.kcenter.core.PartialCover;
import io.kcenter.core.SiteProof;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.NearestPlace;
import io.kcenter.core.internal.space.Points;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The latest outcome for a changing set, which stands until an update breaks it. A point that
 * arrives breaks an answer if it lies beyond the radius, or is a better site than the proof allows.
 * One that departs breaks an answer or a refusal that rests on it. A move is both. Each check takes
 * time linear in k and the weights, and needs no net.
 */
public final class StandingAnswer<P> {
  private final Metric<P> metric;
  private final Problem<P> problem;
  private final Search search;
  private final @Nullable NumberedAnswer<P> answer;
  private final Outcome.@Nullable Refused<P> refusal;

  /** These are built when first needed, as many jobs never ask what breaks an answer. */
  private @Nullable Set<String> support;

  private @Nullable NearestPlace<P> places;
  private @Nullable NearestPlace<P> weighted;
  private long totalWeight;

  /**
   * @param answer the latest, if there has been one; beside a refusal it only hands on its centers
   *     and their numbers
   * @param refusal what has taken the place of an answer since, if anything
   */
  public StandingAnswer(
      Metric<P> metric,
      Problem<P> problem,
      Search search,
      @Nullable NumberedAnswer<P> answer,
      Outcome.@Nullable Refused<P> refusal) {
    this.metric = metric;
    this.problem = problem;
    this.search = search;
    this.answer = answer;
    this.refusal = refusal;
  }

  /** Returns what stands before the first outcome. Every update breaks it. */
  public static <P> StandingAnswer<P> none(Metric<P> metric, Problem<P> problem, Search search) {
    return new StandingAnswer<>(metric, problem, search, null, null);
  }

  public @Nullable NumberedAnswer<P> answer() {
    return answer;
  }

  public Outcome.@Nullable Refused<P> refusal() {
    return refusal;
  }

  /** Solves for the net as it is now, and returns what stands then. */
  public StandingAnswer<P> renewed(Net<P> net, Previous.Since since) {
    return renewed(net, since, 1);
  }

  /** The same with only a share of the search's effort. */
  public StandingAnswer<P> renewed(Net<P> net, Previous.Since since, double share) {
    Previous<P> previous = answer == null ? null : new Previous<>(answer.solved(), since);
    return followedBy(
        Solver.solve(net, problem, search.shortened(share), previous, SearchProgress.NONE));
  }

  public StandingAnswer<P> followedBy(Outcome<P> outcome) {
    if (outcome instanceof Outcome.Refused<P> refused) {
      return new StandingAnswer<>(metric, problem, search, answer, refused);
    }
    NumberedAnswer<P> numbered = NumberedAnswer.after(answer, (Outcome.Solved<P>) outcome, metric);
    StandingAnswer<P> next = new StandingAnswer<>(metric, problem, search, numbered, null);
    next.places = answer != null && answer.centers().equals(numbered.centers()) ? places : null;
    return next;
  }

  public boolean isBrokenByArrival(P point) {
    return isBrokenByArrival(point, null, Nodes.NONE);
  }

  /** The same for a point that a net holds in a slot, which on a sphere saves its trigonometry. */
  public boolean isBrokenByArrival(P point, @Nullable Net<P> net, int slot) {
    if (refusal != null) {
      return false;
    }
    if (answer == null || !answer.isComparableWith(point)) {
      return true;
    }
    // A partial cover says what it covers, which every point changes.
    if (answer.clustering().partialCover() != null || outweighsTheProof(answer.solved(), point)) {
      return true;
    }
    if (places == null) {
      places = new NearestPlace<>(metric, answer.centers().stream().map(Center::point).toList());
    }
    double radius = answer.clustering().radius();
    boolean isSurelyWithin =
        net == null ? places.isWithin(point, radius) : places.isWithin(net.space(), slot, radius);
    return !isSurelyWithin
        && metric.distance(point, answer.centers().get(places.to(point)).point()) > radius;
  }

  /**
   * Weights answer only for the sites that there were, and a new point is a new site. Plain
   * witnesses hold wherever a site is, and only a search for a gap finds other weights than those.
   */
  private boolean outweighsTheProof(Outcome.Solved<P> solved, P site) {
    SiteProof proof = solved.clustering().siteProof();
    Memory<P> memory = solved.memory();
    if (search.gap() == null
        || problem.sites().areCandidates()
        || proof == null
        || memory == null
        || memory.weighted().isEmpty()) {
      return false;
    }
    if (weighted == null) {
      weighted = new NearestPlace<>(metric, memory.weighted().stream().map(Center::point).toList());
      totalWeight = proof.weights().values().stream().mapToLong(Integer::longValue).sum();
    }
    long load =
        weighted
            .nearerThan(site, proof.siteBound())
            .mapToLong(i -> requireNonNull(proof.weights().get(memory.weighted().get(i).id())))
            .sum();
    return (proof.leastCenters() - 1) * load >= totalWeight;
  }

  public boolean isBrokenByDeparture(String id) {
    return support().isEmpty() || support().contains(id);
  }

  /**
   * Returns when the oldest point whose departure breaks it was inserted, or the largest long if
   * none is live.
   */
  public long oldestSupport(Net<P> net, Ages ages) {
    IntStream slots =
        support().isEmpty()
            ? IntStream.of(ages.oldest())
            : support().stream().mapToInt(net::slotOf);
    return slots
        .filter(slot -> slot != Nodes.NONE)
        .mapToLong(ages::time)
        .min()
        .orElse(Long.MAX_VALUE);
  }

  /**
   * Returns the live ids that it rests on. None stands for all: a bound without witnesses is about
   * every point, and an answer without live centers must still learn when the last point goes.
   */
  private Set<String> support() {
    if (support == null) {
      support = new HashSet<>();
      if (refusal != null) {
        support.addAll(refusal.blamed());
      } else if (answer != null && problem.coversAll()) {
        addCertificate(answer.clustering(), support);
      }
    }
    return support;
  }

  private void addCertificate(Clustering<P> clustering, Set<String> ids) {
    ids.addAll(clustering.witnesses());
    if (clustering.siteProof() != null) {
      ids.addAll(clustering.siteProof().weights().keySet());
    }
    for (Center<P> center : clustering.centers()) {
      if (!problem.sites().areCandidates() && !center.fixed() && center.id() != null) {
        ids.add(center.id());
      }
    }
  }

  /** Estimates the heap that it holds once its checks have been used. */
  public long heapBytes() {
    if (answer == null || answer.centers().isEmpty()) {
      return 0;
    }
    Clustering<P> clustering = answer.clustering();
    Memory<P> memory = answer.solved().memory();
    long places =
        (long) clustering.centers().size()
            + (memory == null
                ? 0
                : memory.weighted().size() + memory.shares().size() + memory.rates().size());
    PartialCover partial = clustering.partialCover();
    int weights = partial == null || partial.weights() == null ? 0 : partial.weights().size();
    return places * (300L + 16L * Points.dimension(clustering.centers().get(0).point()))
        + 100L * (clustering.outliers().size() + weights);
  }
}
