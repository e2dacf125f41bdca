package io.kcenter.model;

import io.kcenter.core.Center;
import org.jspecify.annotations.Nullable;

/**
 * One cluster of a snapshot.
 *
 * @param number stays with the cluster from one periodic snapshot of a key to the next
 * @param center where it is, and which live point, if any
 * @param size the live points nearest to this center, or null if sizes were not asked for
 * @param demand beside a size, that of the same points; null if every demand is 1 and no share or
 *     reach was asked for
 * @param covered the part of that within the radius; null unless a share or a reach was asked for
 */
public record Cluster<P>(
    int number,
    Center<P> center,
    @Nullable Long size,
    @Nullable Double demand,
    @Nullable Double covered) {
  /** Creates a cluster without a demand. */
  public Cluster(int number, Center<P> center, @Nullable Long size) {
    this(number, center, size, null, null);
  }
}
