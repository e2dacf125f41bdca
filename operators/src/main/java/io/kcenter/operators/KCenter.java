package io.kcenter.operators;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Center;
import io.kcenter.core.Metric;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Assignment;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.operators.internal.SettingsBuilder;
import io.kcenter.operators.internal.Topology;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.config.Wording;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.operators.internal.time.Watermarks;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.value.Arrival;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.function.SerializableFunction;
import org.jspecify.annotations.Nullable;

/**
 * Builds the k-center operator and applies it to a stream.
 *
 * <pre>{@code
 * SingleOutputStreamOperator<Snapshot<double[]>> snapshots =
 *     KCenter.over(Metrics.haversine()).k(20).every(Duration.ofSeconds(10))
 *         .apply(vehicles, v -> Event.insert(v.fleet(), v.id(), new double[] {v.lon(), v.lat()}));
 * DataStream<Reject> rejects = snapshots.getSideOutput(KCenter.REJECTS);
 * }</pre>
 *
 * <p>Query events are always answered, and the end of bounded input always gives a snapshot per key
 * that has points; the other triggers are opt-in. A method throws {@link IllegalArgumentException}
 * for a value out of range, and {@link #apply} for options that cannot work together.
 *
 * @param <P> the point type
 */
public final class KCenter<P> {
  /** Events that were not applied. If no part of the job reads them, some are logged. */
  public static final OutputTag<Reject> REJECTS = SideOutputs.REJECTS;

  /** One label per insert, if {@link #assignments} is on. */
  public static final OutputTag<Assignment> ASSIGNMENTS = SideOutputs.ASSIGNMENTS;

  private final SettingsBuilder<P> settings;
  private boolean makesWatermarks;
  private String uid = Topology.DEFAULT_UID;

  private KCenter(Metric<P> metric) {
    settings = new SettingsBuilder<>(metric, Wording.LIBRARY);
  }

  /** Starts a builder. */
  public static <P> KCenter<P> over(Metric<P> metric) {
    return new KCenter<>(metric);
  }

  /**
   * Sets the most new centers in a snapshot; 10 by default. With {@link #fixed} centers it may be
   * 0.
   */
  public KCenter<P> k(int k) {
    return ask(settings.question().withK(k));
  }

  /** Sets the slack in the algorithm's promise; 0.1 by default. */
  public KCenter<P> epsilon(double epsilon) {
    return ask(settings.question().withEpsilon(epsilon));
  }

  /**
   * Sets the algorithm; greedy by default. Refined goes on from one periodic snapshot to the next,
   * in milliseconds.
   */
  public KCenter<P> algorithm(Algorithm algorithm) {
    return ask(settings.question().withAlgorithm(algorithm));
  }

  /** Lets snapshots leave out up to this many points; none by default. */
  public KCenter<P> outliers(int outliers) {
    return ask(settings.question().withOutliers(outliers));
  }

  /** Sets how long the refined algorithm searches; see {@link io.kcenter.core.Refined}. */
  public KCenter<P> effort(int effort) {
    return ask(settings.question().withEffort(effort));
  }

  /**
   * Sets the steps that the Euclidean algorithm may take; see {@link io.kcenter.core.Euclidean}.
   */
  public KCenter<P> budget(long steps) {
    return ask(settings.question().withBudget(steps));
  }

  /**
   * Names centers that exist already, in every key. Like candidates, they are sent with the job, so
   * their points must be serializable, and they fix its {@link #dimension}.
   */
  public KCenter<P> fixed(List<Center<P>> centers) {
    return ask(settings.question().withFixed(centers));
  }

  /** Names the only places where new centers may stand; by default those are the live points. */
  public KCenter<P> candidates(List<Center<P>> places) {
    return ask(settings.question().withCandidates(places));
  }

  /**
   * Asks, in place of k centers, for few that put every point within a radius. Where the candidates
   * or {@link Limits#maxK} centers do not reach it, a reject takes the snapshot's place.
   */
  public KCenter<P> within(double radius) {
    return ask(settings.question().withRadius(radius));
  }

  /**
   * Refines each answer until it is proven this close to the best, such as 0.02, or the effort is
   * spent.
   */
  public KCenter<P> gap(double gap) {
    return ask(settings.question().withGap(gap));
  }

  /**
   * Asks for only a share of the demand to be covered, such as 0.95, by k centers or {@link
   * #within} a radius. It implies a {@link #gap}, 0.02 unless given.
   */
  public KCenter<P> cover(double share) {
    return ask(settings.question().withCover(share));
  }

  /**
   * Asks for the k centers with the most demand within a radius. It implies a {@link #gap}, 0.02
   * unless given.
   */
  public KCenter<P> reach(double radius) {
    return ask(settings.question().withReach(radius));
  }

  private KCenter<P> ask(Question<P> changed) {
    settings.ask(changed);
    return this;
  }

  /**
   * Emits a snapshot of each key that has changed, at multiples of this interval since the epoch.
   */
  public KCenter<P> every(Duration interval) {
    settings.every(interval);
    return this;
  }

  /** Emits a snapshot of a key after this many inserts, deletes and clears that took effect. */
  public KCenter<P> everyEvents(long count) {
    settings.everyEvents(count);
    return this;
  }

  /**
   * Emits a snapshot whenever the centers or the radius have to change. Implies {@link #stable}.
   */
  public KCenter<P> onChange() {
    settings.onChange = true;
    return this;
  }

  /** Expires an id this long after its latest insert. */
  public KCenter<P> ttl(Duration age) {
    settings.ttl(age);
    return this;
  }

  /** Keeps only this many of a key's ids, the most recently inserted. */
  public KCenter<P> last(int ids) {
    settings.last(ids);
    return this;
  }

  /** Applies events in time order, behind watermarks that the operator makes from their times. */
  public KCenter<P> eventTime(EventTime time) {
    eventTimeFromSource(time);
    makesWatermarks = true;
    return this;
  }

  /**
   * Applies events in time order, behind the stream's own watermarks. Give the source {@link
   * #watermarks()}, which then tracks each partition.
   */
  public KCenter<P> eventTimeFromSource(EventTime time) {
    settings.time = time.settings;
    makesWatermarks = false;
    return this;
  }

  /**
   * Returns the watermarks for the source of an operator in {@link #eventTimeFromSource event
   * time}. An event that this operator is going to reject does not move them, so call this once the
   * builder is complete.
   *
   * @throws IllegalStateException if event time is not on
   */
  public WatermarkStrategy<Event<P>> watermarks() {
    return watermarks(event -> event);
  }

  /**
   * Returns {@link #watermarks()} for a source of records that each hold an event, or give null.
   */
  public <T> WatermarkStrategy<T> watermarks(SerializableFunction<T, @Nullable Event<P>> event) {
    if (!settings.time.isEventTime()) {
      throw new IllegalStateException("call eventTimeFromSource before watermarks");
    }
    return new Watermarks<>(event, settings.time, settingsOfAnyPointType());
  }

  /**
   * Lets an id live in one key at a time, and remembers which. An insert into another key then
   * moves the id, and a delete finds it whatever key it names. One subtask keeps this record for
   * the whole job. It cannot be turned on or off across a restore.
   */
  public KCenter<P> uniqueIds() {
    settings.uniqueIds = true;
    return this;
  }

  /**
   * Keeps the previous centers while they are live and good enough, and else changes few. Good
   * enough is 2 + epsilon for greedy, the {@link #gap} if there is one, and otherwise within 3% of
   * what refined finds.
   */
  public KCenter<P> stable() {
    settings.stable = true;
    return this;
  }

  /** Gives each cluster the exact number of live points nearest to its center, and their demand. */
  public KCenter<P> sizes() {
    settings.sizes = true;
    return this;
  }

  /** Labels each insert on the {@link #ASSIGNMENTS} side output. */
  public KCenter<P> assignments() {
    settings.assignments = true;
    return this;
  }

  /** Adds up to this many well-spread points to each snapshot, for drawing. */
  public KCenter<P> sample(int points) {
    settings.sample(points);
    return this;
  }

  /** Fixes the dimension of all vectors; by default each key takes that of its first live point. */
  public KCenter<P> dimension(int dimension) {
    settings.dimension(dimension);
    return this;
  }

  /** Splits each key by id over this many shards. It cannot change across a restore. */
  public KCenter<P> shards(int shards) {
    settings.shards(shards);
    return this;
  }

  /** Sets the limits past which an event is rejected. */
  public KCenter<P> limits(Limits limits) {
    settings.limits = requireNonNull(limits, "limits");
    return this;
  }

  /** Sets each subtask's heap for live nets; by default they share a third of their process's. */
  public KCenter<P> cacheSize(MemorySize size) {
    settings.cacheBytes = size.getBytes();
    return this;
  }

  /**
   * Sets the prefix of the operator uids, {@code kcenter} by default; each use in a job needs its
   * own.
   */
  public KCenter<P> uid(String uid) {
    this.uid = requireNonNull(uid, "uid");
    return this;
  }

  /**
   * Sets how a rejected event is written into {@link Reject#record}; {@code toString} by default.
   */
  public KCenter<P> rejectText(SerializableFunction<Event<P>, String> text) {
    settings.rejectText = requireNonNull(text, "text");
    return this;
  }

  /**
   * Adds the operator to a job, behind a function that makes an event of each record. The function
   * runs at the stream's own parallelism, so events stay in order. It may return null to leave a
   * record out; a record that it throws on becomes a reject. Under a metric of your own, points are
   * stored with Kryo; {@link #apply(DataStream)} lets you choose their type.
   */
  public <T> SingleOutputStreamOperator<Snapshot<P>> apply(
      DataStream<T> records, SerializableFunction<T, @Nullable Event<P>> toEvent) {
    return apply(
        Topology.arrivals(records, toEvent, settings.metric(), uid),
        Arrival::event,
        arrival -> arrival);
  }

  /**
   * Adds the operator to a stream of events. Events of one id must arrive in order unless event
   * time is on, so do not rebalance them on the way here; Flink does so by itself wherever the
   * parallelism changes, and this method warns if it sees that. In event time, an event without a
   * time takes its stream record's timestamp.
   */
  public SingleOutputStreamOperator<Snapshot<P>> apply(DataStream<Event<P>> events) {
    return apply(events, event -> event, Arrival.Given::new);
  }

  private <T> SingleOutputStreamOperator<Snapshot<P>> apply(
      DataStream<T> stream,
      SerializableFunction<T, @Nullable Event<P>> event,
      SerializableFunction<T, Arrival<P>> arrival) {
    Settings<P> built = settings(Topology.pointType(stream));
    DataStream<T> timed =
        !makesWatermarks
            ? stream
            : stream.assignTimestampsAndWatermarks(watermarks(event)).uid(uid + "-watermarks");
    return Topology.build(timed, arrival, built, uid);
  }

  /** Throws what {@link #apply} would for options that cannot work together. */
  public void validate() {
    settingsOfAnyPointType();
  }

  @SuppressWarnings("unchecked") // No check looks at the point type.
  private Settings<P> settingsOfAnyPointType() {
    return settings((TypeInformation<P>) CodecType.VECTORS);
  }

  Settings<P> settings(TypeInformation<P> points) {
    return settings.build(points);
  }
}
