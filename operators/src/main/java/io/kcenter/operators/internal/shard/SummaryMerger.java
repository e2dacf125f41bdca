package io.kcenter.operators.internal.shard;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Question;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.snapshot.ClusterNumbering;
import io.kcenter.operators.internal.snapshot.SnapshotHeader;
import io.kcenter.operators.internal.snapshot.Solvers;
import io.kcenter.state.internal.store.ShardAnswer;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Computes one snapshot from all shards' summaries.
 *
 * <p>Every live point is within the largest spread of a summary point, so a cover of the union,
 * grown by that spread, covers the key. The union's points are live, so its lower bound holds for
 * the key, as does each shard's own. A spread of at most s * epsilon times the best of these
 * bounds, and a greedy run with (1 - s) * epsilon, add up to 2 + epsilon.
 */
final class SummaryMerger<P> {
  private final Settings<P> settings;

  SummaryMerger(Settings<P> settings) {
    this.settings = settings;
  }

  /** Returns why the answers cannot be merged, or null. */
  static <P> @Nullable Refusal fault(List<ShardAnswer<P>> answers) {
    for (ShardAnswer<P> answer : answers) {
      if (answer.body() instanceof ShardAnswer.Fault<P> fault) {
        return new Refusal(fault.reason(), fault.message());
      }
    }
    long dimensions =
        digests(answers).stream()
            .map(digest -> Points.dimension(digest.places().get(0).point()))
            .distinct()
            .count();
    return dimensions <= 1
        ? null
        : new Refusal(
            "wrong-dimension",
            "the key's shards hold points of different dimensions; clear the key, and set --dimension");
  }

  private static <P> List<ShardAnswer.Digest<P>> digests(List<ShardAnswer<P>> answers) {
    return answers.stream()
        .filter(answer -> answer.points() > 0)
        .map(answer -> (ShardAnswer.Digest<P>) answer.body())
        .toList();
  }

  Snapshot<P> merge(
      SnapshotHeader header, List<ShardAnswer<P>> answers, @Nullable Snapshot<P> before) {
    List<ShardAnswer.Digest<P>> digests = digests(answers);
    ResolvedQuestion question = header.question();
    double spread = digests.stream().mapToDouble(ShardAnswer.Digest::spread).max().orElse(0);
    if (question.algorithm() == Algorithm.FURTHEST) {
      return header.withFurthest(furthest(digests, spread));
    }
    Net<P> union = new Net<>(settings.metric());
    for (ShardAnswer.Digest<P> digest : digests) {
      digest.places().forEach(place -> union.put(requireNonNull(place.id()), place.point()));
      // With a shard's witnesses among them, the union has more than k places whenever the key
      // does.
      digest.witnesses().forEach(place -> union.put(requireNonNull(place.id()), place.point()));
    }
    boolean euclidean = question.algorithm() == Algorithm.EUCLIDEAN;
    double rest = question.epsilon() * (euclidean ? 0.5 : 0.99 - ShardSummaries.SUMMARY_SHARE);
    Clustering<P> clustering =
        Solvers.solve(union, question.overriddenBy(Question.defaults().withEpsilon(rest)));
    double lowerBound = clustering.lowerBound();
    List<String> witnesses = clustering.witnesses();
    for (ShardAnswer.Digest<P> digest : digests) {
      // An unchanged shard's summary may date from before a restore with another k.
      if (digest.bound() > lowerBound && digest.witnesses().size() == question.k() + 1) {
        lowerBound = digest.bound();
        witnesses =
            euclidean
                ? List.of()
                : digest.witnesses().stream().map(place -> requireNonNull(place.id())).toList();
      }
    }
    double radius =
        spread == 0 ? clustering.radius() : (clustering.radius() + spread) * Scales.OUTWARD;
    boolean proven = radius <= ((euclidean ? 1 : 2) + question.epsilon()) * lowerBound;
    return header.withClustering(
        new Clustering<>(clustering.centers(), radius, lowerBound, proven, witnesses, List.of()),
        ClusterNumbering.inherit(settings.metric(), before, clustering.centers()),
        Summary.sample(union, settings.extras().sample()));
  }

  private static <P> @Nullable Furthest<P> furthest(
      List<ShardAnswer.Digest<P>> digests, double radius) {
    return digests.stream()
        .max(Comparator.comparingDouble(ShardAnswer.Digest::bound))
        .map(
            best ->
                new Furthest<>(
                    requireNonNull(best.places().get(0).id()),
                    best.places().get(0).point(),
                    best.bound(),
                    radius))
        .orElse(null);
  }
}
