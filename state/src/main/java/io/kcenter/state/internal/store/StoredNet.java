package io.kcenter.state.internal.store;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.Metric;
import io.kcenter.core.Metrics;
import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.NetBuilder;
import io.kcenter.core.internal.net.NetLoader;
import io.kcenter.core.internal.net.Page;
import io.kcenter.state.internal.value.JournalEntry;
import io.kcenter.state.internal.value.Layout;
import java.io.IOException;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One key's net, on the heap or not, over its {@link Storage}. Use it only while its key is Flink's
 * current key; only {@link #unload} is safe at any time. State is complete after each {@link
 * #flush}.
 *
 * <p>An update costs one journal entry, and needs no net. Even a loaded net sees entries only in
 * bursts, or when someone looks at it, which is much kinder to the processor's caches.
 */
public final class StoredNet<P> {
  private static final int SHORTEST_JOURNAL = 128;
  private static final int LONG_JOURNAL = 256 * 1024;
  private static final int BATCH_ENTRIES = 1024;
  private static final int ENTRY_BYTES = 130;

  /** Told what happens out of the caller's sight. */
  public interface Listener {
    void loaded();

    /** Counts a delete that was taken unseen, and turned out to be of an unknown id. */
    void unknownDelete();
  }

  private final Storage<P> storage;
  private final Metric<P> metric;
  private final Listener listener;
  private @Nullable Net<P> net;
  private SizeBounds bounds;

  /** The bounds of what a loaded net has seen. */
  private SizeBounds exact = new SizeBounds(Layout.EMPTY);

  /** How many entries at the end of the journal no net has seen. */
  private int unseen;

  /**
   * Whether the caller has looked at the net during this event, and so needs entries applied at
   * once.
   */
  private boolean watched;

  /** What {@link JournalBuffer} has counted for it. */
  long chargedBytes;

  /** Opens the current key's net; a key known to be new is spared the reads. */
  public StoredNet(NetStates<P> states, Metric<P> metric, boolean isNew, Listener listener)
      throws Exception {
    this.storage = new Storage<>(states, isNew);
    this.metric = metric;
    this.listener = listener;
    bounds = new SizeBounds(storage.layout());
    if (isNew) {
      net = new Net<>(metric);
      watched = true;
    } else {
      storage.readJournals((entry, isUnseen) -> bounds.estimate(entry), 0, () -> {});
    }
  }

  /** Whether the net is loaded and has seen every entry, so that the bounds are exact. */
  public boolean isCurrent() {
    return net != null && unseen == 0;
  }

  public SizeBounds bounds() {
    return bounds;
  }

  /** Returns the net, loading it if need be. Change it only through {@link #apply}. */
  public Net<P> net() throws Exception {
    if (net == null) {
      net = load();
    }
    catchUp(net);
    watched = true;
    if (net.size() == 0 && !storage.isEmpty()) {
      storage.empty(bounds);
    }
    return net;
  }

  private Net<P> load() throws Exception {
    storage.flush();
    Net<P> loaded = NetLoader.load(metric, storage.readPages());
    replayJournals(loaded, () -> storage.freeze(loaded, exact));
    listener.loaded();
    return loaded;
  }

  private void replayJournals(Net<P> loaded, Runnable atRewrite) throws Exception {
    exact = new SizeBounds(storage.layout());
    storage.readJournals((entry, isUnseen) -> see(entry, loaded, isUnseen), unseen, atRewrite);
    bounds = exact.copy();
    unseen = 0;
  }

  /**
   * Builds and stores the net anew, because the metric's distances are no longer those that it was
   * stored under. The net must not have been loaded.
   *
   * @param stays says of each live id and its point whether the metric still takes it
   */
  public void remeasure(BiPredicate<String, P> stays) throws Exception {
    // Only the rows and their ages count, and those are the same under any metric.
    List<Page<P>> rows =
        storage.readPages().stream()
            .map(page -> new Page<>(List.of(), List.of(), page.rows()))
            .toList();
    Net<P> old = NetLoader.load(standIn(), rows);
    replayJournals(old, () -> {});
    NetBuilder<P> staying = new NetBuilder<>(metric, old.size());
    Ages ages = old.ages();
    while (old.size() > 0) {
      int slot = ages == null ? old.firstSlot() : requireNonNull(old.ages()).oldest();
      if (stays.test(old.id(slot), old.point(slot))) {
        staying.put(
            old.id(slot),
            old.point(slot),
            old.demand(slot),
            ages == null ? Net.UNTIMED : requireNonNull(old.ages()).time(slot));
      }
      old.remove(slot);
    }
    Net<P> rebuilt = staying.build();
    net = rebuilt;
    exact.recordRebuild(rebuilt);
    bounds = exact.copy();
    storage.empty(bounds);
    if (rebuilt.size() > 0) {
      storage.rewrite(rebuilt, bounds, true);
    }
  }

  @SuppressWarnings("unchecked") // Only a metric over vectors has editions.
  private Metric<P> standIn() {
    return (Metric<P>) Metrics.euclidean();
  }

  /** Applies the entries that the net has not seen, and keeps those that had an effect. */
  private void catchUp(Net<P> loaded) {
    if (unseen == 0) {
      return;
    }
    List<JournalEntry<P>> entries = storage.unwritten();
    int kept = entries.size() - unseen;
    Replay.prefetch(entries.subList(kept, entries.size()), loaded);
    for (int i = kept; i < entries.size(); i++) {
      if (see(entries.get(i), loaded, true)) {
        entries.set(kept++, entries.get(i));
      }
    }
    entries.subList(kept, entries.size()).clear();
    unseen = 0;
    bounds = exact.copy();
  }

  /**
   * Applies an entry, and returns whether it had an effect. An unknown delete is counted only when
   * a net first sees it.
   */
  private boolean see(JournalEntry<P> entry, Net<P> loaded, boolean firstSight) {
    boolean effective = Replay.apply(entry, loaded, id -> {});
    if (effective) {
      exact.record(entry, loaded);
    } else if (firstSight && entry instanceof JournalEntry.Remove) {
      listener.unknownDelete();
    }
    return effective;
  }

  /** Ends an event; later entries may wait until someone looks at the net again. */
  void unwatch() {
    watched = false;
  }

  /** Frees the heap that the net takes. */
  public void unload() {
    net = null;
    storage.dropFrozen();
  }

  /**
   * Applies and stores an entry, and returns false if it is known to have had no effect. The
   * listener hears of ids dropped by a window only after a call of {@link #net} in the same event.
   */
  public boolean apply(JournalEntry<P> entry, Consumer<String> dropped) throws Exception {
    if (net == null || !watched) {
      bounds.estimate(entry);
      unseen++;
    } else if (Replay.apply(entry, net, dropped)) {
      record(entry, net);
      if (net.size() == 0) {
        storage.empty(bounds);
        return true;
      }
    } else {
      return false;
    }
    storage.append(entry);
    if (!storage.isRewriting() && storage.journalLength() >= longestJournal()) {
      // A net that has to be loaded may be evicted again before its next update.
      boolean atOnce = net == null;
      storage.rewrite(net(), bounds, atOnce);
    } else if (storage.unwritten().size() == BATCH_ENTRIES) {
      flush();
    }
    storage.continueRewrite();
    return true;
  }

  /**
   * A loaded net is replayed only after a failure or an eviction, so its journal may grow longer.
   */
  private long longestJournal() {
    long size = Math.min(storage.layout().size(), bounds.mostSize());
    return Math.max(
        SHORTEST_JOURNAL, Math.max(size / 2, net == null ? 0 : Math.min(2 * size, LONG_JOURNAL)));
  }

  private void record(JournalEntry<P> entry, Net<P> changed) {
    bounds.record(entry, changed);
    exact.record(entry, changed);
  }

  /** Writes the entries that are held back. */
  public void flush() throws Exception {
    if (net != null) {
      catchUp(net);
    }
    storage.flush();
  }

  long unwrittenBytes() {
    return storage.unwritten().size() * (ENTRY_BYTES + 8L * bounds.dimension());
  }

  /** Deletes all points, as one update, and returns whether there were any. */
  public boolean clear() throws Exception {
    if (net().size() == 0) {
      return false;
    }
    net = new Net<>(metric);
    bounds.recordClear();
    exact.recordClear();
    storage.empty(bounds);
    return true;
  }

  /** Removes all state, counters included. */
  public void erase() throws IOException {
    net = new Net<>(metric);
    unseen = 0;
    bounds = new SizeBounds(Layout.EMPTY);
    exact = new SizeBounds(Layout.EMPTY);
    storage.empty(bounds);
  }

  /** Estimates the heap that {@link #unload} would free. */
  public long heapBytes() {
    return net == null ? 0 : storage.isRewriting() ? net.heapBytes() * 5 / 4 : net.heapBytes();
  }
}
