package io.kcenter.operators.internal.shard;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.SiteProof;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.proof.SearchProgress;
import io.kcenter.core.internal.query.Found;
import io.kcenter.core.internal.solve.FewestCenters;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Previous;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.Solver;
import io.kcenter.core.internal.space.Points;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.check.Refusal;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.snapshot.SnapshotHeader;
import io.kcenter.operators.internal.snapshot.StandingState;
import io.kcenter.operators.internal.snapshot.Unanswerable;
import io.kcenter.state.internal.value.ShardAnswer;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Computes one snapshot from all shards' summaries.
 *
 * <p>Every live point is within the largest spread of a summary point, so a cover of the union,
 * grown by that spread, covers the key. The union's points are live, so its lower bound holds for
 * the key, as does each shard's own. A spread of at most s * epsilon times the best of these
 * bounds, and a greedy run with (1 - s) * epsilon, add up to 2 + epsilon. Within a radius, the
 * union is covered within that radius less the spread.
 */
final class SummaryMerger<P> {
  private final Settings<P> settings;

  /** The answer that a refined one goes on from, set as a merge starts. */
  private @Nullable Previous<P> previous;

  SummaryMerger(Settings<P> settings) {
    this.settings = settings;
  }

  private void checkMergeable(List<ShardAnswer<P>> answers) throws Unanswerable {
    for (ShardAnswer<P> answer : answers) {
      if (answer.body() instanceof ShardAnswer.Fault<P> fault) {
        throw new Unanswerable(new Refusal(fault.reason(), fault.message()));
      }
    }
    if (digests(answers).stream()
            .map(digest -> Points.dimension(digest.places().get(0).point()))
            .distinct()
            .count()
        > 1) {
      throw new Unanswerable(
          new Refusal(
              Reason.WRONG_DIMENSION,
              "the key's shards hold points of different dimensions; clear the key, and set "
                  + settings.name("dimension")));
    }
  }

  private static <P> List<ShardAnswer.Digest<P>> digests(List<ShardAnswer<P>> answers) {
    return answers.stream()
        .filter(answer -> answer.points() > 0)
        .map(answer -> (ShardAnswer.Digest<P>) answer.body())
        .toList();
  }

  /** Given the key's standing answer, it numbers the clusters after that, and replaces it. */
  Snapshot<P> merge(
      SnapshotHeader<P> header, List<ShardAnswer<P>> answers, @Nullable StandingState<P> standing)
      throws Unanswerable, IOException {
    checkMergeable(answers);
    List<ShardAnswer.Digest<P>> digests = digests(answers);
    ResolvedQuestion<P> question = header.question();
    double spread = digests.stream().mapToDouble(ShardAnswer.Digest::spread).max().orElse(0);
    if (question.isFurthest()) {
      return header.withFurthest(furthest(digests, spread));
    }
    Net<P> union = new Net<>(settings.metric());
    for (ShardAnswer.Digest<P> digest : digests) {
      digest.places().forEach(place -> union.put(requireNonNull(place.id()), place.point()));
      // With a shard's witnesses among them, the union has more than k places whenever the key
      // does.
      digest.witnesses().forEach(place -> union.put(requireNonNull(place.id()), place.point()));
    }
    NumberedAnswer<P> before = standing == null ? null : standing.get().answer();
    previous = before == null ? null : new Previous<>(before.solved(), Previous.Since.MANY_UPDATES);
    Outcome.Solved<P> solved =
        question.problem().goal() instanceof FewestCenters goal
            ? cover(union, question, goal, spread)
            : centers(union, question, digests, spread);
    if (standing == null) {
      return header.withAnswer(
          NumberedAnswer.after(null, solved, settings.metric()), union, settings.extras());
    }
    standing.set(standing.get().followedBy(solved));
    return header.withAnswer(requireNonNull(standing.get().answer()), union, settings.extras());
  }

  private Outcome.Solved<P> solve(Net<P> union, Problem<P> problem, Search search)
      throws Unanswerable {
    return Unanswerable.unlessRefused(
        Solver.solve(union, problem, search, previous, SearchProgress.NONE), settings);
  }

  private Outcome.Solved<P> centers(
      Net<P> union,
      ResolvedQuestion<P> question,
      List<ShardAnswer.Digest<P>> digests,
      double spread)
      throws Unanswerable {
    boolean euclidean = question.algorithm() == Algorithm.EUCLIDEAN;
    double rest =
        question.search().epsilon() * (euclidean ? 0.5 : 0.99 - ShardSummaries.SUMMARY_SHARE);
    Outcome.Solved<P> ofUnion =
        solve(union, question.problem(), question.search().withEpsilon(rest));
    Clustering<P> clustering = ofUnion.clustering();
    double lowerBound = clustering.lowerBound();
    List<String> witnesses = clustering.witnesses();
    for (ShardAnswer.Digest<P> digest : digests) {
      double bound = boundOf(digest, question, lowerBound);
      if (bound > lowerBound) {
        lowerBound = bound;
        witnesses =
            euclidean
                ? List.of()
                : digest.witnesses().stream().map(place -> requireNonNull(place.id())).toList();
      }
    }
    SiteProof proof = clustering.siteProof();
    if (proof != null && lowerBound > proof.siteBound()) {
      Map<String, Integer> oneEach = new LinkedHashMap<>();
      witnesses.forEach(id -> oneEach.put(id, 1));
      proof = new SiteProof(lowerBound, proof.leastCenters(), oneEach);
    }
    Found<P> found =
        new Found<>(
            clustering.centers(),
            grown(clustering.radius(), spread),
            lowerBound,
            witnesses,
            List.of(),
            proof);
    return Solver.judge(
        question.problem(), question.search(), found, ofUnion.chosenBy(), ofUnion.memory());
  }

  /**
   * Returns what a shard's witnesses prove, unless that is below a known bound. An unchanged
   * shard's summary may date from before a restore with another k, or other fixed centers.
   */
  private double boundOf(ShardAnswer.Digest<P> digest, ResolvedQuestion<P> question, double known) {
    double bound = digest.witnesses().size() == question.k() + 1 ? digest.bound() : 0;
    List<Center<P>> fixed = question.problem().fixed();
    for (int i = 0; i < fixed.size() && bound > known; i++) {
      for (Center<P> witness : digest.witnesses()) {
        bound = Math.min(bound, settings.metric().distance(witness.point(), fixed.get(i).point()));
      }
    }
    return bound;
  }

  private Outcome.Solved<P> cover(
      Net<P> union, ResolvedQuestion<P> question, FewestCenters goal, double spread)
      throws Unanswerable {
    double within = goal.within();
    if (spread > within / 2) {
      throw new Unanswerable(
          new Refusal(
              Reason.SUMMARY_TOO_COARSE,
              "a shard that has not changed since a restore was summarised for a larger radius than within "
                  + within
                  + "; ask with a query"));
    }
    double left = spread == 0 ? within : within / Scales.OUTWARD / Scales.OUTWARD - spread;
    Problem<P> problem = question.problem();
    Outcome.Solved<P> ofUnion =
        solve(union, problem.with(new FewestCenters(left, goal.mostCenters())), question.search());
    Clustering<P> clustering = ofUnion.clustering();
    // The least count has to be that of the whole radius.
    SiteProof proof =
        solve(
                union,
                problem.with(new FewestCenters(within, FewestCenters.UNLIMITED)),
                Search.by(Method.GREEDY, question.search().epsilon()))
            .clustering()
            .siteProof();
    Found<P> found =
        new Found<>(
            clustering.centers(),
            Math.min(within, grown(clustering.radius(), spread)),
            clustering.lowerBound(),
            clustering.witnesses(),
            List.of(),
            proof);
    return Solver.judge(problem, question.search(), found, ofUnion.chosenBy(), ofUnion.memory());
  }

  private static double grown(double radius, double spread) {
    return spread == 0 ? radius : (radius + spread) * Scales.OUTWARD;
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
