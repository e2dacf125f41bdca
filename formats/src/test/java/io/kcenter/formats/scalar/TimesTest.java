package io.kcenter.formats.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kcenter.formats.BadRecord;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2018-01-31T13:49:00Z",
        "2018-01-31T13:49Z",
        "2018-01-31 13:49:00.000",
        "2018-01-31T14:49:00+01:00",
        "2018-01-31 08:49:00 -0500",
        "2018-01-31 13:49:00+00",
        "2018-01-31 13:49 UTC",
        "2018/1/31 13:49",
        "31.01.2018 13:49",
        "31/01/2018 13:49",
        "1/31/18 1:49 PM",
        "31-Jan-18 13:49",
        "Jan 31, 2018 1:49:00 PM",
        "January 31st, 2018 at 1:49 pm",
        "Wed, 31 Jan 2018 13:49:00 GMT",
        "2018-01-31T14:49:00+01:00[Europe/Berlin]",
        "20180131T134900Z",
        "20180131134900",
        "1517406540",
        "1517406540.0",
        "1517406540000",
        "1517406540000000",
        "1517406540000000000",
        "1.51740654E12"
      })
  void readsTheUsualSpellings(String text) throws BadRecord {
    assertThat(Instant.ofEpochMilli(Times.DEFAULT.parse(text))).isEqualTo("2018-01-31T13:49:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "yesterday",
        "2018-02-30",
        "2018-01-31 25:00",
        "01/02/2018",
        "2018-01-31 13:49 CET",
        "1e99",
        "13:49"
      })
  void refusesWhatItCannotKnow(String text) {
    assertThatThrownBy(() -> Times.DEFAULT.parse(text))
        .isInstanceOf(BadRecord.class)
        .hasMessageContaining(text.equals("1e99") ? "range" : text);
  }

  @Test
  void takesTheZoneAndOrderThatItIsGiven() throws BadRecord {
    Times berlin = new Times(DateOrder.DMY, EpochUnit.EXCEL, ZoneId.of("Europe/Berlin"));
    assertThat(Instant.ofEpochMilli(berlin.parse("01/07/2018 12:00")))
        .isEqualTo("2018-07-01T10:00:00Z");
    assertThat(Instant.ofEpochMilli(berlin.parse("43131.5"))).isEqualTo("2018-01-31T12:00:00Z");
  }
}
