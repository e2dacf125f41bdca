package io.kcenter.operators.internal.keyed;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Metrics;
import io.kcenter.operators.internal.SettingsBuilder;
import io.kcenter.operators.internal.config.Wording;
import io.kcenter.state.internal.codec.CodecType;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class HasteTest {
  /**
   * A hundred keys that would each take a second, every ten seconds, and from the tenth interval on
   * a millisecond.
   */
  @Test
  void overloadedTimersLeaveHalfOfTheIntervalAndShareTheRest() {
    SettingsBuilder<double[]> builder = new SettingsBuilder<>(Metrics.euclidean(), Wording.LIBRARY);
    builder.every(Duration.ofSeconds(10));
    Haste haste = new Haste(builder.build(CodecType.VECTORS));
    double[] lastKeysShares = new double[20];
    for (int interval = 0; interval < lastKeysShares.length; interval++) {
      long due = 10_000L * interval;
      long now = due;
      for (int key = 0; key < 100; key++) {
        lastKeysShares[interval] = haste.shareAt(due, now);
        now += (long) (lastKeysShares[interval] * (interval < 10 ? 1000 : 1));
      }
      assertThat(now - due).isLessThanOrEqualTo(5000);
    }
    assertThat(Arrays.stream(lastKeysShares, 3, 10))
        .allMatch(share -> share > 0.005 && share < 0.1);
    assertThat(lastKeysShares[19]).isOne();
  }
}
