package io.plumbline.stories;

import static io.plumbline.detect.Sensor.GNSS;
import static io.plumbline.simulate.fault.Fault.Kind.DROPOUT;
import static io.plumbline.simulate.fault.Fault.Kind.RAMP;
import static io.plumbline.simulate.fault.Fault.Kind.STEP;
import static io.plumbline.stories.Story.CAR;
import static io.plumbline.stories.Story.DRIVING;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProtectionLevelsTest {
  @Test
  void everyPositionHasBoundsAndALowerRiskWidensThem() {
    Told usual = CAR.run();
    Told cautious = CAR.set("integrity.risk", "1e-9").run();

    assertThat(usual.epochs)
        .filteredOn(epoch -> epoch.getLat() != null)
        .allMatch(epoch -> epoch.getHpl() > 0 && epoch.getVpl() > 0);
    assertThat(hplAt(usual, DRIVING)).isLessThan(3).isLessThan(hplAt(cautious, DRIVING));
  }

  @Test
  void theBoundCoversAJumpTooSmallToBeCaught() {
    Told told = CAR.with(GNSS, STEP, DRIVING, 30, 1.3).run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.worstErrorM(DRIVING, DRIVING + 30)).isGreaterThan(1);
    assertThat(told.boundedShare(DRIVING, 300)).isEqualTo(1);
  }

  @Test
  void theBoundGrowsThroughAnOutageAndHolds() {
    Told told = CAR.with(GNSS, DROPOUT, DRIVING, 60, 0).run();

    assertThat(hplAt(told, DRIVING + 57)).isGreaterThan(2 * hplAt(told, DRIVING - 2));
    assertThat(told.boundedShare(DRIVING, 300)).isEqualTo(1);
  }

  @Test
  void whileTheFixesDriftTheBoundAllowsThatTheyMayBeRight() {
    Told told = CAR.with(GNSS, RAMP, DRIVING, 30, 30).run();

    assertThat(told.worstErrorM(DRIVING + 25, DRIVING + 29)).isLessThan(5);
    assertThat(hplAt(told, DRIVING + 25)).isGreaterThan(22);
    assertThat(hplAt(told, DRIVING + 60)).isLessThan(3);
  }

  @Test
  void afterAResetTheBoundReachesBackToTheAbandonedTrack() {
    Told told = CAR.with(GNSS, STEP, DRIVING, 1000, 700).run();

    assertThat(told.worstErrorM(280, 300)).isGreaterThan(690);
    assertThat(told.boundedShare(DRIVING, 300)).isEqualTo(1);
  }

  @Test
  void aBoundPastTheAlertLimitIsNotTrusted() {
    assertThat(CAR.set("integrity.alert-limit", "1").run().states(40, 300))
        .containsExactly("degraded");
    assertThat(CAR.set("integrity.alert-limit", "5").run().states(60, 300))
        .containsExactly("trusted");
  }

  private static double hplAt(Told told, double time) {
    return told.between(time, time + 1.5).get(0).getHpl();
  }
}
