package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.roads.internal.Town;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --roads} in {@code solve} and {@code run}, in the invented town. */
class RoadsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeTheTown() throws IOException {
    System.setProperty("kcenter.cache", folder.toString());
    Town.OLD.writeTo(folder.resolve("old.pbf"));
    Town.FLOODED.writeTo(folder.resolve("flooded.pbf"));
    // The first two face each other across the river.
    Files.writeString(
        folder.resolve("homes.csv"),
        "id,lat,lon,people\na,50.008,10.008,10\nb,50.008,10.010,20\nc,50.0081,10.006,5\n");
  }

  private static Console kcenter(String line) {
    return Console.run(line.replace("~", folder + "/"));
  }

  @Test
  void solveSpeaksOfTimeAndKeepsThePointsOwnCoordinates() throws IOException {
    Console done = kcenter("solve ~homes.csv --roads ~old.pbf --k 2 --labels ~labels.csv");

    assertThat(done.err()).contains("metric drive");
    assertThat(done.out())
        .containsPattern("Every point is within 1\\d s of a center")
        .containsPattern("b +10.01 +50.008 +1");
    assertThat(Files.readAllLines(folder.resolve("labels.csv")).get(2)).endsWith(",0");
    assertThat(
            kcenter("solve ~homes.csv --roads ~old.pbf --k 1 --reach 1.5min --demand-field people")
                .out())
        .contains("57.14% of 35 people within 1 min 30 s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--roads ~old.pbf --algorithm euclidean|metric drive",
            "--roads ~old.pbf --within 5m|s, min or h", "--within 5min|needs --roads",
        "--roads ~old.pbf --metric haversine|chooses the metric drive",
            "--metric drive|needs --roads", "--roads ~homes.csv|homes.csv: it is corrupt",
        "--roads ~old.pbf --max-road-distance 0m|from 1 m",
            "--roads ~old.pbf --max-road-distance 5min|not a time",
            "--roads ~old.pbf --html ~old.pbf|input"
      })
  void whatCannotWorkIsRefused(String options, String words) {
    Console done = kcenter("solve ~homes.csv " + options);
    assertThat(done.status()).isEqualTo(2);
    assertThat(done.err()).contains(words);
  }
}
