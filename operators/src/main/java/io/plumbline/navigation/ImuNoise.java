package io.plumbline.navigation;

import io.plumbline.geo.Vec3;
import io.plumbline.mixture.Mixture;
import io.plumbline.settings.GmmSettings;
import io.plumbline.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The noise of one reading, where the settings state it. It then takes the place of what the
 * vibration and the filter's floors suggest.
 */
record ImuNoise(@Nullable Mixture accelMps2, @Nullable Mixture gyroRadps) {
  static final ImuNoise LEARNED = new ImuNoise(null, null);

  static ImuNoise of(Settings settings) {
    return new ImuNoise(
        settings.get(GmmSettings.ACCEL_NOISE).orElse(null),
        settings.get(GmmSettings.GYRO_NOISE).orElse(null));
  }

  /** The reading less the noise's total mean. */
  static Vec3 centred(Vec3 reading, @Nullable Mixture noise) {
    return noise == null ? reading : reading.minus(Vec3.all(noise.mean()));
  }

  /** The change between two readings, or the one that is usual under the stated noise. */
  static Vec3 step(Vec3 seen, @Nullable Mixture noise) {
    return noise == null ? seen : Vec3.all(Math.sqrt(2 * noise.variance()));
  }
}
