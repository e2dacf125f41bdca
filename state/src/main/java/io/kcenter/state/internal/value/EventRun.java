package io.kcenter.state.internal.value;

import io.kcenter.core.internal.space.Points;
import io.kcenter.model.internal.EventOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Waiting events in time order, packed. As bytes they take a sixth of the heap that objects would,
 * which is what lets the hashmap backend hold millions.
 *
 * @param names the keys and sources, which the bytes refer to by number
 * @param packed the events; never changed
 * @param otherPoints the points that are no vectors, in order, left to their own serializer
 */
@SuppressWarnings("ArrayRecordComponent")
public record EventRun<P>(List<String> names, byte[] packed, List<P> otherPoints) {
  /**
   * How far a run has been applied.
   *
   * @param next the place in time of its next event
   * @param offset where that event's bytes start
   * @param otherPoints how many of the other points came before it
   */
  public record Cursor(EventOrder next, int offset, int otherPoints) {}

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EventRun<?> that
        && names.equals(that.names)
        && Arrays.equals(packed, that.packed)
        && Arrays.deepEquals(otherPoints.toArray(), that.otherPoints.toArray());
  }

  @Override
  public int hashCode() {
    return Points.hash(names, packed, otherPoints.toArray());
  }
}
