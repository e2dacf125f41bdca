package io.kcenter.state.internal.store;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.internal.cache.KeyCache;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A subtask's journal entries that have not reached state yet. Writing them a batch at a time
 * spares RocksDB a call per event. Until it is given a way to switch keys, it holds nothing back.
 */
public final class JournalBuffer {
  private static final long MOST_BYTES = 16 << 20;

  private final Map<String, StoredNet<?>> unwritten = new LinkedHashMap<>();
  private final long mostBytes;
  private @Nullable Consumer<String> switchKey;
  private long bytes;

  /** Takes at most an eighth of a cache's budget on top of it. */
  public JournalBuffer(long cacheBytes) {
    mostBytes =
        cacheBytes == KeyCache.AUTOMATIC ? MOST_BYTES : Math.min(MOST_BYTES, cacheBytes / 8);
  }

  /** Turns batching on. The caller must then call {@link #flushAll} before every checkpoint. */
  public void switchKeysWith(Consumer<String> setCurrentKey) {
    switchKey = setCurrentKey;
  }

  /** Notes, after an event, what the current key's net still holds. */
  public void settle(String key, StoredNet<?> net) throws Exception {
    net.unwatch();
    if (switchKey == null) {
      net.flush();
      return;
    }
    long held = net.unwrittenBytes();
    if (held > 0 && net.chargedBytes == 0) {
      unwritten.put(key, net);
    } else if (held == 0 && net.chargedBytes > 0) {
      unwritten.remove(key);
    }
    bytes += held - net.chargedBytes;
    net.chargedBytes = held;
    if (bytes > mostBytes) {
      flushAll();
      switchKey.accept(key);
    }
  }

  /** Writes what is held for the current key, before its state is read or left for good. */
  public void flush(String key) throws Exception {
    StoredNet<?> net = unwritten.get(key);
    if (net != null) {
      net.flush();
      settle(key, net);
    }
  }

  /** Writes everything, and leaves any key current. */
  public void flushAll() throws Exception {
    for (Map.Entry<String, StoredNet<?>> held : unwritten.entrySet()) {
      requireNonNull(switchKey).accept(held.getKey());
      held.getValue().flush();
      held.getValue().chargedBytes = 0;
    }
    unwritten.clear();
    bytes = 0;
  }
}
