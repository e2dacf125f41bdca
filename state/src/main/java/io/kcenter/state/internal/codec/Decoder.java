package io.kcenter.state.internal.codec;

import java.io.DataInput;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an {@link Encoder} wrote. Containers grow as their elements arrive, so a corrupt
 * length runs into the end of the bytes, not out of memory.
 */
class Decoder {
  private static final int FIRST_ALLOCATION = 1024;

  final DataInput in;

  /** The format of the value that is being read. */
  int version = Format.VERSION;

  Decoder(DataInput in) {
    this.in = in;
  }

  /** Reads one value of a list or an optional field. */
  interface Reader<T> {
    T read(Decoder in) throws IOException;
  }

  /**
   * Returns a decoder for {@link Encoder#settingAside}, which takes the other points back in turn.
   */
  static Decoder takingBack(DataInput bytes, Supplier<Object> otherPoints) {
    return new Decoder(bytes) {
      @Override
      Object point() throws IOException {
        return flag() ? vector() : otherPoints.get();
      }
    };
  }

  /** Reads a vector, unless a subclass knows other kinds of point. */
  Object point() throws IOException {
    return vector();
  }

  long count() throws IOException {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = in.readByte();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new StreamCorruptedException("a number is too long");
  }

  /** Reads a count that must be below a limit. */
  int below(int limit) throws IOException {
    long value = count();
    if (value < 0 || value >= limit) {
      throw new StreamCorruptedException("the number " + value + " is out of range");
    }
    return (int) value;
  }

  int size() throws IOException {
    return below(Integer.MAX_VALUE);
  }

  long signed() throws IOException {
    long value = count();
    return (value >>> 1) ^ -(value & 1);
  }

  int integer() throws IOException {
    long value = signed();
    if (value != (int) value) {
      throw new StreamCorruptedException("the number " + value + " is out of range");
    }
    return (int) value;
  }

  long time() throws IOException {
    return switch (below(3)) {
      case 0 -> Long.MIN_VALUE;
      case 1 -> Long.MAX_VALUE;
      default -> signed();
    };
  }

  double real() throws IOException {
    return in.readDouble();
  }

  boolean flag() throws IOException {
    return below(2) == 1;
  }

  <T> T oneOf(List<T> choices) throws IOException {
    return choices.get(below(choices.size()));
  }

  String text() throws IOException {
    int length = size();
    char[] units = new char[Math.min(length, FIRST_ALLOCATION)];
    for (int i = 0; i < length; i++) {
      if (i == units.length) {
        units = Arrays.copyOf(units, (int) Math.min(length, 2L * i));
      }
      units[i] = (char) below(0x10000);
    }
    return new String(units);
  }

  byte[] bytes() throws IOException {
    int length = size();
    byte[] bytes = new byte[0];
    while (bytes.length < length) {
      int read = bytes.length;
      bytes =
          Arrays.copyOf(bytes, (int) Math.min(length, Math.max(64L * FIRST_ALLOCATION, 2L * read)));
      in.readFully(bytes, read, bytes.length - read);
    }
    return bytes;
  }

  double[] vector() throws IOException {
    int length = size();
    double[] vector = new double[Math.min(length, FIRST_ALLOCATION)];
    for (int i = 0; i < length; i++) {
      if (i == vector.length) {
        vector = Arrays.copyOf(vector, (int) Math.min(length, 2L * i));
      }
      vector[i] = in.readDouble();
    }
    return vector;
  }

  <T> @Nullable T optional(Reader<T> reader) throws IOException {
    return flag() ? reader.read(this) : null;
  }

  /** Reads a field that format 1 does not have. */
  <T> @Nullable T optionalSinceTwo(Reader<T> reader) throws IOException {
    return version > 1 ? optional(reader) : null;
  }

  /** Reads a field that formats 1 and 2 do not have. */
  <T> @Nullable T optionalSinceThree(Reader<T> reader) throws IOException {
    return version > 2 ? optional(reader) : null;
  }

  <T> List<T> list(Reader<T> reader) throws IOException {
    int length = size();
    List<T> values = new ArrayList<>(Math.min(length, FIRST_ALLOCATION));
    for (int i = 0; i < length; i++) {
      values.add(reader.read(this));
    }
    return values;
  }
}
