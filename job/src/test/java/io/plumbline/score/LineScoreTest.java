package io.plumbline.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LineScoreTest {
  @Test
  void eachFigureIsCountedScanByScanWithNoGrace() {
    List<LineScore.Test> tests = new ArrayList<>();
    for (int scan = 0; scan < 100; scan++) {
      boolean step = scan >= 12 && scan < 31;
      boolean ramp = scan == 53 || (scan >= 56 && scan < 70);
      tests.add(new LineScore.Test(scan / 10.0, "gmm-sequential", "a", true, step));
      tests.add(new LineScore.Test(scan / 10.0, "gmm-sequential", "b", true, ramp || scan == 90));
      tests.add(new LineScore.Test(scan / 10.0, "gmm", "b", true, scan >= 10 && scan < 15));
    }

    Map<String, LineScore> scores =
        LineScore.of(
            tests,
            List.of(
                new KnownFault(1, 3, "lidar", "a", "step", ""),
                new KnownFault(5, 7, "lidar", "b", "ramp", "")));

    LineScore own = scores.get("gmm-sequential");
    assertThat(own.stepsFlagged()).isEqualTo(new Share(18, 20));
    assertThat(own.falseAlarms()).isEqualTo(new Share(2, 60));
    assertThat(own.stableS().max()).isCloseTo(0.6, within(1e-9));
    assertThat(own.clearingS().max()).isCloseTo(0.1, within(1e-9));
    assertThat(own.rightScanner()).isEqualTo(new Share(2, 2));
    LineScore joint = scores.get("gmm");
    assertThat(joint.stepsFlagged()).isEqualTo(new Share(5, 20));
    assertThat(joint.neverStable()).isOne();
    assertThat(joint.rightScanner()).isEqualTo(new Share(0, 2));
  }
}
