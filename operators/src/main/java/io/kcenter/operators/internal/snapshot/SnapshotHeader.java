package io.kcenter.operators.internal.snapshot;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.Sizes;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.model.Cluster;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The part of a snapshot that says what was asked, of which key, and when. */
public record SnapshotHeader<P>(
    String key,
    long sequence,
    Trigger trigger,
    @Nullable String queryId,
    long time,
    long points,
    String metric,
    ResolvedQuestion<P> question) {

  /** Even beside a small sample, this many candidates are given for drawing. */
  private static final int FEW_CANDIDATES = 500;

  public Snapshot<P> withClustering(
      Clustering<P> answer, List<Cluster<P>> clusters, List<Center<P>> sample) {
    return snapshot(
        answer, clusters, question.outliers() > 0 ? answer.outliers() : null, null, sample);
  }

  /** A furthest neighbour bounds no clustering, so the lower bound is 0. */
  public Snapshot<P> withFurthest(@Nullable Furthest<P> furthest) {
    double radius = furthest == null ? 0 : furthest.radius();
    Clustering<P> noCenters = new Clustering<>(List.of(), radius, 0, true, List.of(), List.of());
    return snapshot(noCenters, List.of(), null, furthest, List.of());
  }

  private Snapshot<P> snapshot(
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
        question.within() == null
            ? question.k()
            : (int) answer.centers().stream().filter(center -> !center.fixed()).count(),
        question.epsilon(),
        answer.radius(),
        answer.lowerBound(),
        answer.proven(),
        clusters,
        answer.witnesses(),
        outliers,
        furthest,
        sample,
        question.within(),
        question.gap(),
        answer.siteProof(),
        someCandidates(sample.isEmpty() ? 0 : Math.max(sample.size(), FEW_CANDIDATES)));
  }

  private List<Center<P>> someCandidates(int most) {
    List<Center<P>> all = requireNonNullElse(question.candidates(), List.of());
    int shown = Math.min(all.size(), most);
    return IntStream.range(0, shown)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / shown)))
        .toList();
  }

  /** Returns a snapshot with the sizes and the sample that a job asks for. */
  public Snapshot<P> withExtras(
      Net<P> net, Clustering<P> answer, List<Cluster<P>> clusters, Settings.Extras extras) {
    return withClustering(
        answer,
        extras.sizes() ? withSizes(net, clusters) : clusters,
        Summary.sample(net, extras.sample()));
  }

  private List<Cluster<P>> withSizes(Net<P> net, List<Cluster<P>> clusters) {
    long[] sizes =
        Sizes.of(net, clusters.stream().map(cluster -> cluster.center().point()).toList());
    return IntStream.range(0, sizes.length)
        .mapToObj(i -> new Cluster<>(clusters.get(i).number(), clusters.get(i).center(), sizes[i]))
        .toList();
  }

  SnapshotHeader<P> with(Trigger otherTrigger, @Nullable String otherQueryId) {
    return new SnapshotHeader<>(
        key, sequence, otherTrigger, otherQueryId, time, points, metric, question);
  }
}
