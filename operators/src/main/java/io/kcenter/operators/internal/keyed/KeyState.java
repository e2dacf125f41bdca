package io.kcenter.operators.internal.keyed;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.cache.KeyCache;
import io.kcenter.operators.internal.snapshot.StandingState;
import io.kcenter.operators.internal.time.PendingEvents;
import io.kcenter.operators.internal.time.StoredTimes;
import io.kcenter.state.internal.store.StoredNet;
import io.kcenter.state.internal.value.Progress;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What a subtask holds for one key. The fields mirror its {@link Progress}, stored when they
 * change.
 */
final class KeyState<P> extends KeyCache.Entry {
  final String name;

  /** Its key group, as {@link StoredTimes} numbers them. */
  final int group;

  final StoredNet<P> points;
  final PendingEvents<P> pending;
  final StandingState<P> standing;

  long sequence;
  long countedUpdates;
  long reportedChanges;
  long due;
  long firstPending;
  long appliedThrough;

  /** What is in state, or null if the key has no state. */
  @Nullable Progress stored;

  KeyState(
      String name,
      int group,
      @Nullable Progress stored,
      StoredNet<P> points,
      PendingEvents<P> pending,
      StandingState<P> standing) {
    this.name = name;
    this.group = group;
    this.stored = stored;
    this.points = points;
    this.pending = pending;
    this.standing = standing;
    Progress progress = requireNonNullElse(stored, Progress.NEW);
    sequence = progress.sequence();
    countedUpdates = progress.countedUpdates();
    reportedChanges = progress.reportedChanges();
    due = progress.due();
    firstPending = progress.firstPending();
    appliedThrough = progress.appliedThrough();
  }

  Progress progress(boolean hasTimers) {
    return new Progress(
        sequence, countedUpdates, reportedChanges, due, firstPending, appliedThrough, hasTimers);
  }

  void dueBy(long time) {
    due = Math.min(due, time);
  }

  /**
   * Whether the key has changed since its last interval snapshot; it may err on yes while unloaded.
   */
  boolean hasChanged() {
    return points.bounds().changes() != reportedChanges;
  }

  /** Whether there is nothing to remember. */
  boolean isVacant() {
    return sequence == 0 && points.bounds().changes() == 0 && firstPending == Progress.NEVER;
  }

  /** Starts the key afresh, but for events that still wait. */
  void forget() throws IOException {
    points.erase();
    standing.clear();
    sequence = 0;
    countedUpdates = 0;
    reportedChanges = 0;
    due = Progress.NEVER;
  }

  @Override
  protected long heapBytes() {
    return points.heapBytes() + pending.heapBytes() + standing.heapBytes();
  }

  @Override
  protected long points() {
    return points.bounds().mostSize();
  }

  @Override
  protected void unload() {
    points.unload();
    pending.unload();
    standing.unload();
  }
}
