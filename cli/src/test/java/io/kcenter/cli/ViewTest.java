package io.kcenter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.net.httpserver.HttpServer;
import io.kcenter.cli.view.SnapshotLog;
import io.kcenter.cli.view.TileOptions;
import io.kcenter.cli.view.ViewPage;
import io.kcenter.cli.view.ViewServer;
import io.kcenter.core.Metrics;
import io.kcenter.roads.internal.Town;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;
import picocli.CommandLine;

/** The page in headless Chromium. Screenshots go to {@code target/screenshots}. */
@Tag("slow")
class ViewTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>{{script}}";

  private static final double[] MIDTOWN = {-73.9855, 40.758};
  private static final double[] BROOKLYN = {-73.969, 40.6602};
  private static final String CITY =
      """
      {"key":"city","points":3,"algorithm":"refined","metric":"haversine","k":1,"radius":3000,
       "lowerBound":1500,"proven":true,"siteBound":2964,"gap":0.02,
       "centers":[{"cluster":0,"point":[-73.9855,40.758],"fixed":true},{"cluster":1,"point":[-73.969,40.6602]}],
       "sample":[[-73.9632,40.7712],[-73.99,40.675],[-73.95,40.65]],"sampleIds":["%s","Gowanus","Flatbush"],
       "candidates":[{"id":"Navy Yard","point":[-73.97,40.70]},{"point":[-73.969,40.6602]}]}"""
          .formatted(MARKUP)
          .replace("\n", "");

  private static ChromeDriver browser;

  @TempDir Path folder;

  private static Optional<File> onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(directory -> Stream.of(names).map(name -> new File(directory, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  @BeforeAll
  static void startBrowser() {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    if (chromium.isEmpty() || driver.isEmpty()) {
      assertThat(System.getenv("KCENTER_REQUIRE_BROWSER"))
          .as("a browser is required, but none is on the PATH")
          .isNull();
      System.out.println(
          "Skipping the browser test: chromium and chromedriver are not both on the PATH.");
      Assumptions.abort("no browser");
    }
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1400,950");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    java.util.logging.Logger.getLogger("org.openqa.selenium")
        .setLevel(java.util.logging.Level.SEVERE);
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
            options);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @AfterEach
  void thePageLoggedNoError() {
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
  }

  private static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  private static String text(String selector) {
    return all(selector).get(0).getText();
  }

  private void open(String name, Stream<String> rows, String options) throws IOException {
    Path snapshots = folder.resolve("snapshots.jsonl");
    Path page = folder.resolve("page.html");
    assertThat(
            Console.run(
                    "run --sample 200 --sizes --output "
                        + snapshots
                        + " --input "
                        + Files.write(folder.resolve("in.csv"), rows.toList())
                        + " "
                        + options)
                .status())
        .isZero();
    assertThat(Console.run("view --input " + snapshots + " --html " + page).status()).isZero();
    loadOffline(name, page);
  }

  private void open(String name, List<String> snapshots) throws IOException {
    SnapshotLog log = new SnapshotLog();
    snapshots.forEach(snapshot -> log.add(Console.parse(snapshot)));
    loadOffline(
        name,
        Files.writeString(folder.resolve("page.html"), ViewPage.html(log, new TileOptions())));
  }

  private static void loadOffline(String name, Path page) throws IOException {
    browser.get(page.toUri().toString());
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
    assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
    assertThat(policy()).contains("default-src 'none';", "img-src data:;");
  }

  private static String policy() {
    return attribute("meta[http-equiv]", 0, "content");
  }

  private static String attribute(String selector, int index, String name) {
    return requireNonNull(all(selector).get(index).getDomAttribute(name));
  }

  /** Where a mark is, in the plot's own units. */
  private static double[] place(String selector, int index) {
    return Arrays.stream(
            attribute(selector, index, "transform")
                .replaceAll("translate\\(|\\)", "")
                .split(",", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static double width(String selector) {
    return ((Number)
            requireNonNull(
                browser.executeScript("return arguments[0].getBBox().width", all(selector).get(0))))
        .doubleValue();
  }

  private static String hover(String selector, int index) {
    new Actions(browser, Duration.ZERO).moveToElement(all(selector).get(index)).perform();
    return text("#tooltip");
  }

  @Test
  void aPlaneHasAxesASliderAKeyPickerAndTextThatStaysText() throws IOException {
    Random random = new Random(1);
    Stream<String> points =
        IntStream.range(0, 900)
            .mapToObj(
                i ->
                    "!a,p"
                        + i
                        + ","
                        + (i % 3 * 9 + random.nextGaussian())
                        + ","
                        + 2 * random.nextGaussian()
                        + ","
                        + random.nextGaussian());
    open(
        "plane",
        Stream.concat(Stream.of("key,id,x,y,z", MARKUP + "," + MARKUP + ",1,2,3"), points),
        "--k 3 --every-events 300");
    assertThat(all("#plot .cover")).hasSize(3);
    assertThat(all("#plot .sample")).hasSize(200);
    assertThat(all("#history .series")).hasSize(2);
    assertThat(all("#plot .center"))
        .extracting(center -> center.getCssValue("fill"))
        .doesNotHaveDuplicates();
    String place = all("#plot .center").get(0).getDomAttribute("transform");
    all("#up option").get(2).click();
    assertThat(all("#plot .center").get(0).getDomAttribute("transform")).isNotEqualTo(place);
    all("#slider").get(0).sendKeys(Keys.HOME);
    assertThat(text("#summary")).contains("#1", "300 points");
    all("#key option").get(1).click();
    assertThat(text("#clusters")).contains(MARKUP);
    assertThat(all("img")).isEmpty();
  }

  @Test
  void aMapHasLandAndGeodesicCircles() throws IOException {
    open(
        "map",
        Stream.of("id,lat,lon", "date-line,60,179", "east,50,-150", "south,-40,20", "cape,-30,0"),
        "--k 2");
    assertThat(all("#plot .land").get(0).getDomAttribute("d")).hasSizeGreaterThan(20_000);
    // A circle that crosses the date line is drawn in two parts.
    assertThat(all("#plot .cover").get(0).getDomAttribute("d").chars().filter(unit -> unit == 'M'))
        .hasSize(2);
    assertThat(text("#summary")).contains(" km");
    assertThat(text("#scale")).isEqualTo("5,000 km along the equator");
    assertThat(width("#scale path") / width("#plot .sea"))
        .isCloseTo(5_000 / 40_030.0, withinPercentage(0.5));
  }

  @Test
  void aCityHasATrueScaleAndNoCoast() throws IOException {
    open("city", List.of(CITY));
    assertThat(all("#plot .land")).isEmpty();
    assertThat(text("#caption")).contains("too coarse");
    assertThat(all("#timeline").get(0).isDisplayed()).isFalse();

    double metresPerPixel =
        Metrics.haversine().distance(MIDTOWN, BROOKLYN)
            / Metrics.euclidean().distance(place("#plot .center", 0), place("#plot .center", 1));
    assertThat(text("#scale")).isEqualTo("5 km");
    assertThat(width("#scale path") * metresPerPixel).isCloseTo(5000, withinPercentage(0.5));
    assertThat(width("#plot .cover") * metresPerPixel).isCloseTo(6000, withinPercentage(0.5));

    assertThat(all("#plot .center.fixed")).hasSize(1);
    assertThat(text("#legend")).contains("fixed center", "candidate");
    assertThat(hover("#plot .candidate", 0)).isEqualTo("Navy Yard\ncandidate");
    assertThat(hover("#plot .sample", 1)).isEqualTo("Gowanus\n2.418 km from center 1");
    assertThat(hover("#plot .sample", 0)).startsWith(MARKUP);
    assertThat(all("img")).isEmpty();
  }

  @Test
  void aRegionHasItsCoastInTheRightPlace() throws IOException {
    open(
        "region",
        List.of(
            """
            {"key":"k","points":4,"metric":"haversine","radius":250000,"lowerBound":0,
             "centers":[{"cluster":0,"point":[-73.95,40.65]}],
             "sample":[[-73.95,40.65],[-71.17,41.17],[-70.62,41.39],[-72.9,41.1]]}"""));
    // Brooklyn, the Atlantic, Martha's Vineyard and Long Island Sound.
    assertThat(IntStream.range(0, 4).mapToObj(i -> place("#plot .sample", i)))
        .map(
            at ->
                browser.executeScript(
                    "return document.querySelector('.land').isPointInFill(new DOMPoint(arguments[0], arguments[1]))",
                    at[0],
                    at[1]))
        .containsExactly(true, false, true, false);
  }

  @Test
  void theSummarySaysWhatIsProvenAndNoMore() throws IOException {
    String proof = "\"proven\":true,\"siteBound\":2964,\"gap\":0.02";
    open(
        "proofs",
        Stream.of(
                proof,
                "\"proven\":false,\"siteBound\":2500,\"gap\":0.02",
                "\"proven\":true,\"siteBound\":3000",
                "\"proven\":true,\"within\":3500,\"leastCenters\":1",
                "\"proven\":true,\"within\":3500,\"leastCenters\":0",
                "\"proven\":true")
            .map(other -> CITY.replace(proof, other))
            .toList());
    WebElement slider = all("#slider").get(0);
    slider.sendKeys(Keys.HOME);
    for (String claim :
        List.of(
            // 3000 / 2964 is 1.0121.
            "proven within 1.3% of the best for the allowed sites",
            "proven within 20% of the best for the allowed sites · the 2% asked for was not reached",
            "proven the best for the allowed sites",
            "asked for a radius within 3.5 km · proven the fewest centers",
            "asked for a radius within 3.5 km · no fewer than 0 can do it",
            "lower bound 1.5 km · at most 2 times the best")) {
      assertThat(text("#summary"))
          .isEqualTo("3 points · refined, k = 1 new and 1 fixed · radius 3 km · " + claim);
      slider.sendKeys(Keys.ARROW_RIGHT);
    }
  }

  @Test
  void wideVectorsAreProjectedButColouredInAllDimensions() throws IOException {
    // The points lie at ±50 along (0,0,3,4,0), at ±20 along (0,0,4,-3,0), and at ±10 along the last
    // axis.
    open(
        "vectors",
        List.of(
            """
            {"key":"k","points":6,"metric":"euclidean","radius":51,"lowerBound":25,
             "centers":[{"cluster":0,"point":[7,7,0,0,10]},{"cluster":1,"point":[7,7,0,0,-10]}],
             "sample":[[7,7,30,40,0],[7,7,-30,-40,0],[7,7,16,-12,0],[7,7,-16,12,0],[7,7,0,0,10],[7,7,0,0,-10]]}"""));
    double[] right = place("#plot .sample", 0);
    double[] left = place("#plot .sample", 1);
    double[] top = place("#plot .sample", 2);
    double[] bottom = place("#plot .sample", 3);
    assertThat(right[1]).isCloseTo(left[1], within(0.5));
    assertThat(top[0]).isCloseTo(bottom[0], within(0.5));
    assertThat((right[0] - left[0]) / (bottom[1] - top[1])).isCloseTo(2.5, within(0.01));
    // That is 5,800 of 6,200.
    assertThat(text("#projection")).contains("Projection of 5 dimensions", "94% of the variance");
    assertThat(all("#plot .cover, #scale")).isEmpty();
    // The last two points fall on one spot, yet belong to different centers.
    assertThat(place("#plot .sample", 4)).containsExactly(place("#plot .sample", 5), within(0.5));
    assertThat(
            List.of(attribute("#plot .sample", 4, "fill"), attribute("#plot .sample", 5, "fill")))
        .containsExactly(
            attribute("#plot .center", 0, "fill"), attribute("#plot .center", 1, "fill"));
    all("#view option").get(1).click();
    assertThat(all("#plot .cover")).hasSize(2);
  }

  @Test
  void aStreetMapLiesUnderTheRightPlacesWithItsCredit() throws IOException {
    List<String> requests = new CopyOnWriteArrayList<>();
    HttpServer tiles =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    tiles.createContext(
        "/",
        exchange -> {
          try (exchange) {
            requests.add(exchange.getRequestURI().toString());
            byte[] tile = "<svg xmlns='http://www.w3.org/2000/svg'/>".getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "image/svg+xml");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            exchange.sendResponseHeaders(200, tile.length);
            exchange.getResponseBody().write(tile);
          }
        });
    tiles.start();
    String origin = "http://127.0.0.1:" + tiles.getAddress().getPort();
    String url = origin + "/{z}/{x}/{y}.png?key=secret";
    Path page = folder.resolve("page.html");
    try {
      Console view =
          Console.run(
              "view --input "
                  + Files.writeString(folder.resolve("in.jsonl"), CITY)
                  + " --html "
                  + page
                  + " --tiles "
                  + url
                  + " --tiles-attribution </script><i>©");
      view.assertOneLine(0, "wrote");
      assertThat(view.err()).doesNotContain("secret");
      browser.get(page.toUri().toString());
      Topics.until("the tiles", () -> requests.size() >= all("#tiles image").size());
      assertThat(policy()).contains("img-src data: " + origin + ";").doesNotContain("secret");
      assertThat(text("#attribution")).isEqualTo("</script><i>©");
      assertThat(text("#tile-failure")).isEmpty();
      // At level 12, Midtown is 1206.21 tiles from the west and 1539.34 from the north.
      assertThat(requests).contains("/12/1206/1539.png?key=secret");
      String tile = "#tiles image[href*='/12/1206/1539.']";
      double size = Double.parseDouble(attribute(tile, 0, "width"));
      assertThat(place("#plot .center", 0))
          .containsExactly(
              new double[] {
                Double.parseDouble(attribute(tile, 0, "x")) + 0.21 * size,
                Double.parseDouble(attribute(tile, 0, "y")) + 0.34 * size
              },
              within(2.0));
    } finally {
      tiles.stop(0);
    }

    // With the tile server gone, the page says so.
    SnapshotLog log = new SnapshotLog();
    log.add(Console.parse(CITY));
    try (ViewServer server =
        new ViewServer(
            log, CommandLine.populateCommand(new TileOptions(), "--tiles", url), "127.0.0.1", 0)) {
      browser.get(server.url());
      assertThat(text("#attribution")).isEqualTo("Map tiles: 127.0.0.1");
      Topics.until("the notice", () -> text("#tile-failure").contains("did not load"));
      browser.get("about:blank");
    }
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
        .allMatch(entry -> entry.getMessage().contains("ERR_CONNECTION_REFUSED"));
  }

  @Test
  void aWrongTileUrlIsRefusedWithoutBeingRepeated() {
    for (String url :
        List.of(
            "file:///secret/{z}/{x}/{y}",
            "http://127.0.0.1/secret/{z}/{x}",
            "http://{s}.localhost/secret/{z}/{x}/{y}",
            "http://{z}.localhost/secret/{x}/{y}",
            "http://me:secret@127.0.0.1/{z}/{x}/{y}",
            "http://localhost;script-src/secret/{z}/{x}/{y}",
            "http://127.0.0.1/\"secret/{z}/{x}/{y}")) {
      Console view = Console.run("view --input absent.jsonl --tiles " + url);
      view.assertOneLine(2, "--tiles");
      assertThat(view.err()).doesNotContain("secret");
    }
    Console.run("view --input absent.jsonl --tiles-attribution me")
        .assertOneLine(2, "needs --tiles");
  }

  @Test
  void theServedPageFollowsNewSnapshots() {
    SnapshotLog log = new SnapshotLog();
    try (ViewServer server = new ViewServer(log, "127.0.0.1", 0)) {
      browser.get(server.url());
      assertThat(text("#summary")).isEqualTo("No snapshots yet.");
      log.add(
          Console.parse(
              "{\"key\":\"k\",\"sequence\":1,\"trigger\":\"count\",\"points\":7,\"metric\":\"manhattan\",\"radius\":2,\"lowerBound\":1,\"centers\":[{\"cluster\":4,\"point\":[1]}]}"));
      Topics.until("the page to update", () -> text("#summary").contains("7 points"));
      assertThat(all("#clusters tr")).hasSize(1);
      browser.get("about:blank");
    }
  }

  @Test
  void theOneAnswerOfSolveHasTheTablesNamesAndFigures() throws IOException {
    Path page = folder.resolve("page.html");
    // They are 1,625.3 km apart, which has to be rounded up.
    Path places =
        Files.writeString(
            folder.resolve("in.csv"),
            "name,lon,lat,note\nWest,0,0,x\nWest,0,0,y\nEast,14.6167,0,z\n");
    Console done = Console.run("solve " + places + " --k 1 --html " + page);
    loadOffline("names", page);

    assertThat(done.out()).contains("West", "within 1,626 km");
    assertThat(text("#summary")).startsWith("3 points · refined, k = 1 · radius 1,626 km");
    assertThat(text("#clusters")).contains("West").doesNotContain("#");
    assertThat(hover("#plot .center", 0)).startsWith("West\ncenter 0");
  }

  @Test
  void aRangeOfReachesShowsWhoIsLeftOutAndSizesPointsByDemand() throws IOException {
    Path page = folder.resolve("page.html");
    assertThat(
            Console.run(
                    "solve ../examples/towns.csv --demand-field population --reach 100km --k 1..5 --labels "
                        + folder.resolve("labels.csv")
                        + " --html "
                        + page)
                .status())
        .isZero();
    loadOffline("demand", page);

    assertThat(text("#summary")).contains("k = 5", "covers ", "no 5 sites cover more than");
    assertThat(all("#marks .outlier"))
        .hasSize(
            (int)
                Files.readAllLines(folder.resolve("labels.csv")).stream()
                    .filter(row -> row.endsWith(",false"))
                    .count())
        .isNotEmpty();
    assertThat(all("#marks .sample"))
        .filteredOn(mark -> String.valueOf(mark.getDomAttribute("transform")).endsWith("scale(4)"))
        .hasSize(1);
    assertThat(text("#history")).contains("k = 3", "covered", "at most");
  }

  @Test
  void driveTimesAreDrawnAsRoadsAndNotAsCircles() throws IOException {
    System.setProperty("kcenter.cache", folder.toString());
    Random random = new Random(1);
    Path homes =
        Files.write(
            folder.resolve("homes.csv"),
            Stream.concat(
                    Stream.of("lon,lat"),
                    Stream.generate(() -> Town.at(random.nextDouble(9), random.nextDouble(9)))
                        .limit(60)
                        .map(place -> place[0] + "," + place[1]))
                .toList());
    Path page = folder.resolve("page.html");
    Console done =
        Console.run(
            "solve "
                + homes
                + " --json --k 3 --html "
                + page
                + " --roads "
                + Town.OLD.writeTo(folder.resolve("town.pbf")));
    loadOffline("roads", page);

    assertThat(all(".cover")).isEmpty();
    assertThat(all(".road").stream().map(road -> road.getDomAttribute("stroke")).distinct())
        .hasSize(3);
    assertThat(all("#marks .sample").stream().map(mark -> mark.getDomAttribute("fill")).distinct())
        .hasSize(3);
    assertThat(text("#road-credit")).contains("OpenStreetMap");
    assertThat(text("#summary")).containsPattern("radius \\d min");

    open("no-roads", done.out().lines().toList());
    assertThat(all(".road, .cover")).isEmpty();
    assertThat(text("#caption")).contains("--roads");
  }
}
