package io.plumbline.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RotationTest {
  @Test
  void yawIsCounterClockwiseAndPositivePitchLowersTheNose() {
    Vec3 nose = Rotation.fromEuler(0.3, Math.PI / 6, Math.PI / 2).apply(Vec3.UNIT_X);
    assertThat(nose.minus(new Vec3(0, Math.sqrt(3) / 2, -0.5)).norm()).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, 0.0099, 0.0101, 1, 3})
  void anAngleSurvivesTheRoundTrip(double size) {
    Vec3 angle = new Vec3(2, -1, 2).times(size / 3);
    assertThat(Rotation.about(angle).toAngleRad().minus(angle).norm()).isLessThan(1e-13);
  }

  @Test
  void declaredAxesAreRenamedToTheVehicles() {
    Axes axes = Axes.parse("Right-Forward-Up");
    assertThat(axes.toVehicle(new Vec3(1, 2, 3)).minus(new Vec3(2, -1, 3)).norm()).isZero();
    assertThat(axes.toSensor(new Vec3(2, -1, 3)).minus(new Vec3(1, 2, 3)).norm()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"forward-back-up", "forward-left", "north-east-down", ""})
  void axesMustBeThreeDirectionsAtRightAngles(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> Axes.parse(text));
  }
}
