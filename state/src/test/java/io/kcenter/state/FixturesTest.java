package io.kcenter.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.value.Arrival;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.junit.jupiter.api.Test;

/**
 * What releases stored is never written again, or the tests that restore it would prove nothing.
 */
class FixturesTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void everyFixtureIsAsItsReleaseWroteIt() throws Exception {
    List<String> found = new ArrayList<>();
    for (String module : List.of("cli", "operators", "sql", "state")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(module + "/src/test/resources"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String name = ROOT.relativize(file).toString().replace('\\', '/');
          if (name.contains("/format-")) {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
            found.add(HexFormat.of().formatHex(digest) + "  " + name);
          }
        }
      }
    }
    assertThat(found)
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("src/test/resources/fixtures.sha256")));
  }

  /** An unaligned checkpoint keeps the bytes that were on their way to the keyed function. */
  @Test
  void anEventInFlightInFormatTwoArrives() throws IOException {
    byte[] delete = HexFormat.of().parseHex("02016b020a017406010161");
    Object read =
        new CodecType<>(Format.ARRIVAL)
            .createSerializer(new SerializerConfigImpl())
            .deserialize(new DataInputDeserializer(delete));
    assertThat(read)
        .isEqualTo(new Arrival.Given<>(new Event.Delete<>("k", "a", 5, new Origin("t", 3))));
  }
}
