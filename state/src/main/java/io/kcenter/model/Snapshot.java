package io.kcenter.model;

import io.kcenter.core.Center;
import io.kcenter.core.Furthest;
import io.kcenter.core.PartialCover;
import io.kcenter.core.SiteProof;
import io.kcenter.state.internal.codec.TypeFactory;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.jspecify.annotations.Nullable;

/**
 * One answer for one key, with its certificate.
 *
 * @param key the point set
 * @param sequence 1 for a key's first snapshot, rising by one until the key is reported empty
 * @param trigger what caused it
 * @param queryId that of the query answered, or null
 * @param time the event time, or the clock in arrival mode, in milliseconds since the epoch
 * @param points the number of live ids
 * @param algorithm what chose the centers, which is greedy where refined was asked for but its
 *     search never saw them
 * @param metric the metric's name
 * @param k the most new centers allowed; within a radius, the number of new centers
 * @param epsilon the slack in the algorithm's promise
 * @param radius every live point that the question does not leave out is at most this far from a
 *     center
 * @param lowerBound no k new centers reach a smaller radius
 * @param proven whether the answer is as close to its bounds as the algorithm promises or the gap
 *     asks
 * @param clusters by rising number
 * @param witnesses k+1 live ids pairwise at least twice the lower bound apart, where that applies
 * @param outliers the ids left outside the radius, or null if none were allowed
 * @param furthest the answer to {@link Algorithm#FURTHEST} on a key with points, otherwise null
 * @param sample well-spread live points for drawing, if asked for
 * @param within the radius that was asked for, or null
 * @param gap the gap that was asked for, or null
 * @param siteProof what the allowed sites cannot do; null unless candidates, a radius or a gap were
 *     asked for, and all points are covered
 * @param candidates beside a sample, the candidates for drawing: up to 500, or as many as the
 *     sample
 * @param cover the share of the demand that was asked for, or null
 * @param reach the reach that was asked for, or null
 * @param partialCover what is covered, with its proof; null unless a share or a reach was asked
 *     for, or outliers were refined
 * @param sampleDemands for each point of the sample, the demand of the live points nearest to it;
 *     empty if every demand is 1
 */
@TypeInfo(TypeFactory.class)
public record Snapshot<P>(
    String key,
    long sequence,
    Trigger trigger,
    @Nullable String queryId,
    long time,
    long points,
    Algorithm algorithm,
    String metric,
    int k,
    double epsilon,
    double radius,
    double lowerBound,
    boolean proven,
    List<Cluster<P>> clusters,
    List<String> witnesses,
    @Nullable List<String> outliers,
    @Nullable Furthest<P> furthest,
    List<Center<P>> sample,
    @Nullable Double within,
    @Nullable Double gap,
    @Nullable SiteProof siteProof,
    List<Center<P>> candidates,
    @Nullable Double cover,
    @Nullable Double reach,
    @Nullable PartialCover partialCover,
    List<Double> sampleDemands) {

  /** Copies the lists. */
  public Snapshot {
    clusters = List.copyOf(clusters);
    witnesses = List.copyOf(witnesses);
    outliers = outliers == null ? null : List.copyOf(outliers);
    sample = List.copyOf(sample);
    candidates = List.copyOf(candidates);
    sampleDemands = List.copyOf(sampleDemands);
  }

  /** Creates the answer to a question without a share or a reach. */
  public Snapshot(
      String key,
      long sequence,
      Trigger trigger,
      @Nullable String queryId,
      long time,
      long points,
      Algorithm algorithm,
      String metric,
      int k,
      double epsilon,
      double radius,
      double lowerBound,
      boolean proven,
      List<Cluster<P>> clusters,
      List<String> witnesses,
      @Nullable List<String> outliers,
      @Nullable Furthest<P> furthest,
      List<Center<P>> sample,
      @Nullable Double within,
      @Nullable Double gap,
      @Nullable SiteProof siteProof,
      List<Center<P>> candidates) {
    this(
        key,
        sequence,
        trigger,
        queryId,
        time,
        points,
        algorithm,
        metric,
        k,
        epsilon,
        radius,
        lowerBound,
        proven,
        clusters,
        witnesses,
        outliers,
        furthest,
        sample,
        within,
        gap,
        siteProof,
        candidates,
        null,
        null,
        null,
        List.of());
  }

  /** Creates the answer to a question without candidates, a radius or a gap. */
  public Snapshot(
      String key,
      long sequence,
      Trigger trigger,
      @Nullable String queryId,
      long time,
      long points,
      Algorithm algorithm,
      String metric,
      int k,
      double epsilon,
      double radius,
      double lowerBound,
      boolean proven,
      List<Cluster<P>> clusters,
      List<String> witnesses,
      @Nullable List<String> outliers,
      @Nullable Furthest<P> furthest,
      List<Center<P>> sample) {
    this(
        key,
        sequence,
        trigger,
        queryId,
        time,
        points,
        algorithm,
        metric,
        k,
        epsilon,
        radius,
        lowerBound,
        proven,
        clusters,
        witnesses,
        outliers,
        furthest,
        sample,
        null,
        null,
        null,
        List.of());
  }
}
