package io.kcenter.formats.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kcenter.formats.BadRecord;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DegreesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "33°15'00\"S|-33.25",
        "-0°30'|-0.5",
        "S 33° 15.0′|-33.25",
        "70 30 36 W|-70.51",
        "70:30:36E|70.51",
        "N50.125|50.125",
        "070-30-36.0W|-70.51",
        "35度30分36秒|35.51",
        "33º15'00''|33.25",
        "20.5°|20.5",
        "－１２．５|-12.5"
      })
  void anglesAreRead(String text, double degrees) throws BadRecord {
    assertThat(DecimalMark.POINT.parse(text, "")).isCloseTo(degrees, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12:30",
        "12 30",
        "S1",
        "E1.5",
        "33°60'",
        "-33°15'S",
        "N33°15'S",
        "33.5°15'",
        "10²",
        "1e",
        ".",
        "-",
        "e5",
        "1d"
      })
  void timesNamesAndContradictionsAreNot(String text) {
    assertThat(DecimalMark.isNumber(text)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-01 09:30:05.123456789 +0000 UTC",
        "2026-03-01 10:30:05.123 +0100 CET m=+0.001234567",
        "2026-03-01 06:30:05.123 -0300 -03",
        "2026-03-01 22:30:05.123 +1300 NZDT"
      })
  void goPrintsTheZonesNameAfterItsOffset(String text) throws BadRecord {
    assertThat(Instant.ofEpochMilli(Times.DEFAULT.parse(text)))
        .isEqualTo("2026-03-01T09:30:05.123Z");
  }
}
