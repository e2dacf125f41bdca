package io.kcenter.core;

import io.kcenter.core.internal.space.Points;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The center of one cluster.
 *
 * @param id that of the live point, candidate or fixed center that stands here, if it has one
 * @param point where it is
 * @param fixed whether it existed already, rather than being chosen
 */
public record Center<P>(@Nullable String id, P point, boolean fixed) implements Serializable {
  /** Creates a center that is not fixed. */
  public Center(@Nullable String id, P point) {
    this(id, point, false);
  }

  /** Returns a place without an id. */
  public static <P> Center<P> at(P point) {
    return new Center<>(null, point);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Center<?> that
        && Objects.equals(id, that.id)
        && Objects.deepEquals(point, that.point)
        && fixed == that.fixed;
  }

  @Override
  public int hashCode() {
    return Points.hash(id, point);
  }

  @Override
  public String toString() {
    return (id == null ? "" : id + " at ") + Points.text(point) + (fixed ? " (fixed)" : "");
  }
}
