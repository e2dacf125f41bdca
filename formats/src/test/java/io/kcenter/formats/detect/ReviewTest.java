package io.kcenter.formats.detect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assumptions.assumeThat;

import io.kcenter.formats.EventSink;
import io.kcenter.formats.UnreadableInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is refused or doubted, beside its nearest relative that is not. */
@Tag("slow")
class ReviewTest {
  @TempDir Path folder;

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private Transcript read(String content, String... flags) throws IOException {
    return Transcript.ofFile(
        Fuzzer.writeAnew(folder.resolve("input"), content.getBytes(UTF_8)), Flags.of(flags));
  }

  /** A column's values are its start, and then each a step further. */
  private static String features(String name, long start, long step) {
    return "a,"
        + name
        + ",b\n"
        + rows(12, i -> (i * 7 % 5 + 0.5) + "," + (start + i * step) + "," + (i * 3 % 7 + 0.25));
  }

  @ParameterizedTest
  @CsvSource({
    "seq,1,1,a counter",
    "Store No,40,3,an id",
    "GEOID,36001,17,an id",
    "county_code,7,0,an id",
    "ZIP Code,10115,0,a postcode",
    "opened,20240101,1,a date",
    "seen,1700000000,60,a date",
    "sale_date,45000,0,a date"
  })
  void aLabelAmongTheNumbersIsRefusedUnlessThePointIsNamed(
      String name, long start, long step, String kind) throws IOException {
    String table =
        "time,"
            + features(name, start, step)
                .replace("\n", "\n2026-01-01,")
                .replaceFirst("2026-01-01,$", "");
    assertThatThrownBy(() -> read(table))
        .isInstanceOf(UnreadableInput.class)
        .hasMessageContainingAll(
            name + " looks like " + kind,
            "--point-fields",
            "the columns are [time, a, " + name + ", b]");
    assertThat(read(table, "--point-fields", "a:b").live().get("#1"))
        .containsExactly(0.5, (double) start, 0.25);
    assertThat(read(table, "--id-field", name).live().values())
        .allMatch(point -> point.size() == 2);
  }

  @ParameterizedTest
  @CsvSource({"dose,10,10", "number_of_rooms,2,0", "year,1990,2", "mach_number,2,0", "lipid,3,0"})
  void featuresThatAreWholeNumbersAreStillRead(String name, long start, long step)
      throws IOException {
    Transcript read = read(features(name, start, step));
    assertThat(read.live().values()).hasSize(12).allMatch(point -> point.size() == 3);
    assertThat(read.said).hasSize(1);
  }

  @Test
  void aSquareTableIsAMatrixOnlyWithADiagonalOfZeros() throws IOException {
    assertThatThrownBy(() -> read("0,4,7\n5,0,3\n7,3,0\n")).hasMessageContaining("matrix");
    assertThat(read("0,4,7\n5,0,3\n7,3,0\n", "--point-fields", "1:3").live()).hasSize(3);
    assertThat(read("1,4,7\n5,0,3\n7,3,0\n").live()).hasSize(3);
    assertThat(read("0,1,1\n1,0,1\n1,1,0\n").live()).hasSize(3);
  }

  @Test
  void aStrayPointIsNamedButNotOneAcrossLongitude180() throws IOException {
    String town = "lat,lon\n" + rows(20, i -> (-17 + i / 100.0) + "," + (179.7 + i % 7 / 30.0));
    assertThat(read(town + "-17,-179.9\n").said).hasSize(1);
    assertThat(read(town + "-17,17.99\n").said)
        .last()
        .asString()
        .contains("input:22", "far from the rest");
  }

  @ParameterizedTest
  @CsvSource({
    "경도,위도",
    "經度,緯度",
    "خط الطول,خط العرض",
    "देशांतर,अक्षांश",
    "ลองจิจูด,ละติจูด",
    "Kinh độ,Vĩ độ",
    "Bujur,Lintang",
    "קו אורך,קו רוחב",
    "Довгота,Широта",
    "ｌｏｎ,ｌａｔ",
    "NU_LONGITUDE_GD,NU_LATITUDE_GD",
    "所在地_経度_10進,所在地_緯度_10進"
  })
  void coordinatesAreFoundInOtherScripts(String longitude, String latitude) throws IOException {
    Transcript read = read("n," + latitude + "," + longitude + "\n1,31.5,117.25\n");
    assertThat(read.live().values()).containsExactly(List.of(117.25, 31.5));
    assertThat(read.metric).isEqualTo("haversine");
  }

  @Test
  void theRowsOfAJoinedFileAreWrittenOutUnderTheFirstHeader() throws IOException {
    FormatDetector detected =
        FormatDetector.of(
            Files.writeString(
                    folder.resolve("joined"),
                    "name,lon,lat\na,8.5,50.5\nLat,name,pop2020,lon\n51.5,\"b, c\",x,9.5\n")
                .toString(),
            ReadOptions.DETECT);
    List<String> written = new ArrayList<>();
    detected
        .plan(new Purpose(null, false, false), "", line -> {})
        .forEach(
            EventSink.NOWHERE,
            record ->
                detected
                    .rows()
                    .split(record, true)
                    .cells()
                    .values()
                    .forEach(cell -> written.add(cell.text())));
    assertThat(written).containsExactly("a", "8.5", "50.5", "b, c", "9.5", "51.5");
  }

  /** A set-up that is quadratic in the columns would take minutes. */
  @Test
  @Timeout(30)
  void aVeryWideTableIsRefusedBeforeItIsRead() throws IOException {
    String header =
        IntStream.range(0, 50_000)
            .mapToObj(i -> "gene" + i + "a")
            .collect(Collectors.joining(",", "", "\n"));
    Path file =
        Files.writeString(folder.resolve("wide"), header + rows(5, i -> "1.5,".repeat(49_999) + i));
    FormatDetector detected = FormatDetector.of(file.toString(), ReadOptions.DETECT);
    assertThat(detected.rows().mayHave("gene7a"::equals)).isTrue();
    assertThatThrownBy(() -> detected.requireDimension(4096))
        .hasMessageContainingAll("50,000", "--max-dimension");
    assertThat(Transcript.ofFile(file, Flags.of()).live()).hasSize(5);
  }

  @Test
  void anArchiveMustNotUnpackToMoreThanItsLimitOrThanItSays() throws IOException {
    Path zip = folder.resolve("large.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("points.csv"));
      out.write(("x,y\n1,2\n" + "\n".repeat(33 << 20)).getBytes(UTF_8));
    }
    assertThatThrownBy(() -> Transcript.ofFile(zip, Flags.of()))
        .hasMessageContainingAll("points.csv", "--max-unpacked-size");

    byte[] bytes = Files.readAllBytes(zip);
    int directory = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 8);
    assertThatThrownBy(() -> Transcript.ofFile(Files.write(zip, bytes), Flags.of()))
        .hasMessageContaining("damaged");
    assertThatThrownBy(
            () ->
                Transcript.ofFile(
                    Path.of("src/test/resources/readings/feed.zip"),
                    Flags.of("--max-unpacked-size", "50b")))
        .hasMessageContaining("limit of 50");
  }

  @Test
  void anNpzNamesItsRowsByItsIdsAndAFeedByItsStops() {
    assertThat(
            Transcript.ofFile(Path.of("src/test/resources/readings/vectors.npz"), Flags.of())
                .live()
                .keySet())
        .isNotEmpty()
        .noneMatch(id -> id.startsWith("#"));
    assertThat(
            Transcript.ofFile(Path.of("src/test/resources/readings/feed.zip"), Flags.of()).live())
        .containsKeys("S0", "S5");
  }

  @Test
  void kmlCannotPullInAnotherFile() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "1,2");
    assertThatThrownBy(
            () ->
                read(
                    "<?xml version='1.0'?><!DOCTYPE kml [<!ENTITY e SYSTEM '"
                        + other.toUri()
                        + "'>]><kml><Placemark><Point><coordinates>&e;</coordinates></Point></Placemark></kml>"))
        .hasMessageContaining("not valid XML");
  }

  /** All but the last are public sets, which are tested where they lie beside the repository. */
  @ParameterizedTest
  @Tag("slow")
  @ValueSource(
      strings = {
        "airports.csv",
        "geonames-cities.csv",
        "letter-16d.csv",
        "shuttle-9d.csv",
        "ncss-1989-as-published.csv",
        "ncss-quakes-1987-1996.csv",
        "usgs-quakes-week-2018.geojson",
        "census/bronx.csv",
        "roads/porto-alegre.csv",
        "tsplib/u1060.tsp",
        "../examples/quakes.csv"
      })
  void aCleanFileGetsNoNotice(String name) {
    Path file = name.startsWith("..") ? Path.of(name) : Path.of("../../shared/data", name);
    assumeThat(file).exists();
    assertThat(Transcript.ofFile(file, Flags.of()).said)
        .singleElement()
        .asString()
        .startsWith("reading ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mesh.obj", "mesh.ply", "cloud.pcd", "tour.tsp", "modelnet.off"})
  void verticesMayEndTheirLinesInAnyWay(String name) throws IOException {
    String text = Files.readString(Path.of("src/test/resources/readings", name));
    for (String ending : List.of("\r", "\r\n")) {
      assertThat(read(text.replace("\n", ending)).live())
          .hasSizeGreaterThan(3)
          .isEqualTo(read(text).live());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"latitude,n\n1.5,2\n", "緯度,n\n1.5,2\n", "a,n\n33°15'S,2\n"})
  void halfAPlaceIsRefused(String table) {
    assertThatThrownBy(() -> read(table))
        .hasMessageContaining("only one of latitude and longitude");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "緯度(度),緯度(分),経度(度),経度(分)",
        "纬度度,纬度分,经度度,经度分",
        "lat_grados,lat_minutos,lon_grados,lon_minutos",
        "Breite Grad,Breite Minuten,Länge Grad,Länge Minuten"
      })
  void minutesInColumnsOfTheirOwnAreRefusedInAnyLanguage(String header) {
    assertThatThrownBy(() -> read(header + "\n45,24.9,141,40.7\n35,41.5,139,45.1\n"))
        .hasMessageContaining("hold minutes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "longitud_sepalo,ancho,peso",
        "경도,b,c",
        "area,b,c",
        "الطول,العرض,c",
        "Länge_mm,Breite_mm,c",
        "acid,days_since_signup_date,best_epoch"
      })
  void featuresWithMisleadingNamesAreStillRead(String header) throws IOException {
    Transcript read =
        read(
            header
                + "\n"
                + rows(8, i -> (3 + i * i) + "," + (i * 5 % 8 + 0.125) + "," + i * 3 % 7));
    assertThat(read.live().values()).hasSize(8).allMatch(point -> point.size() == 3);
  }

  @Test
  void onlyARowThatNamesTheDataIsASecondHeader() throws IOException {
    assertThat(
            read("name,station,lat,lon\na,bus,1.5,2.5\nDepot,station,unknown,unknown\nb,bus,3.5,4.5\n")
                .outcomes())
        .containsExactly("insert", "bad-number", "insert");
    assertThat(read("name,place,city,wkt\na,b,c,POINT(1 2)\nPlace,city,Paris,POINT(2 48)\n").live())
        .hasSize(2);
    assertThat(
            read("name,lon,lat\na,8.5,50.5\nsite,Latitude,Longitude\nb,51.5,9.5\n")
                .live()
                .get("#2"))
        .containsExactly(9.5, 51.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"'color':[1,2,3]", "'x':0,'y':7"})
  void aShapeOutranksItsColourAndItsPlaceInAGrid(String properties) throws IOException {
    String feature =
        "{'type':'Feature','properties':{%s},'geometry':{'type':'LineString','coordinates':[[8,50],[10,50]]}}\n";
    assertThat(read(feature.formatted(properties).replace('\'', '"')).live().values())
        .containsExactly(List.of(9.0, 50.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'area':1.5,'geometry':{'rings':[[[1,2],[3,4],[1,4]]]}}|ogr2ogr",
        "{'type':'way','nodes':[5,6,7]}|out center",
        "{'type':'Topology','objects':{}}|TopoJSON"
      })
  void aGeometryThatIsNotReadLeavesNoOtherNumbersInItsPlace(String record, String cure) {
    assertThatThrownBy(() -> read(record.replace('\'', '"') + "\n")).hasMessageContaining(cure);
  }

  @Test
  void aMemberThatIsRefusedIsNotPassedOverForAnother() throws IOException {
    Path zip = folder.resolve("trips.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (String table :
          List.of(
              "hq.csv\nlat,lon\n1.5,2.5\n",
              "trips.csv\nfrom_lat,from_lon,to_lat,to_lon\n1,2,3,4\n")) {
        out.putNextEntry(new ZipEntry(table.substring(0, table.indexOf('\n'))));
        out.write(table.substring(table.indexOf('\n') + 1).getBytes(UTF_8));
      }
    }
    assertThatThrownBy(() -> Transcript.ofFile(zip, Flags.of()))
        .hasMessageContainingAll("--member", "trips.csv");
  }
}
