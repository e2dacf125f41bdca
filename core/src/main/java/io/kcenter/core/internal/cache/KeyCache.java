package io.kcenter.core.internal.cache;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The keys that a subtask holds on the heap, within a byte budget. It evicts in two steps, least
 * recently used first: a key's net, which leaves a small remainder that can still take updates, and
 * then the remainder. Nothing is written on eviction.
 */
public final class KeyCache<V extends KeyCache.Entry> implements AutoCloseable {
  /** Asks for a budget derived from the heap. */
  public static final long AUTOMATIC = -1;

  private static final int REMAINDER_BYTES = 400;

  /**
   * Subtasks share their process's heap, so the automatic budget is split among the open caches.
   */
  private static final AtomicInteger OPEN = new AtomicInteger();

  private static final long SHARED_BYTES = Runtime.getRuntime().maxMemory() / 3;

  /** What the cache holds for one key. */
  public abstract static class Entry {
    long chargedBytes;
    long chargedPoints;

    protected Entry() {}

    /** Estimates the heap that {@link #unload} would free. */
    protected abstract long heapBytes();

    protected abstract long points();

    protected abstract void unload();
  }

  private final Map<String, V> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<String, V> loaded = new LinkedHashMap<>(16, 0.75f, true);
  private final long budget;
  private final Runnable onEviction;
  private long loadedBytes;
  private long remainderBytes;
  private long points;

  public KeyCache(long budget, Runnable onEviction) {
    this.budget = budget;
    this.onEviction = onEviction;
    OPEN.incrementAndGet();
  }

  public @Nullable V get(String key) {
    return entries.get(key);
  }

  public void add(String key, V entry) {
    entries.put(key, entry);
    remainderBytes += REMAINDER_BYTES + key.length();
  }

  /** Charges an entry after use, and evicts others until the budget holds. */
  public void settle(String key, V entry) {
    charge(entry, entry.heapBytes(), entry.points());
    if (entry.chargedBytes > 0) {
      loaded.put(key, entry);
    }
    long limit = budget == AUTOMATIC ? SHARED_BYTES / Math.max(1, OPEN.get()) : budget;
    while (remainderBytes > limit / 2 && entries.size() > 1) {
      remove(entries.keySet().iterator().next());
    }
    // One net stays whatever its size, or a key larger than the budget would be loaded per event.
    while (bytes() > limit && loaded.size() > 1) {
      V eldest = requireNonNull(loaded.remove(loaded.keySet().iterator().next()));
      eldest.unload();
      charge(eldest, 0, eldest.chargedPoints);
      onEviction.run();
    }
  }

  public void remove(String key) {
    V entry = entries.remove(key);
    if (entry != null) {
      loaded.remove(key);
      charge(entry, 0, 0);
      remainderBytes -= REMAINDER_BYTES + key.length();
    }
  }

  private void charge(V entry, long bytes, long entryPoints) {
    loadedBytes += bytes - entry.chargedBytes;
    points += entryPoints - entry.chargedPoints;
    entry.chargedBytes = bytes;
    entry.chargedPoints = entryPoints;
  }

  public long bytes() {
    return loadedBytes + remainderBytes;
  }

  /** Returns the live points of all keys held, loaded or not. */
  public long points() {
    return points;
  }

  @Override
  public void close() {
    OPEN.decrementAndGet();
  }
}
