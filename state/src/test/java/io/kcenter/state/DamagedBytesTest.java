package io.kcenter.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Output;
import io.kcenter.core.Greedy;
import io.kcenter.core.NavigatingNet;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DamagedBytesTest {

  private static TypeSerializer<Object> serializer(Format format) {
    return new CodecType<>(format).createSerializer(new SerializerConfigImpl());
  }

  private static byte[] bytes(Format format, Object value) throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(64);
    serializer(format).serialize(value, out);
    return out.getCopyOfBuffer();
  }

  private static Object read(Format format, byte[] bytes) throws IOException {
    return serializer(format).deserialize(new DataInputDeserializer(bytes));
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void everyTruncationSaysSo(Format format) throws IOException {
    for (Object value : Samples.of(format)) {
      byte[] whole = bytes(format, value);
      for (int length = 0; length < whole.length; length += 1 + length / 200) {
        byte[] cut = Arrays.copyOf(whole, length);
        assertThatThrownBy(() -> read(format, cut)).hasMessageContaining("truncated");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void anUnknownVersionSaysSo(Format format) throws IOException {
    byte[] bytes = bytes(format, Samples.of(format).get(0));
    bytes[0] = Format.VERSION + 1;
    assertThatThrownBy(() -> read(format, bytes))
        .hasMessageContaining("format version " + bytes[0]);
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void fuzzedBytesGiveAValueOrAClearError(Format format) throws IOException {
    Random random = new Random(1);
    List<?> values = Samples.of(format);
    int refused = 0;
    for (int round = 0; round < 3000; round++) {
      byte[] bytes = damage(bytes(format, values.get(round % values.size())), random);
      try {
        Object value = read(format, bytes);
        assertThat(read(format, bytes(format, value))).isEqualTo(value);
      } catch (IOException e) {
        assertThat(e).hasMessageContaining("k-center");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aFuzzedNetIsRefusedOrUsable() {
    Kryo kryo = new Kryo();
    KCenterKryo.register(kryo);
    kryo.setRegistrationRequired(false);
    Output out = new Output(64, -1);
    kryo.writeObject(out, Samples.net(60));
    Random random = new Random(2);
    int usable = 0;
    for (int round = 0; round < 20_000; round++) {
      NavigatingNet<double[]> net;
      try {
        net = KryoTest.readNet(kryo, damage(out.toBytes(), random));
      } catch (KryoException e) {
        assertThat(e.getMessage()).isNotBlank();
        continue;
      }
      assertThat(Greedy.solve(net, 3, 0.1).centers()).isNotEmpty();
      for (int i = 0; i < 60; i++) {
        net.remove("p" + i);
      }
      usable++;
    }
    assertThat(usable).isBetween(1, 19_999);
  }

  /** Changes a few bytes, or writes the largest length there is. */
  private static byte[] damage(byte[] bytes, Random random) {
    int at = random.nextInt(bytes.length);
    if (random.nextInt(4) == 0) {
      byte[] huge = {-2, -1, -1, -1, 7};
      System.arraycopy(huge, 0, bytes, at, Math.min(huge.length, bytes.length - at));
    } else {
      bytes[at] = (byte) random.nextInt();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(12));
    }
    return bytes;
  }
}
