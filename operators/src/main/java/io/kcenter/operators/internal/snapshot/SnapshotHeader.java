package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.model.Cluster;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a snapshot that says what was asked, of which key, and when. */
public record SnapshotHeader(
    String key,
    long sequence,
    Trigger trigger,
    @Nullable String queryId,
    long time,
    long points,
    String metric,
    ResolvedQuestion question) {

  public <P> Snapshot<P> withClustering(
      Clustering<P> answer, List<Cluster<P>> clusters, List<Center<P>> sample) {
    return snapshot(
        answer, clusters, question.outliers() > 0 ? answer.outliers() : null, null, sample);
  }

  /** A furthest neighbour bounds no clustering, so the lower bound is 0. */
  public <P> Snapshot<P> withFurthest(@Nullable Furthest<P> furthest) {
    double radius = furthest == null ? 0 : furthest.radius();
    Clustering<P> noCenters = new Clustering<>(List.of(), radius, 0, true, List.of(), List.of());
    return snapshot(noCenters, List.of(), null, furthest, List.of());
  }

  private <P> Snapshot<P> snapshot(
      Clustering<P> answer,
      List<Cluster<P>> clusters,
      @Nullable List<String> outliers,
      @Nullable Furthest<P> furthest,
      List<Center<P>> sample) {
    return new Snapshot<>(
        key,
        sequence,
        trigger,
        queryId,
        time,
        points,
        question.algorithm(),
        metric,
        question.k(),
        question.epsilon(),
        answer.radius(),
        answer.lowerBound(),
        answer.proven(),
        clusters,
        answer.witnesses(),
        outliers,
        furthest,
        sample);
  }

  public SnapshotHeader withTrigger(Trigger other) {
    return new SnapshotHeader(key, sequence, other, queryId, time, points, metric, question);
  }
}
