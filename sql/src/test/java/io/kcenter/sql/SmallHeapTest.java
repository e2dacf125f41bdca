package io.kcenter.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.sql.internal.Accumulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.flink.table.data.GenericArrayData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * The cache of groups keeps to its share of a small heap, which takes a process of its own to show.
 */
@Tag("slow")
class SmallHeapTest {
  private static final int GROUPS = 100_000;

  @TempDir Path folder;

  private String printedBy(Class<?> program, String heap) throws Exception {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                program.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Files.readString(log).strip();
  }

  @Test
  void tinyGroupsFillAboutAThirdOfTheHeap() throws Exception {
    assertThat(Double.parseDouble(printedBy(Share.class, "90m"))).isBetween(0.25, 0.35);
  }

  /** Prints the share of the heap that the cache holds. */
  static final class Share {
    private Share() {}

    public static void main(String[] arguments) throws Exception {
      KCenterAggregate function = new KCenterAggregate();
      Random random = new Random(1);
      for (int group = 0; group < GROUPS / 5; group++) {
        Accumulator state = function.createAccumulator();
        for (long id = 0; id < 3; id++) {
          function.accumulate(state, id, new GenericArrayData(random.doubles(2).toArray()), 2);
          function.getValue(state);
        }
      }
      long full = usedHeap();
      function.close();
      System.out.println((full - usedHeap()) / (double) Runtime.getRuntime().maxMemory());
    }

    private static long usedHeap() {
      System.gc();
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "flink-test", matches = ".*")
  void manyTinyGroupsFitOnRocksDb() throws Exception {
    assertThat(printedBy(Query.class, "220m")).isEqualTo("" + GROUPS);
  }

  /** Prints how many groups have got their three points. */
  static final class Query {
    private Query() {}

    public static void main(String[] arguments) throws Exception {
      Sql sql = new Sql("parallelism.default=1", "state.backend.type=rocksdb");
      sql.tables.createTemporaryView("numbers", sql.env.fromSequence(0, 3L * GROUPS - 1));
      System.out.println(
          sql.run(
                  "SELECT 1 FROM (SELECT K_CENTER(f0, ARRAY[SIN(f0), COS(f0)], 2) AS answer FROM numbers GROUP BY f0 / 3) g WHERE g.answer.points = 3")
              .size());
    }
  }
}
