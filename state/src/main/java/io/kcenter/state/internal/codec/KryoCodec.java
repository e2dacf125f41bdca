package io.kcenter.state.internal.codec;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.KryoBufferUnderflowException;
import com.esotericsoftware.kryo.io.KryoDataInput;
import com.esotericsoftware.kryo.io.KryoDataOutput;
import com.esotericsoftware.kryo.io.Output;
import io.kcenter.core.Metric;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.NetImage;
import io.kcenter.core.internal.net.NetLoader;
import io.kcenter.core.internal.space.VectorMetric;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Base64;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.flink.util.InstantiationUtil;

/** The Kryo face of the formats. A net is its metric and its pages. */
public final class KryoCodec extends Serializer<Object> {
  /** For Kryo. */
  public KryoCodec() {}

  @Override
  public void write(Kryo kryo, Output output, Object value) {
    write(output, value, point -> kryo.writeClassAndObject(output, point));
  }

  @Override
  public Object read(Kryo kryo, Input input, Class<?> type) {
    return read(kryo, input, type, () -> kryo.readClassAndObject(input));
  }

  /** Points go round the bytes, since Kryo's reference tracking is not re-entrant within a copy. */
  @Override
  public Object copy(Kryo kryo, Object original) {
    Output bytes = new Output(256, -1);
    Queue<Object> points = new ArrayDeque<>();
    write(bytes, original, point -> points.add(kryo.copy(point)));
    return read(
        kryo,
        new Input(bytes.getBuffer(), 0, bytes.position()),
        original.getClass(),
        points::remove);
  }

  private static void write(Output output, Object value, Consumer<Object> otherPoints) {
    Encoder out = Encoder.settingAside(new KryoDataOutput(output), otherPoints);
    try {
      if (value instanceof NavigatingNet<?> net) {
        writeNet(out, Net.of(net));
      } else {
        formatOf(value.getClass()).write(out, value);
      }
    } catch (IOException e) {
      throw new KryoException(e.getMessage(), e);
    }
  }

  private static Object read(Kryo kryo, Input input, Class<?> type, Supplier<Object> otherPoints) {
    Decoder in = Decoder.takingBack(new KryoDataInput(input), otherPoints);
    try {
      return NavigatingNet.class.isAssignableFrom(type)
          ? Format.read(in, "net", from -> readNet(from, kryo.getClassLoader()))
          : formatOf(type).read(in);
    } catch (KryoBufferUnderflowException e) {
      throw new KryoException(
          "the bytes of a k-center " + type.getSimpleName() + " are truncated", e);
    } catch (IOException e) {
      throw new KryoException(e.getMessage(), e);
    }
  }

  private static Format formatOf(Class<?> type) {
    return Arrays.stream(Format.values())
        .filter(f -> f.type.isAssignableFrom(type))
        .findFirst()
        .orElseThrow();
  }

  private static void writeNet(Encoder out, Net<?> net) throws IOException {
    out.count(Format.VERSION);
    boolean builtIn = net.metric() instanceof VectorMetric;
    out.flag(builtIn);
    // Java serialization, because a metric is often a lambda, which Kryo cannot write.
    out.text(
        builtIn
            ? net.metric().name()
            : Base64.getEncoder().encodeToString(InstantiationUtil.serializeObject(net.metric())));
    NetImage<?> image = new NetImage<>(net);
    out.count(image.pageCount());
    for (int page = 0; page < image.pageCount(); page++) {
      PageCodec.write(out, image.page(page));
    }
    out.count(net.size());
  }

  private static Net<Object> readNet(Decoder in, ClassLoader loader) throws IOException {
    Net<Object> net = NetLoader.load(readMetric(in, loader), in.list(PageCodec::read));
    if (in.version > 1 && in.size() != net.size()) {
      throw new StreamCorruptedException("pages are missing");
    }
    return net;
  }

  @SuppressWarnings("unchecked") // The points that follow were written with this metric.
  private static Metric<Object> readMetric(Decoder in, ClassLoader loader) throws IOException {
    boolean builtIn = in.flag();
    String text = in.text();
    try {
      Object metric =
          builtIn
              ? VectorMetric.named(text)
                  .orElseThrow(() -> new StreamCorruptedException("unknown metric"))
              : InstantiationUtil.<Object>deserializeObject(
                  Base64.getDecoder().decode(text), loader);
      return (Metric<Object>) metric;
    } catch (ClassNotFoundException | IllegalArgumentException e) {
      throw new IOException("cannot read the metric of a k-center net: " + e, e);
    }
  }
}
