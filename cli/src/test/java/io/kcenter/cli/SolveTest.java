package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import io.kcenter.core.Metrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
  private static final String TOWNS =
      """
      code,name,lat,lon,note
      007,"Berlin, Mitte",52.52,13.405, spaced\s
      B2,Potsdam,52.4,13.07,"=HYPERLINK(""x"")"
      B3,Bernau,52.68,13.59,-5
      M1,München,48.137,11.575,@home
      X1,Nowhere,north,11,
      M2,Dachau,48.26,11.43,"two
      lines"
      M3,Grünwald,48.04,11.52,+49-89-1
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** A word that starts with ~ is a file in the test's folder. */
  private Console solve(String arguments) {
    return Console.run("solve " + arguments.replace("~", folder + "/"));
  }

  private List<List<String>> table(String name) throws IOException {
    try (MappingIterator<List<String>> rows =
        new CsvMapper()
            .readerForListOf(String.class)
            .with(CsvParser.Feature.WRAP_AS_ARRAY)
            .readValues(folder.resolve(name).toFile())) {
      return rows.readAll();
    }
  }

  @Test
  void theTableNamesTheCentersAndSaysWhatIsProven() throws IOException {
    file("towns.csv", TOWNS);

    Console done = solve("~towns.csv --k 2 --id-field code");

    assertThat(done.status()).isEqualTo(3);
    assertThat(done.err()).contains("towns.csv:6", "1 rejected");
    assertThat(done.out())
        .isEqualTo(
            """
        2 centers for 6 points

        cluster  name           id      lon     lat  points
              0  Berlin, Mitte  007  13.405   52.52       3
              1  München        M1   11.575  48.137       3

        Every point is within 26.33 km of a center.
        That is proven the best: no 2 centers among the points can do better.
        """);
  }

  @Test
  void labelsKeepEveryRowAndCellButDisarmFormulas() throws IOException {
    file("towns.csv", TOWNS);

    solve("~towns.csv --k 2 --id-field code --labels ~labels.csv --centers ~centers.csv");

    List<List<String>> labels = table("labels.csv");
    assertThat(labels)
        .extracting(row -> row.get(4))
        .containsExactly(
            "note",
            " spaced ",
            "'=HYPERLINK(\"x\")",
            "-5",
            "'@home",
            "",
            "two\nlines",
            "'+49-89-1");
    assertThat(labels)
        .extracting(row -> row.get(5))
        .containsExactly("cluster", "0", "0", "0", "1", "", "1", "1");
    assertThat(labels.get(1))
        .containsExactly("007", "Berlin, Mitte", "52.52", "13.405", " spaced ", "0", "0");
    assertThat(Double.parseDouble(labels.get(2).get(6))).isBetween(26_325.0, 26_330.0);
    assertThat(table("centers.csv"))
        .containsExactly(
            List.of("cluster", "id", "size", "lon", "lat", "code", "name", "note"),
            List.of("0", "007", "3", "13.405", "52.52", "007", "Berlin, Mitte", " spaced "),
            List.of("1", "M1", "3", "11.575", "48.137", "M1", "München", "'@home"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"centers.csv", "centers.tsv", "centers.geojson"})
  void writtenCentersAreReadBackAsFixedOnes(String name) throws IOException {
    file("towns.csv", TOWNS);
    JsonNode first = solve("~towns.csv --k 2 --json --centers ~" + name).snapshots().get(0);

    JsonNode again = solve("~towns.csv --k 0 --json --fixed ~" + name).snapshots().get(0);

    assertThat(again.get("radius")).isEqualTo(first.get("radius"));
    assertThat(again.findValues("point")).isEqualTo(first.findValues("point"));
    assertThat(again.findValuesAsText("fixed")).containsExactly("true", "true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "b,a,c/1,20,7|id,a,c,b/a,20,9,1|--point-fields b,a|[1.0,20.0]",
        "lat,lon/50,8|50,8|--axis-order lat-lon|[8.0,50.0]",
        "x,y/8,50|latitude,longitude/50,8|--metric manhattan|[8.0,50.0]"
      })
  void placesAreReadUnderThePointsOptions(
      String points, String places, String options, String expected) throws IOException {
    file("points.csv", points.replace('/', '\n'));
    file("places.csv", places.replace('/', '\n'));

    JsonNode answer =
        solve("~points.csv --k 1 --json --candidates ~places.csv " + options).snapshots().get(0);

    assertThat(answer.get("radius").asDouble()).isZero();
    assertThat(answer.findValue("point")).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y/1,2/3,|--fixed ~places.csv|places.csv:3",
        "key,x,y/a,1,2/a,1,3/b,3,4/b,3,5|--fixed ~places.csv|several keys",
        "lon,lat/1,2|--candidates ~places.csv|choose with --metric",
        "x,y|--candidates ~places.csv|has no places",
        "x,y/1,2|--within 5km|has a unit",
        "x,y/1,2|--within far|must be a number",
        "x,y/1,2|--k 0|unless there are fixed centers",
        "x,y/1,2|--max-k 0|--max-k must be at least 1",
        "x,y/1,2|--fixed ~places.csv --labels ~places.csv|is also the input",
        "x,y/1,2|--labels ~points.csv|is also the input",
        "x,y/1,2|--labels ~out.csv --centers ~out.csv|another output",
        "x,y/1,2|--centers ~out.geojson|GeoJSON holds longitudes",
        "x,y/1,2|--labels ~out.xlsx|.csv or .tsv"
      })
  void whatWouldGiveAWrongAnswerOrLoseAFileIsRefused(String places, String options, String words)
      throws IOException {
    file("points.csv", "x,y\n1,2\n5,6\n");
    file("places.csv", places.replace('/', '\n'));

    solve("~points.csv " + options).assertOneLine(2, words);

    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("points.csv", "places.csv");
  }

  @Test
  void placesWhoseOrderIsInDoubtAreRefused() throws IOException {
    file("points.csv", "lat,lon\n50,8");
    file("places.csv", "50,8");

    solve("~points.csv --fixed ~places.csv")
        .assertOneLine(2, "places.csv", "which coordinate is the longitude");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,size,weight/a,100,5/b,110,6/c,900,50|",
        "id,lat,lon,dest_lat,dest_lon/a,1,2,50,8/b,1,2,51,9/c,1,2,10,10|--point-fields dest_lat,dest_lon",
        "id,location/a,\"100.5, 13.7\"/b,\"77.2, 28.6\"/c,\"72.8, 19.1\"|"
      })
  void anInputsOwnRowsAndCentersLineUpWithIt(String text, String options) throws IOException {
    List<String> lines = List.of(text.split("/", 0));
    file("points.csv", String.join("\n", lines));
    file("row.csv", lines.get(0) + "\n" + lines.get(2));
    String common = "~points.csv --json " + (options == null ? "" : options + " ");
    JsonNode first = solve(common + "--k 2 --centers ~centers.csv").snapshots().get(0);

    assertThat(solve(common + "--k 0 --fixed ~centers.csv").snapshots().get(0).get("radius"))
        .isEqualTo(first.get("radius"));
    assertThat(solve(common + "--k 5 --fixed ~row.csv").snapshots().get(0).get("centers"))
        .hasSize(3);
  }

  @Test
  void labelsKeepTheDigitsAndFieldsOfJson() throws IOException {
    file(
        "rows.jsonl",
        "{\"point\":[1,2],\"price\":19.90,\"big\":12345678901234567.89,\"a\":{\"b\":\"x\"},\"a.b\":\"y\"}");

    solve("~rows.jsonl --labels ~labels.csv");

    assertThat(table("labels.csv").get(1))
        .containsExactly("[1,2]", "19.90", "12345678901234567.89", "x", "y", "0", "0");
  }

  @Test
  void aRadiusTakesUnitsAndOneOutOfReachLeavesOldFilesAlone() throws IOException {
    file("towns.csv", TOWNS.replace("north", "48.1"));
    file("plots.csv", "name,lat,lon\nTegel,52.56,13.29\nRiem,48.14,11.68\n");
    Path labels = file("labels.csv", "old");

    Console refused =
        solve("~towns.csv --within 10mi --candidates ~plots.csv --labels ~labels.csv");

    assertThat(refused.status()).isEqualTo(3);
    assertThat(refused.err()).contains("no candidate is within 16.09344 km of point");
    assertThat(labels).hasContent("old");
    assertThat(
            solve(
                    "~towns.csv --within 60km --candidates ~plots.csv --labels ~labels.csv --html ~map.html")
                .out())
        .contains(
            "Tegel",
            "Riem",
            "proven the fewest: a cover within 60 km takes at least 2 centers at the candidates.");
    assertThat(table("labels.csv")).hasSize(8);
    assertThat(folder.resolve("map.html")).content().contains("sampleIds", "candidates");
    assertThat(folder.toFile().list()).hasSize(4);
  }

  @Test
  void eventsAreAppliedAsRunAppliesThem() throws IOException {
    Path events =
        file(
            "events.jsonl",
            """
        {"key":"a","id":"1","point":[0,0],"tags":{"name":"first"}}
        {"key":"a","id":"2","point":[4,0]}
        {"key":"b","id":"3","point":[9]}
        {"key":"c","id":"4","point":[1]}
        {"key":"a","id":"1","point":[1,1],"tags":{"name":"moved"},"cluster":7}
        {"key":"a","id":"5","point":[1,1,1]}
        {"op":"delete","key":"a","id":"2"}
        {"op":"clear","key":"c"}
        """);

    Console solved = solve("~events.jsonl --json --labels ~labels.csv");

    assertThat(solved.centers())
        .isEqualTo(Console.run("run --input " + events).centers())
        .hasSize(2);
    assertThat(solved.err()).contains("wrong-dimension", "calls its own cluster_2");
    assertThat(table("labels.csv"))
        .extracting(row -> row.get(row.size() - 2))
        .containsExactly("cluster_2", "0", "0", "0", "", "0", "", "", "");
    assertThat(solve("~events.jsonl").out())
        .contains("a: 1 center for 1 point", "moved")
        .doesNotContain("first");
  }

  @ParameterizedTest
  @CsvSource({"40, 30, vectors this wide", "2, 1001, so many centers"})
  void itFallsBackToGreedyWhoseEveryPrefixIsSpread(int dimension, int k, String why)
      throws IOException {
    Random random = new Random(1);
    List<double[]> points =
        Stream.generate(() -> random.doubles(dimension).toArray()).limit(3000).toList();
    file(
        "points.jsonl",
        points.stream()
            .map(point -> "{\"point\":" + Arrays.toString(point) + "}\n")
            .collect(Collectors.joining()));

    Console done = solve("~points.jsonl --json --k " + k);

    assertThat(done.err()).contains("using greedy", why);
    double[] away = new double[points.size()];
    Arrays.fill(away, Double.POSITIVE_INFINITY);
    for (JsonNode center : done.snapshots().get(0).get("centers")) {
      int row = Integer.parseInt(center.get("id").asText().substring(1)) - 1;
      assertThat(Arrays.stream(away).max().orElseThrow()).isLessThanOrEqualTo(1.0501 * away[row]);
      Arrays.setAll(
          away,
          i -> Math.min(away[i], Metrics.euclidean().distance(points.get(i), points.get(row))));
    }
    assertThat(Arrays.stream(away).filter(distance -> distance == 0)).hasSize(k);
  }

  @Test
  void aShareCountsEachKeysOwnPoints() throws IOException {
    file(
        "sets.csv",
        "key,x,y\n"
            + IntStream.range(0, 70)
                .mapToObj(i -> (i < 60 ? "a," : "b,") + i + ",0\n")
                .collect(Collectors.joining()));
    assertThat(solve("~sets.csv --k 5% --json").snapshots())
        .map(snapshot -> snapshot.get("k") + " " + snapshot.get("centers").size())
        .containsExactly("3 3", "1 1");
    solve("~sets.csv --k 0%").assertOneLine(2, "above 0%");
    solve("~sets.csv --k 50% --max-k 20").assertOneLineAfterTheReading(2, "30 centers", "--max-k");
    Console.run("run --input " + folder.resolve("sets.csv") + " --k 5%")
        .assertOneLine(2, "only solve takes a share");
  }
}
