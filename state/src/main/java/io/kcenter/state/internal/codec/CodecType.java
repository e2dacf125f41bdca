package io.kcenter.state.internal.codec;

import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.jspecify.annotations.Nullable;

/** The type information of one {@link Format}; T must be that format's type. */
public final class CodecType<T> extends TypeInformation<T> {
  private static final long serialVersionUID = 1L;

  public static final TypeInformation<double[]> VECTORS =
      PrimitiveArrayTypeInfo.DOUBLE_PRIMITIVE_ARRAY_TYPE_INFO;

  private final Format format;
  private final TypeInformation<?> points;

  public CodecType(Format format, TypeInformation<?> points) {
    this.format = format;
    this.points = points;
  }

  /** For a format that holds no points. */
  public CodecType(Format format) {
    this(format, VECTORS);
  }

  public TypeInformation<?> points() {
    return points;
  }

  @Override
  public TypeSerializer<T> createSerializer(SerializerConfig config) {
    return new CodecSerializer<>(
        format,
        points.equals(VECTORS) ? VectorSerializer.INSTANCE : points.createSerializer(config));
  }

  /** Flink 1.20 declares this method, and later versions do not. */
  public TypeSerializer<T> createSerializer(ExecutionConfig config) {
    return createSerializer(config.getSerializerConfig());
  }

  @Override
  public Map<String, TypeInformation<?>> getGenericParameters() {
    return format.exposesPoints() ? Map.of("P", points) : Map.of();
  }

  @Override
  @SuppressWarnings("unchecked") // T is the format's type.
  public Class<T> getTypeClass() {
    return (Class<T>) format.type;
  }

  @Override
  public boolean isBasicType() {
    return false;
  }

  @Override
  public boolean isTupleType() {
    return false;
  }

  @Override
  public int getArity() {
    return 1;
  }

  @Override
  public int getTotalFields() {
    return 1;
  }

  @Override
  public boolean isKeyType() {
    return false;
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof CodecType;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CodecType<?> that
        && format == that.format
        && points.equals(that.points);
  }

  @Override
  public int hashCode() {
    return Objects.hash(format.name(), points);
  }

  @Override
  public String toString() {
    return format.type.getSimpleName() + (format.exposesPoints() ? "<" + points + ">" : "");
  }
}
