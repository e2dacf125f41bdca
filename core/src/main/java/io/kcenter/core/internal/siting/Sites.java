package io.kcenter.core.internal.siting;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Center;
import io.kcenter.core.internal.net.Net;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where new centers may stand: at the live points, or at candidates. It keeps the net of the
 * candidates from one answer to the next, so like a net it is for one thread.
 */
public final class Sites<P> implements Serializable {
  private static final long serialVersionUID = 1L;

  @SuppressWarnings("serial") // A job checks that its candidates can be serialized.
  private final @Nullable List<Center<P>> candidates;

  private transient @Nullable Net<P> net;

  private Sites(@Nullable List<Center<P>> candidates) {
    this.candidates = candidates;
  }

  public static <P> Sites<P> livePoints() {
    return new Sites<>(null);
  }

  public static <P> Sites<P> at(List<Center<P>> candidates) {
    return new Sites<>(
        candidates.stream().map(place -> new Center<>(place.id(), place.point())).toList());
  }

  public boolean areCandidates() {
    return candidates != null;
  }

  /**
   * Returns the factor on {@link Answer#siteBound} that greedy keeps the radius of k centers to.
   */
  public double greedyFactor(double epsilon) {
    return (areCandidates() ? 3 : 2) + epsilon;
  }

  /** Returns the candidates, or none where the sites are the live points. */
  public List<Center<P>> candidates() {
    return requireNonNullElse(candidates, List.of());
  }

  /**
   * Returns the net of the sites. Candidates may lack ids or share them, so theirs are their
   * positions.
   */
  Net<P> netFor(Net<P> points) {
    if (candidates == null) {
      return points;
    }
    if (net == null || !net.metric().equals(points.metric())) {
      Net<P> filled = new Net<>(points.metric());
      candidates.forEach(place -> filled.put(Integer.toString(filled.size()), place.point()));
      net = filled;
    }

    return net;
  }

  /** Returns the center that stands at a slot of that net. */
  Center<P> centerAt(Net<P> sites, int slot) {
    return candidates == null
        ? new Center<>(sites.id(slot), sites.point(slot))
        : candidates.get(Integer.parseInt(sites.id(slot)));
  }
}
