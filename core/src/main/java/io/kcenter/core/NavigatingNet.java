package io.kcenter.core;

import io.kcenter.core.internal.net.Net;
import java.util.Optional;

/**
 * A changing set of named points, indexed for furthest-neighbour and k-center queries (Krauthgamer
 * and Lee's navigating net, with thin scale lists).
 *
 * <p>Neither k, epsilon nor any bound on distances is needed in advance. Memory is linear. In low
 * dimension an update takes time logarithmic in the spread of the points; in any dimension a search
 * is capped at a constant number of distances. The same updates always give the same answers.
 *
 * <p>A net is not thread-safe, even for queries. Get one from {@link #over}; the solvers accept no
 * other implementation.
 *
 * @param <P> the point type
 */
public interface NavigatingNet<P> {

  /** Returns an empty net. */
  static <P> NavigatingNet<P> over(Metric<P> metric) {
    return new Net<>(metric);
  }

  /**
   * Inserts a point, or moves it if the id is live. The built-in metrics copy the coordinates;
   * under any other metric the net keeps the object, which must not change afterwards.
   *
   * @throws InvalidPointException if the metric refuses the point, or its dimension is not that of
   *     the live points
   */
  void put(String id, P point);

  /**
   * Like {@link #put(String, Object)}, which gives a point the demand 1, with another demand, such
   * as its number of people. Only a {@link Siting} with a share or a reach looks at it.
   *
   * @throws InvalidPointException also if the demand is not from 0 to 1e290
   */
  default void put(String id, P point, double demand) {
    throw new UnsupportedOperationException("the net must come from NavigatingNet.over");
  }

  /** Deletes a point, and returns whether the id was live. */
  boolean remove(String id);

  /** Returns the point of a live id. */
  Optional<P> get(String id);

  /** Returns the number of live ids. */
  int size();

  /** Returns the metric that this net was created with. */
  Metric<P> metric();
}
