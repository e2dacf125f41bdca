package io.kcenter.sql.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The small part of a group's state that changes with every row. */
final class Counts {
  /** The format of all of an {@link Accumulator}'s bytes. */
  private static final int FORMAT = 3;

  /** The first that SQL had. Format 3 only appends to its settings and its answer. */
  private static final int OLDEST_FORMAT = 2;

  /**
   * With the version, says whether a cached group is this one. Format 2 has 0 until the group is
   * first cached.
   */
  long token;

  long version;

  /** Rows whose point the metric refuses. */
  long badRows;

  /** Whether a row may lie beyond the standing answer's radius. */
  boolean hasUncovered;

  /** Whether a row that the standing answer rests on may have gone. */
  boolean hasLost;

  /** Whether rows have been seen to expire under a state TTL. */
  boolean expires;

  /** Pairs of a dimension and its distinct live rows; nearly always one. */
  private long[] byDimension = {};

  /** That of most rows, which unlike the first row's does not depend on their order; or 0. */
  private int dimension;

  private long points;
  private long rows;

  void add(int ofDimension, long more) {
    int at = 0;
    while (at < byDimension.length && byDimension[at] != ofDimension) {
      at += 2;
    }
    if (at == byDimension.length) {
      byDimension = Arrays.copyOf(byDimension, at + 2);
      byDimension[at] = ofDimension;
    }
    byDimension[at + 1] += more;
    rows += more;
    dimension = 0;
    points = 0;
    for (int i = 0; i < byDimension.length; i += 2) {
      if (byDimension[i + 1] > points
          || (byDimension[i + 1] == points && byDimension[i] < dimension)) {
        dimension = (int) byDimension[i];
        points = byDimension[i + 1];
      }
    }
  }

  void forgetRows() {
    byDimension = new long[0];
    dimension = 0;
    points = 0;
    rows = 0;
  }

  int dimension() {
    return dimension;
  }

  long points() {
    return points;
  }

  long skipped() {
    return Math.max(0, badRows) + rows - points;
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
    if (format < OLDEST_FORMAT || format > FORMAT) {
      throw new IOException(
          "K_CENTER's state has format version "
              + format
              + ", but this release reads only "
              + OLDEST_FORMAT
              + " to "
              + FORMAT
              + "; it is corrupt, or was written by a newer release");
    }
    counts.token = in.getLong();
    counts.version = in.getLong();
    counts.badRows = in.getLong();
    counts.hasUncovered = in.get() != 0;
    counts.hasLost = in.get() != 0;
    counts.expires = in.get() != 0;
    while (in.hasRemaining()) {
      counts.add((int) in.getLong(), in.getLong());
    }
    return counts;
  }

  byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(4 + Long.BYTES * (3 + byDimension.length));
    out.put((byte) FORMAT).putLong(token).putLong(version).putLong(badRows);
    out.put((byte) (hasUncovered ? 1 : 0))
        .put((byte) (hasLost ? 1 : 0))
        .put((byte) (expires ? 1 : 0));
    for (long number : byDimension) {
      out.putLong(number);
    }
    return out.array();
  }
}
