package io.kcenter.formats.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.core.Center;
import io.kcenter.core.Metrics;
import io.kcenter.formats.parse.JsonInput;
import io.kcenter.formats.registry.WireFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Messages quote the user's names and records, so nothing may depend on the words in them. */
class WordingTest {
  @TempDir Path folder;
  private final List<String> said = new ArrayList<>();

  private String file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content).toString();
  }

  private List<Center<double[]>> places(String name, String content) throws IOException {
    return new PlacesReader(
            ReadOptions.DETECT, PointLayout.UNKNOWN, Metrics.haversine(), true, null)
        .read(new PlacesFile(file(name, content)), said::add);
  }

  @Test
  void aRecordThatSpeaksOfProtobufDoesNotStopTheJob() {
    new TopicDetector(List.of("t"), ReadOptions.DETECT, new Purpose(null, false, false), said::add)
        .detect(
            List.of(Transcript.record("t", 0, "", "Protobuf")),
            new WireFormat(JsonInput.DEFAULT, null));
    assertThat(said).singleElement().asString().contains("no point was there to sample");
  }

  @Test
  void placesAreAnnouncedWithoutAMetricAndNoneReplacesAnother() throws IOException {
    String rows = "id,time,lat,lon\na,2026-01-03,50,8\na,2026-01-02,51,8\na,2026-01-01,52,8\n";
    assertThat(places("old; metric new.csv", rows)).hasSize(3);
    assertThat(said)
        .containsExactly(
            "reading old; metric new.csv as a table separated by ',': point [lon, lat], id id");
  }

  @Test
  void aRefusalOfPlacesNamesTheirFileOnce() {
    assertThatThrownBy(() -> places("fields", "id,ID,lat,lon\n1,2,50,8\n"))
        .hasMessageStartingWith("fields: the fields ");
    assertThatThrownBy(() -> places("names.csv", "town,land\nOslo,Norway\n"))
        .hasMessageStartingWith("names.csv has no column of numbers");
  }

  @Test
  void aColumnNamedFirstDoesNotUnfixTheAxesOfAGeometry() throws IOException {
    String rows = "wkt,first_embedding\nPOINT (8 50),[1 2 3 4 5 6 7 8]\n";
    assertThat(FormatDetector.of(file("a.csv", rows), ReadOptions.DETECT).hasGeometry()).isTrue();
  }

  @Test
  void theLimitsOnJsonAreToldApart() throws Exception {
    JsonInput json = new JsonInput(1 << 20, 2);
    assertThat(json.parse("[[1]]")).hasSize(1);
    assertThatThrownBy(() -> json.parse("[[[1]]]"))
        .hasMessage("the JSON is nested deeper than 2 levels (--max-json-depth)");
    assertThatThrownBy(() -> json.parse("1".repeat(2000))).hasMessageContaining("absurdly long");
  }
}
