package io.kcenter.core.internal.solve;

import io.kcenter.core.internal.partial.PartialSearch;
import io.kcenter.core.internal.query.Found;
import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What makes one answer better than another. A goal gives the {@link Solver} its search, and says
 * what its answers promise. A search throws {@link Unreachable} where the points allow no answer.
 */
public interface Goal extends Serializable {

  /** Throws {@link IllegalArgumentException} for a value that is wrong whatever else is asked. */
  void checkRanges();

  /** Throws it for a problem that no points could answer. */
  default void checkAnswerable(Problem<?> problem) {}

  /** Returns what {@link Conflicts} has to know of this goal. */
  Set<Feature> features();

  /** Returns the most new centers that an answer may have. */
  int mostCenters();

  /** Returns the radius that is asked for, or null if the radius is to be made small. */
  @Nullable Double radius();

  /** Returns the k that an answer with so many new centers is reported, and bounded, for. */
  int reportedK(int newCenters);

  /** Searches for centers that need not cover all points. */
  <P> PartialSearch.Result<P> coverPartly(PartialSearch<P> search, Coverage coverage);

  /** Returns what is promised of the figures that were found. */
  Promise promise(Problem<?> problem, Search search, Found<?> found);
}
