package io.kcenter.formats.read;

import io.kcenter.formats.scalar.HalfFloats;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The binary numbers of numpy and of point clouds, by numpy's names: a letter for the kind, and the
 * size in bytes.
 */
enum NumberType {
  F2,
  F4,
  F8,
  I1,
  I2,
  I4,
  I8,
  U1,
  U2,
  U4,
  U8,
  B1;

  int bytes() {
    return name().charAt(1) - '0';
  }

  /** Returns null for a name that is none of these, in any case. */
  static @Nullable NumberType named(String name) {
    return Stream.of(values())
        .filter(type -> type.name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(null);
  }

  double read(ByteBuffer items) {
    return switch (this) {
      case F2 -> HalfFloats.toDouble(items.getShort());
      case F4 -> items.getFloat();
      case F8 -> items.getDouble();
      case I1 -> items.get();
      case I2 -> items.getShort();
      case I4 -> items.getInt();
      case I8 -> (double) items.getLong();
      case U1, B1 -> Byte.toUnsignedInt(items.get());
      case U2 -> Short.toUnsignedInt(items.getShort());
      case U4 -> (double) Integer.toUnsignedLong(items.getInt());
      case U8 -> Double.parseDouble(Long.toUnsignedString(items.getLong()));
    };
  }
}
