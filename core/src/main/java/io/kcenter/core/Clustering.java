package io.kcenter.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * At most k new centers with their certificate.
 *
 * @param centers any fixed centers, then the new ones: distinct places, and fewer than k only if no
 *     more are of use
 * @param radius every live point that the question does not leave out is at most this far from a
 *     center
 * @param lowerBound no k new centers, wherever they lie, reach a smaller radius
 * @param proven whether radius and lower bound are as close as the solver promises
 * @param witnesses k+1 live ids pairwise at least twice the lower bound apart, and at least the
 *     bound from fixed centers, if that is where the bound comes from; otherwise empty
 * @param outliers the ids left outside the radius, furthest first
 * @param siteProof what the allowed sites cannot do; null unless candidates, a radius or a gap were
 *     asked for, and all points are covered
 * @param partialCover what is covered, with its proof; null unless a share or a reach was asked
 *     for, or outliers were refined
 */
public record Clustering<P>(
    List<Center<P>> centers,
    double radius,
    double lowerBound,
    boolean proven,
    List<String> witnesses,
    List<String> outliers,
    @Nullable SiteProof siteProof,
    @Nullable PartialCover partialCover) {

  /** Copies the lists. */
  public Clustering {
    centers = List.copyOf(centers);
    witnesses = List.copyOf(witnesses);
    outliers = List.copyOf(outliers);
  }

  /** Creates a clustering that is no partial cover. */
  public Clustering(
      List<Center<P>> centers,
      double radius,
      double lowerBound,
      boolean proven,
      List<String> witnesses,
      List<String> outliers,
      @Nullable SiteProof siteProof) {
    this(centers, radius, lowerBound, proven, witnesses, outliers, siteProof, null);
  }

  /** Creates a clustering without a site proof. */
  public Clustering(
      List<Center<P>> centers,
      double radius,
      double lowerBound,
      boolean proven,
      List<String> witnesses,
      List<String> outliers) {
    this(centers, radius, lowerBound, proven, witnesses, outliers, null);
  }
}
