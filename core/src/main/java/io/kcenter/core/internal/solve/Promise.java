package io.kcenter.core.internal.solve;

import io.kcenter.core.Furthest;
import org.jspecify.annotations.Nullable;

/**
 * The claim that an answer is within a factor of a bound that no answer can beat. Every {@code
 * proven} that a user sees is {@link #isKept}.
 *
 * @param reached the answer's own figure, such as its radius or its number of centers; for a figure
 *     that is to be large, it and the bound change places
 */
public record Promise(double reached, double factor, double bound) {

  /** Without points, every radius and every bound is 0. */
  public static final Promise OF_NO_POINTS = new Promise(0, 1, 0);

  /** That of a furthest neighbour; null stands for none, in a set without points. */
  public static Promise of(@Nullable Furthest<?> furthest, double epsilon) {
    return furthest == null
        ? OF_NO_POINTS
        : new Promise(furthest.radius(), 1 + epsilon, furthest.distance());
  }

  public boolean isKept() {
    return reached <= factor * bound;
  }
}
