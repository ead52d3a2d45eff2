package io.plumbline.setup;

import io.plumbline.geo.Axes;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.settings.SetupSettings;
import io.plumbline.settings.SetupSettings.Unit;
import io.plumbline.state.Fields;

/**
 * What a drive's readings are at present taken to mean.
 *
 * @param imuLateS how late the IMU's stamps are, after its declared clock has been allowed for
 */
record Setup(
    boolean ground, Unit accelUnit, Unit gyroUnit, Axes axes, double imuLateS, double wheelLateS) {

  static Setup declared(Settings settings) {
    return new Setup(
        settings.get(MonitorSettings.KIND) == MonitorSettings.VehicleKind.GROUND,
        settings.get(SetupSettings.ACCEL_UNIT),
        settings.get(SetupSettings.GYRO_UNIT),
        settings.get(MonitorSettings.IMU_AXES),
        0,
        0);
  }

  Setup withAccelUnit(Unit unit) {
    return new Setup(ground, unit, gyroUnit, axes, imuLateS, wheelLateS);
  }

  Setup withGyroUnit(Unit unit) {
    return new Setup(ground, accelUnit, unit, axes, imuLateS, wheelLateS);
  }

  Setup withAxes(Axes other) {
    return new Setup(ground, accelUnit, gyroUnit, other, imuLateS, wheelLateS);
  }

  Setup withImuLate(double seconds) {
    return new Setup(ground, accelUnit, gyroUnit, axes, seconds, wheelLateS);
  }

  Setup withWheelLate(double seconds) {
    return new Setup(ground, accelUnit, gyroUnit, axes, imuLateS, seconds);
  }

  /** Saves this one, or returns the one that was saved. */
  Setup carried(Fields fields) {
    return new Setup(
        ground,
        SetupSettings.ACCEL_UNIT.parser().apply(fields.text("accel-unit", accelUnit.label())),
        SetupSettings.GYRO_UNIT.parser().apply(fields.text("gyro-unit", gyroUnit.label())),
        Axes.parse(fields.text("axes", axes.label())),
        fields.number("imu-late", imuLateS),
        fields.number("wheel-late", wheelLateS));
  }
}
