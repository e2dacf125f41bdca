package io.kcenter.operators.internal.shard;

import io.kcenter.core.Center;
import io.kcenter.core.Furthest;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.siting.GreedySiting;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Event;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.snapshot.Solvers;
import io.kcenter.operators.internal.snapshot.Unanswerable;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.store.ShardAnswer;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Reduces one shard of a key to a summary that stands in for its points. */
public final class ShardSummaries {
  /**
   * The share of epsilon spent on the summaries; the greedy run over their union takes the rest.
   */
  static final double SUMMARY_SHARE = 0.8;

  private ShardSummaries() {}

  public static <P> TypeInformation<ShardAnswer<P>> answerType(Settings<P> settings) {
    return new CodecType<>(Format.PART, settings.points());
  }

  public static <P> OutputTag<ShardAnswer<P>> answers(Settings<P> settings) {
    return new OutputTag<>("kcenter-parts", answerType(settings));
  }

  public static <P> ShardAnswer.Body<P> summarise(
      Settings<P> settings, Net<P> net, Event.@Nullable Query<P> query) {
    ResolvedQuestion<P> question = settings.question(query);
    if (net.size() == 0) {
      return new ShardAnswer.Digest<>(List.of(), 0, List.of(), 0);
    }
    if (query != null && question.algorithm() == Algorithm.FURTHEST) {
      Furthest<P> found =
          Furthest.from(net, query.question().from(), question.epsilon()).orElseThrow();
      return new ShardAnswer.Digest<>(
          List.of(new Center<>(found.id(), found.point())),
          found.radius(),
          List.of(),
          found.distance());
    }
    Cover greedy;
    try {
      greedy =
          Solvers.with(
              net,
              question,
              settings,
              problem ->
                  problem.isWithin()
                      ? Cover.EMPTY
                      : GreedySiting.atLivePoints(problem, problem.k(), false));
    } catch (Unanswerable e) {
      return new ShardAnswer.Fault<>(e.refusal().reason(), e.refusal().message());
    }
    // The Euclidean promise is 1 + epsilon, so the summary may take only half as much of it.
    double share = question.algorithm() == Algorithm.EUCLIDEAN ? SUMMARY_SHARE / 2 : SUMMARY_SHARE;
    double spread =
        question.within() == null
            ? share * question.epsilon() * greedy.lowerBound()
            : SUMMARY_SHARE / 2 * Math.min(1, question.epsilon()) * question.within();
    int most = (int) (settings.limits().maxSummary() * 4L / Math.max(4, net.dimension()));
    Summary summary = Summary.within(net, spread, most);
    if (summary == null) {
      return new ShardAnswer.Fault<>(
          Reason.SUMMARY_TOO_LARGE.code(),
          "a shard would have to send more than "
              + most
              + " points for "
              + (question.within() == null ? "k " + question.k() : "within " + question.within())
              + " and epsilon "
              + question.epsilon()
              + "; raise epsilon or "
              + settings.name("max-summary")
              + ", or run without "
              + settings.name("shards"));
    }
    return new ShardAnswer.Digest<>(
        Cover.centers(net, summary.slots()),
        summary.spread(),
        Cover.centers(net, greedy.witnesses()),
        greedy.lowerBound());
  }
}
