package io.kcenter.core.internal.query;

import io.kcenter.core.Center;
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
    @Nullable SiteProof siteProof) {

  public int newCenters() {
    int count = 0;
    for (Center<P> center : centers) {
      count += center.fixed() ? 0 : 1;
    }
    return count;
  }
}
