package io.kcenter.formats.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlacesFileTest {
  @Test
  void oneDetectionServesWhereNoOptionApplies(@TempDir Path folder) throws IOException {
    String path = Files.writeString(folder.resolve("a.csv"), "id,lat,lon\na,50,8\n").toString();
    PlacesFile file = new PlacesFile(path);
    assertThat(file.hasDegrees()).isTrue();
    FormatDetector first = file.detect(ReadOptions.DETECT);

    for (PointLayout points : new PointLayout[] {PointLayout.UNKNOWN, first.layout(null)}) {
      assertThat(new PlacesDetector(file, ReadOptions.DETECT, points).detect("haversine"))
          .isSameAs(first);
    }
  }
}
