package io.kcenter.core.internal.solve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.PartialCover;
import io.kcenter.core.internal.partial.PartialSearch;
import io.kcenter.core.internal.partial.ReachSearch;
import io.kcenter.core.internal.query.Arguments;
import io.kcenter.core.internal.query.Found;
import java.util.Set;

/** Asks for k new centers with as much demand as possible within a reach. */
public record MostDemand(int k, double reach) implements Goal {
  public MostDemand {
    // This makes 0.0 of -0.0.
    reach += 0.0;
  }

  @Override
  public void checkRanges() {
    Arguments.checkNotNegative("k", k);
    Arguments.checkFinite("reach", reach);
  }

  @Override
  public void checkAnswerable(Problem<?> problem) {
    new LeastRadius(k).checkAnswerable(problem);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.REACH);
  }

  @Override
  public int mostCenters() {
    return k;
  }

  @Override
  public Double radius() {
    return reach;
  }

  @Override
  public int reportedK(int newCenters) {
    return k;
  }

  @Override
  public <P> PartialSearch.Result<P> coverPartly(PartialSearch<P> search, Coverage coverage) {
    return ReachSearch.solve(search);
  }

  @Override
  public Promise promise(Problem<?> problem, Search search, Found<?> found) {
    PartialCover partial = requireNonNull(found.partialCover());
    return new Promise(
        partial.mostCovered(), 1 + requireNonNullElse(search.gap(), 0.0), partial.covered());
  }
}
