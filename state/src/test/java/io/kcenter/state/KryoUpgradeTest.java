package io.kcenter.state;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.kcenter.core.internal.net.Invariants;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.ScaleList;
import io.kcenter.state.internal.codec.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Reads the Kryo bytes in {@code src/test/resources/format-N}. They are never written again; {@link
 * #theGeneratorWritesWhatTheTestReads} made them, and makes those of a new format version.
 */
class KryoUpgradeTest {
  private static final int POINTS = 300;

  private static Kryo kryo() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    KCenterKryo.register(kryo);
    return kryo;
  }

  private static List<Object> values(int format) {
    return Stream.<List<?>>of(
            format == 1 ? List.of() : List.of(Samples.sitingQuery(), Samples.sitingSnapshot()),
            Samples.events(),
            Samples.snapshots(),
            List.of(new ScaleList(1, -3, new int[] {2, 5}, new int[] {7, 9})))
        .<Object>flatMap(List::stream)
        .toList();
  }

  private static void check(Path file, int format) throws IOException {
    Kryo kryo = kryo();
    Input in = new Input(Files.readAllBytes(file));
    for (Object expected : values(format)) {
      assertThat(kryo.readClassAndObject(in)).isEqualTo(expected);
    }
    @SuppressWarnings("unchecked")
    Net<double[]> net = (Net<double[]>) kryo.readClassAndObject(in);
    Invariants.check(net);
    Net<double[]> expected = Samples.net(POINTS);
    assertThat(net.size()).isEqualTo(expected.size());
    while (expected.size() > 0) {
      int oldest = net.ages().oldest();
      assertThat(net.id(oldest)).isEqualTo(expected.id(expected.ages().oldest()));
      assertThat(net.point(oldest)).isEqualTo(expected.point(expected.ages().oldest()));
      assertThat(net.ages().time(oldest)).isEqualTo(expected.ages().time(expected.ages().oldest()));
      expected.remove(net.id(oldest));
      net.remove(oldest);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void eachFormatIsReadWhole(int format) throws IOException {
    check(Path.of("src/test/resources/format-" + format, "kryo.bin"), format);
  }

  @Test
  void theGeneratorWritesWhatTheTestReads(@TempDir Path scratch) throws IOException {
    Kryo kryo = kryo();
    Output out = new Output(1024, -1);
    values(Format.VERSION).forEach(value -> kryo.writeClassAndObject(out, value));
    kryo.writeClassAndObject(out, Samples.net(POINTS));
    Path folder =
        Files.createDirectories(
            Path.of(System.getProperty("kcenter.fixtures", scratch.toString())));
    check(Files.write(folder.resolve("kryo.bin"), out.toBytes()), Format.VERSION);
  }
}
