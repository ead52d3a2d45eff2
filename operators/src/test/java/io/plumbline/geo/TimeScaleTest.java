package io.plumbline.geo;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeScaleTest {
  private static double unix(String time) {
    return (double) Instant.parse(time).getEpochSecond();
  }

  @ParameterizedTest
  @CsvSource({
    "1980-06-01T00:00:00Z, 0",
    "2011-09-26T12:00:00Z, 15",
    "2016-12-31T23:59:59Z, 17",
    "2017-01-01T00:00:00Z, 18",
    "2025-06-02T08:00:00Z, 18"
  })
  void theLeapSecondsAreThoseOfTheDate(String utc, double gpsAheadS) {
    assertThat(TimeScale.GPS.toUtc(unix(utc) + gpsAheadS)).isEqualTo(unix(utc));
    assertThat(TimeScale.TAI.toUtc(unix(utc) + gpsAheadS + 19)).isEqualTo(unix(utc));
  }

  @Test
  void theSecondRolloverCameEighteenSecondsBeforeMidnightInUtc() {
    assertThat(TimeScale.utcOfGpsWeek(2048, 0)).isEqualTo(unix("2019-04-06T23:59:42Z"));
  }
}
