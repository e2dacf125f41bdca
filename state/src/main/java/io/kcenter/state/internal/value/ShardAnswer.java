package io.kcenter.state.internal.value;

import static io.kcenter.model.Event.NO_TIME;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Center;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import io.kcenter.model.Trigger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one shard sends to the merge.
 *
 * @param key the clustering key
 * @param shard which of its shards
 * @param trigger what it answers
 * @param query the query, if that is the trigger
 * @param time the instant that it answers for
 * @param points the shard's live ids
 * @param body its answer
 */
public record ShardAnswer<P>(
    String key,
    int shard,
    Trigger trigger,
    Event.@Nullable Query<P> query,
    long time,
    long points,
    Body<P> body) {

  /** A shard's answer. */
  public sealed interface Body<P> {}

  /**
   * Live points that stand in for a shard.
   *
   * @param places the summary; for a furthest query, the point found
   * @param spread how far the shard's points may be from the summary, or from the query's places
   * @param witnesses those of the shard's own lower bound
   * @param bound that lower bound; for a furthest query, the distance found
   */
  public record Digest<P>(
      List<Center<P>> places, double spread, List<Center<P>> witnesses, double bound)
      implements Body<P> {}

  /** Why a shard cannot answer. */
  public record Fault<P>(String reason, String message) implements Body<P> {}

  /** A reject passing through, so that all of them leave by one side output. */
  public record Rejected<P>(Reject reject) implements Body<P> {}

  public static <P> ShardAnswer<P> rejected(Reject reject) {
    return new ShardAnswer<>(
        requireNonNullElse(reject.key(), ""),
        0,
        Trigger.QUERY,
        null,
        NO_TIME,
        0,
        new Rejected<>(reject));
  }
}
