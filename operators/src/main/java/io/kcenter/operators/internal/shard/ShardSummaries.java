package io.kcenter.operators.internal.shard;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.siting.Sites;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.Search;
import io.kcenter.core.internal.solve.Solver;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Event;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.value.ShardAnswer;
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
    double epsilon = question.search().epsilon();
    if (net.size() == 0) {
      return new ShardAnswer.Digest<>(List.of(), 0, List.of(), 0);
    }
    if (query != null && question.isFurthest()) {
      Furthest<P> found = Furthest.from(net, query.question().from(), epsilon).orElseThrow();
      return new ShardAnswer.Digest<>(
          List.of(new Center<>(found.id(), found.point())),
          found.radius(),
          List.of(),
          found.distance());
    }
    Double within = question.problem().goal().radius();
    if (within != null) {
      return digest(
          settings,
          net,
          SUMMARY_SHARE / 2 * Math.min(1, epsilon) * within,
          List.of(),
          0,
          "within " + within + " and epsilon " + epsilon);
    }
    // Witnesses among the live points bound centers anywhere, so the candidates can wait for the
    // merge.
    Outcome<P> outcome =
        Solver.solve(
            net, question.problem().with(Sites.livePoints()), Search.by(Method.GREEDY, epsilon));
    if (outcome instanceof Outcome.Refused<P> refused) {
      return new ShardAnswer.Fault<>(refused.reason().code(), refused.message());
    }
    Clustering<P> greedy = ((Outcome.Solved<P>) outcome).clustering();
    // The Euclidean promise is 1 + epsilon, so the summary may take only half as much of it.
    double share = question.algorithm() == Algorithm.EUCLIDEAN ? SUMMARY_SHARE / 2 : SUMMARY_SHARE;
    return digest(
        settings,
        net,
        share * epsilon * greedy.lowerBound(),
        greedy.witnesses(),
        greedy.lowerBound(),
        "k " + question.k() + " and epsilon " + epsilon);
  }

  private static <P> ShardAnswer.Body<P> digest(
      Settings<P> settings,
      Net<P> net,
      double spread,
      List<String> witnesses,
      double bound,
      String asked) {
    int most = (int) (settings.limits().maxSummary() * 4L / Math.max(4, net.dimension()));
    Summary summary = Summary.within(net, spread, most);
    if (summary == null) {
      return new ShardAnswer.Fault<>(
          Reason.SUMMARY_TOO_LARGE.code(),
          "a shard would have to send more than "
              + most
              + " points for "
              + asked
              + "; raise epsilon or "
              + settings.name("max-summary")
              + ", or run without "
              + settings.name("shards"));
    }
    return new ShardAnswer.Digest<>(
        Cover.centers(net, summary.slots()),
        summary.spread(),
        Cover.centers(net, witnesses.stream().mapToInt(net::slotOf).toArray()),
        bound);
  }
}
