package io.kcenter.operators.internal.snapshot;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.Sizes;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Promise;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Cluster;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import java.util.Arrays;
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

  /**
   * Returns the snapshot of an answer, with the sizes and the sample of a net if they are asked
   * for.
   */
  public Snapshot<P> withAnswer(NumberedAnswer<P> answer, Net<P> net, Settings.Extras extras) {
    List<Cluster<P>> clusters = clusters(answer);
    Clustering<P> clustering = answer.clustering();
    Problem<P> problem = question.problem();
    List<Center<P>> sample = Summary.sample(net, extras.sample());
    return new Snapshot<>(
        key,
        sequence,
        trigger,
        queryId,
        time,
        points,
        Algorithm.valueOf(answer.solved().chosenBy().name()),
        metric,
        problem.goal().reportedK(clusters.size() - problem.fixed().size()),
        question.search().epsilon(),
        clustering.radius(),
        clustering.lowerBound(),
        clustering.proven(),
        extras.sizes() ? withSizes(net, clusters, clustering.radius()) : clusters,
        clustering.witnesses(),
        problem.coverage().outliers() == 0 ? null : clustering.outliers(),
        null,
        sample,
        question.within() == null ? null : problem.goal().radius(),
        question.search().gap(),
        clustering.siteProof(),
        someCandidates(sample.isEmpty() ? 0 : Math.max(sample.size(), FEW_CANDIDATES)),
        problem.coverage().share(),
        question.reach(),
        clustering.partialCover(),
        net.hasDemands()
            ? Arrays.stream(
                    Sizes.demands(
                        net, sample.stream().map(Center::point).toList(), Double.POSITIVE_INFINITY))
                .boxed()
                .toList()
            : List.of());
  }

  public static <P> List<Cluster<P>> clusters(NumberedAnswer<P> answer) {
    return answer.clusters((number, center) -> new Cluster<>(number, center, null));
  }

  /** A furthest neighbour bounds no clustering, so the lower bound is 0. */
  public Snapshot<P> withFurthest(@Nullable Furthest<P> furthest) {
    double epsilon = question.search().epsilon();
    Promise promise = Promise.of(furthest, epsilon);
    return new Snapshot<>(
        key,
        sequence,
        trigger,
        queryId,
        time,
        points,
        Algorithm.FURTHEST,
        metric,
        question.k(),
        epsilon,
        promise.reached(),
        0,
        promise.isKept(),
        List.of(),
        List.of(),
        null,
        furthest,
        List.of());
  }

  private List<Center<P>> someCandidates(int most) {
    List<Center<P>> all = question.problem().sites().candidates();
    int shown = Math.min(all.size(), most);
    return IntStream.range(0, shown)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / shown)))
        .toList();
  }

  private List<Cluster<P>> withSizes(Net<P> net, List<Cluster<P>> clusters, double radius) {
    List<P> places = clusters.stream().map(cluster -> cluster.center().point()).toList();
    long[] sizes = Sizes.of(net, places);
    boolean weighsDemand = question.problem().weighsDemand();
    double[] demands =
        weighsDemand || net.hasDemands()
            ? Sizes.demands(net, places, Double.POSITIVE_INFINITY)
            : null;
    double[] covered = weighsDemand ? Sizes.demands(net, places, radius) : null;
    return IntStream.range(0, sizes.length)
        .mapToObj(
            i ->
                new Cluster<>(
                    clusters.get(i).number(),
                    clusters.get(i).center(),
                    sizes[i],
                    demands == null ? null : demands[i],
                    covered == null ? null : covered[i]))
        .toList();
  }
}
