package io.kcenter.formats.detect;

import static io.kcenter.model.Event.NO_TIME;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.read.InputFormat;
import io.kcenter.model.Event;
import io.kcenter.model.Reject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file as people save it gives the clean file's events. */
class FilesTest {
  private static final String CLEAN =
      "id,time,lat,lon,place\n007,2018-01-31T00:00:00Z,46.5,-122.25,x\nZürich,2018-02-01T00:00:00Z,47.125,8.5,y\n";
  private static final List<String> EXPECTED =
      List.of(
          "007 [-122.25, 46.5] 2018-01-31T00:00:00Z", "Zürich [8.5, 47.125] 2018-02-01T00:00:00Z");
  private static final String ROWS =
      "{\"ID\":\"007\",\"ts\":1517356800,\"pos\":{\"Lat\":\"46.5\",\"Lng\":-122.25}}%s{\"ID\":\"Zürich\",\"ts\":1517443200000,\"pos\":{\"Lat\":47.125,\"Lng\":8.5}}";
  private static final String FEATURE =
      "{\"type\":\"Feature\",\"id\":\"%s\",\"properties\":{\"time\":%d,\"note\":\"]}\\\"\"},\"geometry\":{\"type\":\"Point\",\"coordinates\":[%s,9]}}";
  private static final String GEOJSON =
      "{\"type\":\"FeatureCollection\",\"bbox\":[1,2],\"features\":["
          + FEATURE.formatted("007", 1517356800000L, "-122.25,46.5")
          + ","
          + FEATURE.formatted("Zürich", 1517443200000L, "8.5,47.125")
          + "],\"crs\":{}}";

  @TempDir Path folder;

  private List<String> read(byte[] content, String... options) throws IOException {
    // Times are read only for a job in event time.
    Flags flags =
        Flags.of(
            Stream.concat(Stream.of("--time", "event"), Stream.of(options)).toArray(String[]::new));
    return Transcript.ofFile(Fuzzer.writeAnew(folder.resolve("input"), content), flags)
        .records
        .stream()
        .map(FilesTest::text)
        .toList();
  }

  private List<String> read(String content, String... options) throws IOException {
    return read(content.getBytes(UTF_8), options);
  }

  private static String text(Object record) {
    if (record instanceof Reject reject) {
      return reject.reason() + " " + reject.source();
    }
    return record instanceof Event.Insert<?> insert
        ? insert.id()
            + " "
            + Arrays.toString((double[]) insert.point())
            + (insert.time() == NO_TIME ? "" : " " + Instant.ofEpochMilli(insert.time()))
        : record.getClass().getSimpleName();
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(',', ' '),
        CLEAN.replace(',', ';').replace('.', ','),
        "sep=;\n" + CLEAN.replace(',', ';'),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", "\n\n,,,,\n"),
        CLEAN.replace("\n", ",\n"),
        "Earthquakes, 2018,,,\n\n" + CLEAN,
        CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace('.', ','),
        CLEAN.replace(",x", ",\"two\nlines, \"\"quoted\"\"\"").replace("007", "=\"007\""),
        CLEAN.replace("id,time,lat,lon", "ID,Event Time (UTC),LATITUDE,Longitude_deg"),
        CLEAN
            .replace("2018-01-31T00:00:00Z", "31/01/2018")
            .replace("2018-02-01T00:00:00Z", "01/02/2018"),
        CLEAN
            .replace("2018-01-31T00:00:00Z", "1/31/2018,0:00")
            .replace("2018-02-01T00:00:00Z", "2/1/2018,0:00")
            .replace("time", "date,time"),
        CLEAN
            .replace("2018-01-31T00:00:00Z", "1517356800")
            .replace("2018-02-01T00:00:00Z", "1517443200"),
        CLEAN.replace("46.5,-122.25", "46.5N,122.25°W"),
        ROWS.formatted("\n"),
        "[\n  " + ROWS.formatted(",\n  ") + "\n]",
        ROWS.formatted("\n").replace("{\"ID", "{\n  \"ID"),
        GEOJSON,
        GEOJSON.replace(",\"", ",\n \""));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameEvents(String content) throws IOException {
    assertThat(read(content)).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void everyEncodingDoesZippedOrNot(String encoding, boolean marked) throws IOException {
    for (String content : List.of(CLEAN, GEOJSON)) {
      byte[] bytes = ((marked ? "\ufeff" : "") + content).getBytes(encoding);
      ByteArrayOutputStream zipped = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(zipped)) {
        out.write(bytes);
      }
      assertThat(read(bytes)).isEqualTo(EXPECTED);
      assertThat(read(zipped.toByteArray())).isEqualTo(EXPECTED);
    }
  }

  @Test
  void columnsAreFoundByNameOrElseByBeingNumbers() throws IOException {
    assertThat(read("Z,mass,Y,X\n3,9,2,1\n")).containsExactly("#1 [1.0, 2.0, 3.0]");
    assertThat(read(",a,label,b,user_id\n0,1,u,2,77\n")).containsExactly("#1 [1.0, 2.0]");
    assertThat(read("1,2\n\n3,4\n")).containsExactly("#1 [1.0, 2.0]", "#2 [3.0, 4.0]");
    assertThat(read("[[1,2],[3,4]]")).containsExactly("#1 [1.0, 2.0]", "#2 [3.0, 4.0]");
    assertThat(read("a,1,2\n", "--id-field", "1", "--point-fields", "3,2"))
        .containsExactly("a [2.0, 1.0]");
    assertThat(read(CLEAN, "--point-fields", "LAT,lon")).isEqualTo(EXPECTED);
    assertThat(read("id,x,y\nЖ,1,2\n".getBytes("windows-1251"), "--encoding", "windows-1251"))
        .containsExactly("Ж [1.0, 2.0]");
  }

  @Test
  void anAmbiguousFileStopsAndNamesTheOption() throws IOException {
    String dates = "time,x,y\n" + "01/02/2018,1,2\n".repeat(3000);
    assertThatThrownBy(() -> read(dates))
        .hasMessageContaining("input:2")
        .hasMessageContaining("--date-order");
    assertThat(read(dates, "--date-order", "mdy").get(0)).endsWith("2018-01-02T00:00:00Z");
    assertThat(read(dates + "13/02/2018,1,2\n").get(0)).endsWith("2018-02-01T00:00:00Z");
    assertThatThrownBy(() -> read("x;y\n1,234;5,678\n")).hasMessageContaining("--decimal");
    assertThat(read("x;y\n1.234;5.678\n1.000,5;2\n"))
        .containsExactly("#1 [1234.0, 5678.0]", "#2 [1000.5, 2.0]");
    assertThatThrownBy(() -> read("from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n"))
        .hasMessageContaining("--point-fields");
    assertThatThrownBy(() -> read("date,x,y\n43131,1,2\n")).hasMessageContaining("--epoch-unit");
    assertThatThrownBy(() -> read(CLEAN, "--id-field", "name"))
        .hasMessageContaining("no column \"name\"");
  }

  @Test
  void aBadRowIsOneRejectAndNeverAZero() throws IOException {
    assertThat(read("id,x,y\nTotal,1,2\nTotal,1,2\n\n"))
        .containsExactly("Total [1.0, 2.0]", "malformed input:3");
    assertThat(
            read(
                "id,x,y\na,1,\nb,1,n/a\nc,1,NaN\nd,1,2,3\n\"e,1\nf,1,2d\ng,1.5,2\n",
                "--point-fields",
                "x,y"))
        .containsExactly(
            "missing-point input:2",
            "bad-number input:3",
            "not-finite input:4",
            "malformed input:5",
            "malformed input:6",
            "bad-number input:7",
            "g [1.5, 2.0]");
    assertThat(read("[{\"point\":[1]},\n{\"point\":[1,]},\n{\"point\":[2]},\n{\"poi"))
        .containsExactly(
            "#1 [1.0]", "malformed input:2", "#3 [2.0]", "malformed input:4", "malformed input:4");
    assertThat(
            read(
                "{\"point\":[1],\"point\":[2]}\n{\"point\":[1]} {}\n{\"point\":[1],\"time\":\"soon\"}\n"))
        .containsExactly("malformed input:1", "malformed input:2", "bad-time input:3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[", "[1,2]", "[{\"point\":[1]}]", "{", "junk"})
  void aBadFirstLineDoesNotHideThatAFileIsJsonLines(String first) {
    assertThat(FormatGuess.shownBy("events.jsonl", first.repeat(2) + "\n{\"point\":[1]}\n"))
        .isEqualTo(InputFormat.JSONL);
  }

  @Test
  void limitsRejectOneRecord() throws IOException {
    String good = "{\"point\":[1]}\n";
    String large = "{\"point\":[1],\"pad\":\"" + "x".repeat(1 << 20) + "\"}\n";
    String deep = "{\"point\":[1],\"pad\":" + "[".repeat(64) + "]".repeat(64) + "}\n";
    assertThat(read(good + large + deep + good))
        .containsExactly("#1 [1.0]", "limit input:2", "limit input:3", "#4 [1.0]");
    assertThat(read(large + deep, "--max-record-size", "2mb", "--max-json-depth", "65"))
        .containsExactly("#1 [1.0]", "#2 [1.0]");
  }

  @Tag("slow")
  @Test
  @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void fuzzedFilesGiveEventsRejectsOrAClearError() throws IOException {
    List<String> seeds =
        Stream.concat(
                spellings(),
                Stream.of(
                    "{\"op\":\"query\",\"k\":3,\"from\":[[1,2]],\"time\":5}\n{\"op\":\"u\",\"before\":{\"id\":1},\"after\":{\"id\":2,\"point\":[1]},\"ts_ms\":1}"))
            .toList();
    byte[] awkward = "\"\\{}[],;:.-+eE \n\t09".getBytes(UTF_8);
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 6000; round++) {
      byte[] bytes = seeds.get(round % seeds.size()).getBytes(UTF_8);
      for (int change = random.nextInt(8); change >= 0; change--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(4) == 0
                ? (byte) random.nextInt()
                : awkward[random.nextInt(awkward.length)];
      }
      try {
        read(random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      } catch (UnreadableInput clear) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 3000);
  }
}
