package io.kcenter.core.internal.siting;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.internal.query.Cover;
import org.jspecify.annotations.Nullable;

/**
 * A cover, and what is known of the allowed sites.
 *
 * @param weights null where the cover's own witnesses are the whole certificate
 */
public record Answer(Cover cover, @Nullable Weights weights) {
  public Answer with(Cover other) {
    return new Answer(other, weights);
  }

  /** Returns the number of new centers. */
  public int count() {
    return cover.centers().length;
  }

  /** Returns the count that no cover within the radius that was asked for can beat. */
  public int leastCenters() {
    return requireNonNull(weights).leastCenters();
  }

  /** Returns the radius that k new centers at allowed sites cannot beat. */
  public double siteBound() {
    return weights == null ? cover.lowerBound() : Math.max(cover.lowerBound(), weights.bound());
  }

  /** Returns the site proof of an answer with k centers; its k+1 witnesses are one, too. */
  public Weights bestWeights(int k) {
    Weights spread = Weights.oneEach(cover.witnesses(), cover.lowerBound(), k + 1);
    return weights == null ? spread : spread.orBetter(weights);
  }
}
