package io.plumbline.navigation;

import static io.plumbline.navigation.States.FIX_OFFSET;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import org.junit.jupiter.api.Test;

class DriftProbeTest {
  private static final Geodetic HERE = new Geodetic(48, 11, 500);
  private static final Vec3 RATE_MPS = new Vec3(0.3, -0.4, 0);

  private final Filter filter = new Filter();

  @Test
  void aDriftThatTheFilterHasFollowedIsMeasuredAndTakenOutAgain() {
    filter.state().placeAt(HERE);
    filter.reset(POSITION, Vec3.ZERO, Vec3.all(0.1));
    filter.reset(VELOCITY, Vec3.ZERO, Vec3.all(0.02));
    filter.probes().start(DriftProbe.Kind.POSITION, 0);

    for (int second = 1; second <= 20; second++) {
      standWhileTheFixIsAt(second, RATE_MPS.times(second));
    }
    assertThat(filter.state().vector(POSITION).norm()).isBetween(9.5, 10.5);

    DriftProbe probe = filter.probes().all().get(0);
    assertThat(probe.rate().minus(RATE_MPS).norm()).isLessThan(1e-4);
    assertThat(probe.leftover()).isLessThan(1e-3);
    probe.undo(filter);
    assertThat(filter.state().vector(POSITION).norm()).isLessThan(1e-2);
    assertThat(filter.state().vector(FIX_OFFSET).minus(RATE_MPS.times(20)).norm()).isLessThan(1e-2);
  }

  @Test
  void probesStayFewAndCoverBothRecentAndOldOnsets() {
    for (int second = 0; second < 300; second++) {
      filter.probes().start(DriftProbe.Kind.POSITION, second);
    }
    assertThat(filter.probes().all()).hasSizeLessThanOrEqualTo(6);
    assertThat(filter.probes().all()).anyMatch(probe -> probe.onset() < 280);
    assertThat(filter.probes().all()).anyMatch(probe -> probe.onset() > 294 && probe.onset() < 299);
  }

  private void standWhileTheFixIsAt(double time, Vec3 enuM) {
    NavState s = filter.state();
    s.set(POSITION, s.vector(POSITION).plus(s.vector(VELOCITY)));
    s.time = time;
    Transition phi = new Transition();
    for (int i = 0; i < 3; i++) {
      phi.change(POSITION + i).with(VELOCITY + i, 1);
    }
    filter.propagate(phi);
    ProcessNoise.addKinematic(filter, 1, Vec3.all(1e-3));
    Fix fix = new Fix(time, HERE.moved(enuM), Vec3.ABSENT, Vec3.ABSENT, -1, FixType.UNKNOWN);
    filter.fuse(new FixAid(Vec3.ZERO).observe(s, fix, FixAid.Errors.NONE, Vec3.all(0.01)));
  }
}
