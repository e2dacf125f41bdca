package io.kcenter.formats.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.core.Metrics;
import io.kcenter.formats.EventSink;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.registry.WireFormat;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fingerprints as bit strings, and as columns of booleans. */
class FingerprintsTest {
  /** It starts as the WKB of a point does. */
  private static final String BITS = "0101000000" + "0110".repeat(14);

  @TempDir Path folder;

  private String file(String... lines) throws IOException {
    return Files.write(folder.resolve("input"), List.of(lines)).toString();
  }

  /** Returns each record's coordinates as digits, or the message of its reject. */
  private List<String> read(String metric, String... lines) throws IOException {
    List<String> found = new ArrayList<>();
    FormatDetector.of(file(lines), ReadOptions.DETECT.forMetric(metric))
        .plan(new Purpose(metric, false, false), "", line -> {})
        .forEach(
            new EventSink() {
              @Override
              public void event(Event<double[]> event) {
                found.add(
                    Arrays.stream(((Event.Insert<double[]>) event).point())
                        .mapToObj(bit -> Long.toString((long) bit))
                        .collect(Collectors.joining()));
              }

              @Override
              public void reject(Reject reject) {
                found.add(reject.message());
              }

              @Override
              public void notice(String text) {}
            });
    return found;
  }

  @Test
  void aBrokenBitStringIsRejectedForItsFault() throws IOException {
    String start = BITS.substring(0, 65);
    assertThat(
            read(
                "tanimoto",
                "fp",
                BITS,
                BITS,
                BITS,
                start + "2",
                start + "x",
                BITS.substring(0, 40)))
        .containsExactly(
            BITS,
            BITS,
            BITS,
            "fp is a bit string, but its character 66 is \"2\", not 0 or 1",
            "fp is a bit string, but its character 66 is \"x\", not 0 or 1",
            "fp has only 40 bits, but a bit string needs 64 or more");
  }

  @Test
  void numbersAndGeometriesFullOfZerosAreNoBitStrings() throws IOException {
    assertThat(read("euclidean", "x,y", "1." + "0".repeat(70) + ",10000000"))
        .containsExactly("110000000");
    String pointWithHeight = "01010000A0E6100000" + "0000000000000040".repeat(2) + "0".repeat(16);
    assertThat(read("haversine", "geom", pointWithHeight)).containsExactly("22");
  }

  @Test
  void booleansAreBitsUnderTanimoto() throws IOException {
    assertThat(read("tanimoto", ",0,1,2", "0,True,False,True", "1,False,False,True"))
        .containsExactly("101", "001");
    assertThat(read("Tanimoto", "name,ring,acid", "a,TRUE,FALSE", "b,false,true", "c,True,maybe"))
        .containsExactly("10", "01", "acid \"maybe\" is not a number");
    assertThat(read("tanimoto", "True,False", "False,True")).containsExactly("10", "01");
    assertThat(read("tanimoto", "{\"b0\":true,\"b1\":false}")).containsExactly("10");
    assertThat(read("tanimoto", "{\"point\":[false,true]}")).containsExactly("01");
  }

  @Test
  void aRunOfBooleansIsTakenWithoutTheMeasurementsBesideIt() throws IOException {
    assertThat(
            read("tanimoto", "weight,b0,b1,b2,b3,b4,b5,b6,b7", "46.07" + ",True,False".repeat(4)))
        .containsExactly("10101010");
  }

  @Test
  void aBooleanBesideBitsThatAreNumbersIsNoBit() throws IOException {
    assertThat(read("tanimoto", "b0,b1,active", "0,1,True")).containsExactly("01");
    assertThat(read("tanimoto", "ring,acid,flag1,flag2", "0,1,True,True")).containsExactly("01");
  }

  @Test
  void booleansAreNoCoordinatesUnderOtherMetrics() throws IOException {
    assertThat(read("euclidean", "{\"point\":[1,true]}"))
        .containsExactly("the array[1] is true, not a number");
    assertThatThrownBy(() -> read("euclidean", "b0,b1", "True,False"))
        .hasMessageContaining("--metric tanimoto");
  }

  @Test
  void placesMayBeBooleans() throws IOException {
    PlacesReader reader =
        new PlacesReader(ReadOptions.DETECT, PointLayout.UNKNOWN, Metrics.tanimoto(), true, null);
    assertThat(reader.read(new PlacesFile(file("b0,b1", "True,False")), line -> {}).get(0).point())
        .containsExactly(1, 0);
  }

  @Test
  void aRestoredJobGoesOnReadingBooleans() {
    TopicReading sampled =
        topics(new Purpose("tanimoto", false, false))
            .detect(
                List.of(Transcript.record("t", 0, "", "{\"b0\":true,\"b1\":false}")),
                new WireFormat(JsonInput.DEFAULT, null));
    TopicReading resumed =
        topics(new Purpose(null, false, false)).resume(TopicReading.fromJson(sampled.toJson()));
    assertThat(resumed.values().fields().point()).hasToString("[b0, b1]");
    assertThat(resumed.values().rules().isFingerprint()).isTrue();
  }

  private static TopicDetector topics(Purpose purpose) {
    return new TopicDetector(List.of("t"), ReadOptions.DETECT, purpose, line -> {});
  }
}
