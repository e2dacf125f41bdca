package io.kcenter.operators.internal.snapshot;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.Clustering;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.core.internal.solve.StandingAnswer;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.model.internal.TimeLimits;
import io.kcenter.operators.internal.config.QuestionDigest;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.value.StoredAnswer;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/** A key's standing answer, that of its last periodic snapshot, in managed state. */
public final class StandingState<P> {

  /**
   * The states of all keys.
   *
   * @param snapshots where formats 1 and 2 kept the answer. The heap backend cannot change a
   *     state's type, so it stays in use until a key's next snapshot
   */
  public record Handles<P>(ValueState<StoredAnswer<P>> answers, ValueState<Snapshot<P>> snapshots) {
    public static <P> Handles<P> open(RuntimeContext context, TypeInformation<P> points) {
      return new Handles<>(
          context.getState(
              new ValueStateDescriptor<>(
                  "kcenter-answer", new CodecType<StoredAnswer<P>>(Format.ANSWER, points))),
          context.getState(
              new ValueStateDescriptor<>("kcenter-standing", KCenterTypes.snapshots(points))));
    }
  }

  private final Handles<P> states;
  private final Settings<P> settings;

  /** Null until it is read from state. */
  private @Nullable StandingAnswer<P> standing;

  private boolean isForThisQuestion;
  private boolean isInOldState;
  private long oldestSupport = NO_TIME;

  public StandingState(Handles<P> states, Settings<P> settings, boolean isAbsent) {
    this.states = states;
    this.settings = settings;
    standing = isAbsent ? none() : null;
  }

  private StandingAnswer<P> none() {
    return StandingAnswer.none(
        settings.metric(), settings.question().problem(), settings.periodicSearch());
  }

  public StandingAnswer<P> get() throws IOException {
    if (standing == null) {
      StoredAnswer<P> stored = states.answers().value();
      if (stored == null) {
        Snapshot<P> old = states.snapshots().value();
        isInOldState = old != null;
        stored =
            old == null ? new StoredAnswer<>(QuestionDigest.UNKNOWN, null, null) : migrated(old);
      }
      isForThisQuestion = stored.question() == settings.questionDigest();
      NumberedAnswer<P> answer = stored.answer();
      standing =
          new StandingAnswer<>(
              settings.metric(),
              settings.question().problem(),
              settings.periodicSearch(),
              answer == null || isForThisQuestion ? answer : answer.withoutMemory(),
              stored.refusal());
    }
    return standing;
  }

  /**
   * Takes what the next snapshot needs from one of format 1 or 2: the centers, their numbers and
   * the witnesses. Its question is not known, so the next update renews it. Format 2 marked a
   * refusal by a bound of NaN, and kept the blamed ids in place of the witnesses.
   */
  private static <P> StoredAnswer<P> migrated(Snapshot<P> old) {
    boolean isRefusal = Double.isNaN(old.lowerBound());
    Clustering<P> clustering =
        new Clustering<>(
            old.clusters().stream().map(Cluster::center).toList(),
            old.radius(),
            isRefusal ? 0 : old.lowerBound(),
            old.proven(),
            old.witnesses(),
            List.of(),
            old.siteProof());
    return new StoredAnswer<>(
        QuestionDigest.UNKNOWN,
        new NumberedAnswer<>(
            new Outcome.Solved<>(clustering, Method.GREEDY),
            old.clusters().stream().map(Cluster::number).toList()),
        isRefusal ? new Outcome.Refused<>(Reason.OUT_OF_REACH, "", old.witnesses()) : null);
  }

  public boolean exists() throws IOException {
    return get().answer() != null || get().refusal() != null;
  }

  /** Stores what follows the answer that {@link #get} returned. */
  public void set(StandingAnswer<P> next) throws IOException {
    states
        .answers()
        .update(new StoredAnswer<>(settings.questionDigest(), next.answer(), next.refusal()));
    replace(next);
  }

  public void clear() throws IOException {
    if (exists()) {
      states.answers().clear();
    }
    replace(none());
  }

  private void replace(StandingAnswer<P> next) {
    if (isInOldState) {
      states.snapshots().clear();
    }
    unload();
    standing = next;
    isForThisQuestion = true;
  }

  /** Whether the answer may no longer hold once an update has taken effect. */
  public boolean isBrokenBy(Event<P> update) throws IOException {
    if (update instanceof Event.Insert<P> insert) {
      // Without the net there is no telling whether the id was live, so it may be a move.
      return isBrokenByDeparture(insert.id()) || get().isBrokenByArrival(insert.point());
    }
    return !(update instanceof Event.Delete<P> delete) || isBrokenByDeparture(delete.id());
  }

  /** An answer to what the job asked before a restore is broken by any update. */
  public boolean isBrokenByDeparture(String id) throws IOException {
    return get().isBrokenByDeparture(id) || !isForThisQuestion;
  }

  /**
   * Returns when the oldest id that the answer rests on was inserted, or a time far ahead if none
   * is live.
   */
  public long oldestSupport(Net<P> net, Ages ages) throws IOException {
    if (oldestSupport == NO_TIME) {
      oldestSupport = Math.min(get().oldestSupport(net, ages), TimeLimits.LONGEST_MILLIS);
    }
    return oldestSupport;
  }

  public void unload() {
    standing = null;
    isInOldState = false;
    oldestSupport = NO_TIME;
  }

  public long heapBytes() {
    return standing == null ? 0 : standing.heapBytes();
  }
}
