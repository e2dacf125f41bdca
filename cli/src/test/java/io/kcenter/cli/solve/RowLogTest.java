package io.kcenter.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.formats.EventSink;
import io.kcenter.formats.detect.FormatDetector;
import io.kcenter.formats.detect.Purpose;
import io.kcenter.formats.detect.ReadOptions;
import io.kcenter.formats.read.Row;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowLogTest {
  @TempDir Path folder;

  /** Returns the cells that are kept of each row, where all rows insert one id. */
  private List<List<String>> kept(RowLog.Need need, String... lines) throws IOException {
    Path file = Files.write(folder.resolve("input"), List.of(lines));
    FormatDetector detected = FormatDetector.of(file.toString(), ReadOptions.DETECT);
    Event.Insert<double[]> insert =
        new Event.Insert<>("key", "id", new double[] {1, 2}, Event.NO_TIME, Origin.UNKNOWN);
    List<List<String>> kept = new ArrayList<>();
    try (RowLog rows = new RowLog(detected.rows(), need)) {
      detected
          .plan(new Purpose(null, false, false), "", line -> {})
          .forEach(EventSink.NOWHERE, record -> rows.add(record, insert));
      rows.forEach(
          (row, applied) -> kept.add(row.cells().values().stream().map(Row.Cell::text).toList()));
    }
    return kept;
  }

  @Test
  void eachOutputKeepsOnlyTheCellsThatItShows() throws IOException {
    String[] table = {"name,x,y,land", "Oslo,1,2,Norway"};
    assertThat(kept(RowLog.Need.NOTHING, table)).isEmpty();
    assertThat(kept(RowLog.Need.NAMES, table)).containsExactly(List.of("Oslo"));
    assertThat(kept(RowLog.Need.FIELDS, table)).containsExactly(List.of("Oslo", "Norway"));
    assertThat(kept(RowLog.Need.EVERYTHING, table))
        .containsExactly(List.of("Oslo", "1", "2", "Norway"));
  }

  @Test
  void anInputWithoutNamesLeavesNothingForTheTable() throws IOException {
    assertThat(kept(RowLog.Need.NAMES, "x,y,land", "1,2,Norway")).isEmpty();
    assertThat(kept(RowLog.Need.NAMES, "{\"x\":1,\"y\":2,\"land\":\"Norway\"}")).isEmpty();
  }

  @Test
  void aRowWithoutANameStillReplacesOneWithAName() throws IOException {
    String nameless = "{\"x\":1,\"y\":2}";
    assertThat(kept(RowLog.Need.NAMES, nameless, "{\"x\":1,\"y\":2,\"name\":\"Oslo\"}", nameless))
        .containsExactly(List.of("Oslo"), List.of());
  }
}
