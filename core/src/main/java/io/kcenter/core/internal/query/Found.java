package io.kcenter.core.internal.query;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.PartialCover;
import io.kcenter.core.SiteProof;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search has found: a {@link Clustering}, but for the verdict on whether it keeps its
 * promise, which no search gives itself.
 */
public record Found<P>(
    List<Center<P>> centers,
    double radius,
    double lowerBound,
    List<String> witnesses,
    List<String> outliers,
    @Nullable SiteProof siteProof,
    @Nullable PartialCover partialCover) {

  public Found(
      List<Center<P>> centers,
      double radius,
      double lowerBound,
      List<String> witnesses,
      List<String> outliers,
      @Nullable SiteProof siteProof) {
    this(centers, radius, lowerBound, witnesses, outliers, siteProof, null);
  }

  public Found<P> withBounds(double bound, @Nullable PartialCover partial) {
    return new Found<>(centers, radius, bound, witnesses, outliers, siteProof, partial);
  }

  /** Returns the radius that k new centers at allowed sites cannot beat. */
  public double siteBound() {
    return partialCover != null
        ? partialCover.siteBound()
        : siteProof != null ? siteProof.siteBound() : lowerBound;
  }

  /** Returns the count that no cover within the radius that was asked for can beat. */
  public int leastCenters() {
    return partialCover != null
        ? partialCover.leastCenters()
        : requireNonNull(siteProof).leastCenters();
  }

  public int newCenters() {
    int count = 0;
    for (Center<P> center : centers) {
      count += center.fixed() ? 0 : 1;
    }
    return count;
  }
}
