package io.kcenter.roads.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.core.Metric;
import io.kcenter.roads.Roads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Extracts of a road or two, each odd in its own way. */
class OddRoadsTest {
  @TempDir Path folder;

  /** Each way is a tag and its places, such as "highway=primary 10,50 10.1,50". */
  private Metric<double[]> drive(String... ways) throws IOException {
    Map<String, Integer> ids = new LinkedHashMap<>();
    StringBuilder wayLines = new StringBuilder();
    for (int way = 0; way < ways.length; way++) {
      wayLines.append("<way id='").append(way + 1).append("'>");
      StringBuilder tags = new StringBuilder();
      for (String word : ways[way].split(" ", 0)) {
        if (word.contains("=")) {
          tags.append("<tag k='").append(word.replace("=", "' v='")).append("'/>");
        } else {
          ids.putIfAbsent(word, ids.size() + 1);
          wayLines.append("<nd ref='").append(ids.get(word)).append("'/>");
        }
      }
      wayLines.append(tags).append("</way>");
    }
    StringBuilder xml = new StringBuilder("<osm version='0.6'>");
    ids.forEach(
        (place, id) ->
            xml.append(
                "<node id='" + id + "' lon='" + place.replace(",", "' lat='") + "'></node>"));
    System.setProperty("kcenter.cache", folder.toString());
    return Roads.drive(
        Files.writeString(folder.resolve("odd.osm"), xml + wayLines.toString() + "</osm>"));
  }

  private static double[] at(double longitude, double latitude) {
    return new double[] {longitude, latitude};
  }

  @Test
  void aFerryIsTakenButNotBoardedOnItsWay() throws IOException {
    Metric<double[]> drive =
        drive(
            "highway=residential 10,50 10.01,50",
            "route=ferry motorcar=yes 10.01,50 10.1,50.002 9.9,50.002 9.9,50.01",
            "highway=residential 9.9,50.01 9.91,50.01");
    assertThat(drive.distance(at(10.005, 50), at(10.005, 50.0015))).isLessThan(0.01);
    assertThat(drive.distance(at(10.005, 50), at(9.905, 50.01))).isGreaterThan(600);
    assertThatThrownBy(() -> drive.distance(at(10, 50), at(10.08, 50.002)))
        .hasMessageContaining("from the nearest road");
  }

  @Test
  void aBendBeyondAllJunctionsIsARoad() throws IOException {
    Metric<double[]> drive = drive("highway=residential 10,50 10.01,50.02 10.02,50");
    assertThat(
            drive.distance(at(10, 50), at(10.01, 50.02))
                / drive.distance(at(10, 50), at(10.02, 50)))
        .isBetween(0.49, 0.51);
  }

  @Test
  void aRejectBesideALongRoadGivesTheDistanceToItsMiddle() throws IOException {
    Metric<double[]> drive = drive("highway=primary 10,0 12,0");
    assertThatThrownBy(() -> drive.distance(at(10, 0), at(11, 0.09)))
        .hasMessageContaining("about 10.0 km");
  }

  @Test
  void aDriveOfManyDaysIsRefusedAndNotCutShort() throws IOException {
    Metric<double[]> drive =
        drive("highway=track 0,0 5,0", "highway=track 5,0 10,0", "highway=track 10,0 15,0");
    assertThat(drive.distance(at(0, 0), at(5, 0))).isPositive();
    assertThatThrownBy(() -> drive.distance(at(0, 0), at(15, 0))).hasMessageContaining("74 hours");
  }

  @Test
  void aRoadAcrossTheAntimeridianIsRefused() {
    assertThatThrownBy(() -> drive("highway=primary 179.99,0 -179.99,0.01"))
        .hasMessageContaining("longitude 180");
  }
}
