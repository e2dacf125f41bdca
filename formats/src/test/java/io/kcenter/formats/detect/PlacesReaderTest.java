package io.kcenter.formats.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.core.Center;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.model.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fixed centers and candidates get their coordinates in the points' order, or are refused. */
class PlacesReaderTest {
  @TempDir Path folder;

  /** A slash ends a line. */
  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
  }

  private List<Center<double[]>> read(Path points, String places, Flags flags) throws IOException {
    FormatDetector detected = FormatDetector.of(points.toString(), flags.readOptions());
    return new PlacesReader(
            flags.readOptions(),
            detected.layout(flags.metric()),
            detected.metric(flags.metric()),
            flags.metric() != null,
            null)
        .read(new PlacesFile(file("places.csv", places).toString()), notice -> {});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y/1,20|id,y,x/a,20,1||[1.0,20.0]",
        "b,a,c/1,20,7|id,a,c,b/a,20,9,1|--point-fields b,a|[1.0,20.0]",
        "lat,lon/50,8|name,longitude,latitude/a,8,50||[8.0,50.0]",
        "p,q/50,8|p,q/50,8|--axis-order lat-lon|[8.0,50.0]",
        "lat,lon/50,8|longitude,latitude/8,50|--metric euclidean --point-fields lat,lon|[50.0,8.0]",
        "x,y/8,50|latitude,longitude/50,8|--metric manhattan|[8.0,50.0]",
        "a,b/1,20|B,A/20,1||[1.0,20.0]",
        "x,y/1,20|Y,X/20,1|--point-fields y,x|[20.0,1.0]",
        "x;y/512.300;7|x;y/512.300;7|--decimal comma|[512300.0,7.0]",
        "1,2/10,20|1,2/10,20|--header true|[10.0,20.0]",
        "lat,lon/50,8|50,8|--axis-order lat-lon|[8.0,50.0]",
        "latitude,longitude/50,8|{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[8,50]},\"properties\":{\"latitude\":1,\"longitude\":2}}|--format csv|[8.0,50.0]"
      })
  void placesLineUpWithThePoints(String points, String places, String options, String expected)
      throws IOException {
    Flags flags = options == null ? Flags.of() : Flags.of(options.split(" ", 0));
    Path file = file("points.csv", points);
    Event.Insert<double[]> point =
        (Event.Insert<double[]>) Transcript.ofFile(file, flags).events().get(0);

    assertThat(read(file, places, flags))
        .map(place -> Arrays.toString(place.point()).replace(" ", ""))
        .containsExactly(expected);
    assertThat(Arrays.toString(point.point())).isEqualToIgnoringWhitespace(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lat,lon/50,8|50,8|which coordinate is the longitude",
        "a,b/1,2|b,c/2,3|do not line up"
      })
  void placesWhoseOrderIsInDoubtAreRefused(String points, String places, String words) {
    assertThatThrownBy(() -> read(file("points.csv", points), places, Flags.of()))
        .isInstanceOf(UnreadableInput.class)
        .hasMessageContainingAll("places.csv", words)
        .message()
        .hasLineCount(1);
  }
}
