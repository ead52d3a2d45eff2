package io.plumbline.drive;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.schema.Epoch;
import org.junit.jupiter.api.Test;

class TotalsTest {
  @Test
  void theTimeBetweenSegmentsCountsForNothing() {
    Totals totals = new Totals();
    for (double start : new double[] {1000, 0}) {
      for (int second = 0; second <= 10; second++) {
        String state = second < 3 ? "initialising" : "trusted";
        totals.sample(start + second);
        totals.epoch(
            Epoch.newBuilder().setSegment(0).setTime(start + second).setState(state).build());
      }
      totals.endSegment();
    }

    assertThat(totals.row(2, "full", true))
        .extracting("duration", "initialising_duration", "trusted_duration", "samples")
        .containsExactly(20.0, 6.0, 14.0, 22L);
  }
}
