package io.plumbline.setup;

import static io.plumbline.settings.Mistake.plain;
import static io.plumbline.settings.Mistake.quote;

import io.plumbline.geo.Axes;
import io.plumbline.geo.TimeScale;
import io.plumbline.geo.Vec3;
import io.plumbline.settings.Mistake;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Setting;
import io.plumbline.settings.Settings;
import io.plumbline.settings.SetupSettings;
import io.plumbline.settings.SetupSettings.Clock;
import io.plumbline.settings.SetupSettings.Unit;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Puts into words how a set-up differs from the declared one. */
final class Mistakes {
  private static final String CORRECTED = " This is corrected; set %s to mend it.";

  private final Settings declared;
  private final double time;

  Mistakes(Settings declared, double time) {
    this.declared = declared;
    this.time = time;
  }

  Mistake accelUnit(Unit unit, double periodS) {
    return unit(
        "accel-unit",
        SetupSettings.ACCEL_UNIT,
        unit,
        periodS,
        "Gravity shows that the accelerometers");
  }

  Mistake gyroUnit(Unit unit, double periodS) {
    return unit(
        "gyro-unit", SetupSettings.GYRO_UNIT, unit, periodS, "The motion shows that the gyros");
  }

  private Mistake unit(
      String kind, Setting<Unit> setting, Unit unit, double periodS, String evidence) {
    Unit was = declared.get(setting);
    String what = "%s read in %s, not in %s.".formatted(evidence, name(unit), name(was));
    Map<String, String> mend = Map.of(setting.key(), unit.label());
    double factor = unit.factor(periodS) / was.factor(periodS);
    return new Mistake(time, kind, "imu", factor, what + CORRECTED.formatted(quote(mend)), mend);
  }

  private static String name(Unit unit) {
    return unit.label() + (unit.increment() ? " since the row before" : "");
  }

  /** {@code facingKnown} is false if only gravity has been heard. */
  Mistake axes(Axes axes, boolean facingKnown, boolean ground) {
    Axes was = declared.get(MonitorSettings.IMU_AXES);
    Map<String, String> mend = Map.of(MonitorSettings.IMU_AXES.key(), axes.label());
    String message;
    if (facingKnown) {
      message =
          "The IMU's x, y and z point %s, not %s.".formatted(axes.label(), was.label())
              + CORRECTED.formatted(quote(mend));
    } else {
      Vec3 up = axes.toSensor(Vec3.UNIT_Z);
      int axis = up.x() != 0 ? 0 : up.y() != 0 ? 1 : 2;
      message =
          "Gravity shows that the IMU's %s axis points %s, which %s does not say. %s; set %s, or the same turned about the vertical."
              .formatted(
                  "xyz".charAt(axis),
                  up.get(axis) > 0 ? "up" : "down",
                  was.label(),
                  ground
                      ? "The IMU is not used until driving shows which way it faces"
                      : "This is corrected, but flight does not show which way it faces",
                  quote(mend));
    }
    // The angle of the turn between the two, from the trace of its matrix.
    double trace = axes.x().dot(was.x()) + axes.y().dot(was.y()) + axes.z().dot(was.z());
    boolean isTurn = axes.handedness() == was.handedness();
    return new Mistake(
        time, "axes", "imu", isTurn ? Math.acos((trace - 1) / 2) : Double.NaN, message, mend);
  }

  Mistake datum(double offsetM) {
    double datumM = Math.rint(declared.get(SetupSettings.HEIGHT_DATUM) + offsetM);
    Map<String, String> mend = Map.of(SetupSettings.HEIGHT_DATUM.key(), plain(datumM));
    String message =
        "The fixes lie a steady %s m %s the height that the pseudoranges give, so they are probably above sea level and not the ellipsoid. Set %s, or better the geoid's height here, which the ranges give only to about 10 m."
            .formatted(
                plain(Math.rint(Math.abs(offsetM))), offsetM > 0 ? "below" : "above", quote(mend));
    return new Mistake(time, "height-datum", "gnss", offsetM, message, mend);
  }

  Mistake clock(String stream, double lateS, boolean leavesStreamsOut) {
    String name = stream.equals("imu") ? "IMU" : "Wheel speed";
    String aside =
        leavesStreamsOut
            ? " Until then only the receiver, the IMU and the wheel speed are used, since the other streams may be on either clock."
            : "";
    Setting<Clock> setting = SetupSettings.clockOf(stream);
    double aheadS = time - declared.get(setting).toUtc(time) + lateS;
    Map<String, String> mend = Map.of(setting.key(), plain(aheadS));
    String cause = "";
    for (TimeScale scale : List.of(TimeScale.GPS, TimeScale.TAI)) {
      if (Math.abs(Math.abs(lateS) - scale.aheadOfUtcS(time)) < 0.5) {
        String label = scale.name().toLowerCase(Locale.ROOT);
        cause =
            " %s time is %s s ahead of UTC, so %s probably on it, which \"%s: %s\" declares."
                .formatted(
                    scale,
                    plain(scale.aheadOfUtcS(time)),
                    lateS > 0 ? "they are" : "the fixes are",
                    lateS > 0 ? setting.key() : SetupSettings.GNSS_CLOCK.key(),
                    label);
      }
    }
    String what =
        "%s stamps run %s s %s against the fixes'."
            .formatted(name, plain(Math.abs(lateS)), lateS > 0 ? "late" : "early");
    String message = what + CORRECTED.formatted(quote(mend)) + cause + aside;
    return new Mistake(time, "time-offset", stream, lateS, message, mend);
  }
}
