package io.kcenter.sql.internal;

import io.kcenter.core.internal.net.Demands;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One id at one place, with one demand. An update is a retraction and an insert, which may come in
 * either order, so rows are counted, and a count may be negative for a while.
 *
 * @param key a hash of the point and the demand, and then the id
 * @param copies inserts less retractions
 * @param written the group's version at the last change
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StoredRow(String key, long copies, long written, double[] point, double demand) {
  /** Seven bits each, so one byte in UTF-8. 98 bits keep the places of one id apart. */
  private static final int HASH_LENGTH = 14;

  static String key(String id, double[] point, double demand) {
    long first =
        demand == Demands.ONE
            ? point.length
            : mixed(point.length ^ Double.doubleToLongBits(demand));
    long second = ~first;
    for (double coordinate : point) {
      long bits = Double.doubleToLongBits(coordinate);
      first = mixed(first ^ bits);
      second = mixed(second + bits) ^ first;
    }
    char[] key = new char[HASH_LENGTH + id.length()];
    for (int i = 0; i < HASH_LENGTH / 2; i++) {
      key[2 * i] = (char) (first >>> (7 * i) & 0x7F);
      key[2 * i + 1] = (char) (second >>> (7 * i) & 0x7F);
    }
    id.getChars(0, id.length(), key, HASH_LENGTH);
    return new String(key);
  }

  /** SplitMix64's step. It is spelled out because stored keys must never change. */
  private static long mixed(long value) {
    long bits = value + 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  static String idIn(String key) {
    return key.substring(HASH_LENGTH);
  }

  static long copiesIn(byte @Nullable [] value) {
    return value == null ? 0 : ByteBuffer.wrap(value).getLong();
  }

  static StoredRow of(String key, byte[] value) {
    ByteBuffer bytes = ByteBuffer.wrap(value);
    long copies = bytes.getLong();
    long written = bytes.getLong();
    double demand = value.length % Double.BYTES == 0 ? Demands.ONE : bytes.getDouble();
    double[] point = new double[bytes.remaining() / Double.BYTES];
    bytes.asDoubleBuffer().get(point);
    return new StoredRow(key, copies, written, point, demand);
  }

  /** A spare byte at the end shows that a demand other than 1 comes before the point. */
  byte[] value() {
    boolean hasDemand = demand != Demands.ONE;
    ByteBuffer bytes =
        ByteBuffer.allocate(
            2 * Long.BYTES + Double.BYTES * point.length + (hasDemand ? Double.BYTES + 1 : 0));
    bytes.putLong(copies).putLong(written);
    if (hasDemand) {
      bytes.putDouble(demand);
    }
    for (double coordinate : point) {
      bytes.putDouble(coordinate);
    }
    return bytes.array();
  }
}
