package io.kcenter.state.internal.codec;

import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the primitives that all formats are made of. */
class Encoder {
  final DataOutput out;

  Encoder(DataOutput out) {
    this.out = out;
  }

  /** Writes one value of a list or an optional field. */
  interface Writer<T> {
    void write(Encoder out, T value) throws IOException;
  }

  /**
   * Returns an encoder that writes vectors, and hands other points over to be kept beside the
   * bytes.
   */
  static Encoder settingAside(DataOutput bytes, Consumer<Object> otherPoints) {
    return new Encoder(bytes) {
      @Override
      void point(Object point) throws IOException {
        flag(point instanceof double[]);
        if (point instanceof double[] vector) {
          vector(vector);
        } else {
          otherPoints.accept(point);
        }
      }
    };
  }

  /** Writes a vector, unless a subclass knows other kinds of point. */
  void point(Object point) throws IOException {
    vector((double[]) point);
  }

  /** Seven bits per byte, lowest first. */
  void count(long value) throws IOException {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.writeByte((int) rest | 0x80);
    }
    out.writeByte((int) rest);
  }

  void signed(long value) throws IOException {
    count((value << 1) ^ (value >> 63));
  }

  void integer(int value) throws IOException {
    signed(value);
  }

  /** Like {@link #signed}, but the two extremes, which mean none and never, take one byte. */
  void time(long value) throws IOException {
    boolean extreme = value == Long.MIN_VALUE || value == Long.MAX_VALUE;
    out.writeByte(extreme ? (value < 0 ? 0 : 1) : 2);
    if (!extreme) {
      signed(value);
    }
  }

  void real(double value) throws IOException {
    out.writeDouble(value);
  }

  void flag(boolean value) throws IOException {
    out.writeBoolean(value);
  }

  /** Each UTF-16 unit as a count, because UTF-8 would not bring back a lone surrogate. */
  void text(String value) throws IOException {
    count(value.length());
    for (int i = 0; i < value.length(); i++) {
      count(value.charAt(i));
    }
  }

  void bytes(byte[] value) throws IOException {
    count(value.length);
    out.write(value);
  }

  void vector(double[] value) throws IOException {
    count(value.length);
    for (double coordinate : value) {
      out.writeDouble(coordinate);
    }
  }

  <T> void optional(@Nullable T value, Writer<T> writer) throws IOException {
    flag(value != null);
    if (value != null) {
      writer.write(this, value);
    }
  }

  <T> void list(List<T> values, Writer<T> writer) throws IOException {
    count(values.size());
    for (T value : values) {
      writer.write(this, value);
    }
  }
}
