package io.kcenter.sql.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The small part of a group's state that changes with every row. */
final class Counts {
  /** The format of all of an {@link Accumulator}'s bytes. */
  private static final int FORMAT = 2;

  /**
   * With the version, says whether a cached group is this one. 0 until the group is first cached.
   */
  long token;

  long version;

  /** Rows whose point the metric refuses. */
  long badRows;

  /** Whether the standing answer may no longer hold. */
  boolean isStale;

  /** Whether rows have been seen to expire under a state TTL. */
  boolean expires;

  /** The distinct live rows of each dimension. */
  final NavigableMap<Integer, Long> byDimension = new TreeMap<>();

  void add(int dimension, long rows) {
    byDimension.merge(dimension, rows, (before, more) -> before + more == 0 ? null : before + more);
  }

  /**
   * Returns the dimension of most rows, which unlike the first row's does not depend on their
   * order.
   */
  int dimension() {
    int dimension = 0;
    long most = 0;
    for (Map.Entry<Integer, Long> rows : byDimension.entrySet()) {
      if (rows.getValue() > most) {
        most = rows.getValue();
        dimension = rows.getKey();
      }
    }
    return dimension;
  }

  long points() {
    return byDimension.getOrDefault(dimension(), 0L);
  }

  long skipped() {
    long skipped = Math.max(0, badRows) - points();
    for (long rows : byDimension.values()) {
      skipped += rows;
    }
    return skipped;
  }

  static long tokenIn(byte[] stored) {
    return stored.length == 0 ? 0 : ByteBuffer.wrap(stored).getLong(1);
  }

  static Counts fromBytes(byte[] stored) throws IOException {
    Counts counts = new Counts();
    if (stored.length == 0) {
      return counts;
    }
    ByteBuffer in = ByteBuffer.wrap(stored);
    int format = in.get();
    if (format != FORMAT) {
      throw new IOException(
          "K_CENTER's state has format version "
              + format
              + ", but this release reads only "
              + FORMAT
              + "; it is corrupt, or was written by a newer release");
    }
    counts.token = in.getLong();
    counts.version = in.getLong();
    counts.badRows = in.getLong();
    counts.isStale = in.get() != 0;
    counts.expires = in.get() != 0;
    while (in.hasRemaining()) {
      counts.byDimension.put(in.getInt(), in.getLong());
    }
    return counts;
  }

  byte[] toBytes() {
    ByteBuffer out =
        ByteBuffer.allocate(3 + 3 * Long.BYTES + (Integer.BYTES + Long.BYTES) * byDimension.size());
    out.put((byte) FORMAT)
        .putLong(token)
        .putLong(version)
        .putLong(badRows)
        .put((byte) (isStale ? 1 : 0))
        .put((byte) (expires ? 1 : 0));
    for (Map.Entry<Integer, Long> rows : byDimension.entrySet()) {
      out.putInt(rows.getKey()).putLong(rows.getValue());
    }
    return out.array();
  }
}
