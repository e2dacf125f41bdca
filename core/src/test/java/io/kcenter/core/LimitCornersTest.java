package io.kcenter.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No legal query may exhaust a small heap, or take much more work than plain Gonzalez would. */
@Tag("slow")
class LimitCornersTest {
  /** What the default effort and budget allow on top, in distances. */
  private static final long BUDGET = 600_000_000;

  @ParameterizedTest
  @CsvSource({
    "20000, 2, greedy exact furthest sizes outliers outliers-and-centers outliers-and-most-centers",
    "20000, 2, refined euclidean stable",
    "100000, 12, greedy furthest",
    "4000, 40, greedy furthest sizes refined stable outliers-and-centers"
  })
  void theLargestQueriesFitASmallHeap(long points, int dimension, String queries) throws Exception {
    List<String> lines =
        Fork.run("-Xmx128m", LimitCorners.class, points + " " + dimension + " " + queries);
    assertThat(lines).hasSameSizeAs(queries.split(" ", -1));
    for (String line : lines) {
      long plainGonzalez = points * LimitCorners.MOST;
      // Greedy may give up its sweeps first, and then run plain Gonzalez on a grid.
      long allowed =
          line.matches("(refined|euclidean|stable) .*")
              ? plainGonzalez + BUDGET
              : plainGonzalez
                  * (line.startsWith("sizes") ? 125 : line.startsWith("greedy") ? 101 : 100)
                  / 100;
      assertThat(Long.parseLong(line.split(" ", -1)[1])).as(line).isLessThanOrEqualTo(allowed);
    }
  }
}
