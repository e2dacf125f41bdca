package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.cli.view.SnapshotLog;
import io.kcenter.cli.view.ViewServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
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
import org.openqa.selenium.logging.LogType;

/** The page in headless Chromium. Screenshots go to {@code target/screenshots}. */
@Tag("slow")
class ViewTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>{{script}}";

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
    browser.get(page.toUri().toString());
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
    assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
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
}
