package io.plumbline.simulate.files;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.PlanarSample;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.number.Precision;
import io.plumbline.words.Decimal;
import java.io.IOException;
import java.nio.file.Path;

/** Writes a simulated drive's samples, each stream to its CSV file. */
final class SampleFiles {
  private SampleFiles() {}

  static void write(SimulatedDrive drive, Path folder) throws IOException {
    try (NumberFile imus = new NumberFile(folder.resolve("imu.csv"));
        NumberFile speeds = new NumberFile(folder.resolve("speed.csv"));
        NumberFile mags = new NumberFile(folder.resolve("mag.csv"));
        NumberFile attitudes = new NumberFile(folder.resolve("attitude.csv"));
        NumberFile radars = new NumberFile(folder.resolve("radar.csv"));
        NumberFile poles = new NumberFile(folder.resolve("poles.csv"));
        PlanarFiles planar = new PlanarFiles(folder);
        NumberFile steps = new NumberFile(folder.resolve("odometry.csv"));
        NumberFile ranges = new NumberFile(folder.resolve("pseudoranges.csv"));
        NumberFile fixes = new NumberFile(folder.resolve("gnss.csv"))) {
      drive.planarSweeps(planar::write);
      for (Sample sample : drive) {
        if (sample instanceof ImuSample imu) {
          imus.start("time,ax,ay,az,gx,gy,gz");
          imus.row(imu.time())
              .add(imu.forceMps2(), Precision.FORCE)
              .add(imu.rateRadps(), Precision.RATE);
        } else if (sample instanceof SpeedSample speed) {
          speeds.start("time,speed");
          speeds.row(speed.time()).add(speed.speedMps(), Precision.METRES);
        } else if (sample instanceof MagSample mag) {
          mags.start("time,mx,my,mz");
          mags.row(mag.time()).add(mag.field(), Precision.FORCE);
        } else if (sample instanceof AttitudeSample attitude) {
          writeAttitude(attitude, attitudes);
        } else if (sample instanceof RadarSample radar) {
          writeRadar(radar, radars);
        } else if (sample instanceof PlanarSample given) {
          planar.write(given);
        } else if (sample instanceof PoleScan scan) {
          writePoles(scan, poles);
        } else if (sample instanceof OdometrySample step) {
          RangeFiles.write(step, steps);
        } else if (sample instanceof Pseudoranges epoch) {
          RangeFiles.write(epoch, ranges);
        } else {
          writeFix((Fix) sample, fixes);
        }
      }
    }
  }

  private static void writePoles(PoleScan scan, NumberFile table) throws IOException {
    table.start("time,x,y");
    if (scan.poles().isEmpty()) {
      table.row(scan.time()).add("").add("");
    }
    for (Pole pole : scan.poles()) {
      Vec3 atM = pole.positionM();
      table.row(scan.time()).add(atM.x(), Precision.POLES).add(atM.y(), Precision.POLES);
    }
  }

  /** A simulated receiver reports the same columns throughout. */
  private static void writeFix(Fix fix, NumberFile table) throws IOException {
    boolean accuracy = fix.sdEnuM().isFinite();
    boolean velocity = fix.velocityEnuMps().isFinite();
    boolean status = fix.type() != FixType.UNKNOWN;
    table.start(
        "time,lat,lon,height"
            + (accuracy ? ",sd_east,sd_north,sd_up" : "")
            + (velocity ? ",v_east,v_north,v_up" : "")
            + (status ? ",satellites,fix" : ""));
    table.row(fix.time()).add(fix.position());
    if (accuracy) {
      table.add(fix.sdEnuM(), Precision.METRES);
    }
    if (velocity) {
      table.add(fix.velocityEnuMps(), Precision.METRES);
    }
    if (status) {
      table.add(Integer.toString(fix.satellites())).add(fix.type().label());
    }
  }

  private static void writeAttitude(AttitudeSample attitude, NumberFile table) throws IOException {
    table.start(attitude.hasTilt() ? "time,roll,pitch,yaw" : "time,yaw");
    table.row(attitude.time());
    if (attitude.hasTilt()) {
      table.add(attitude.rollRad(), Precision.RATE).add(attitude.pitchRad(), Precision.RATE);
    }
    table.add(attitude.yawRad(), Precision.RATE);
  }

  private static void writeRadar(RadarSample radar, NumberFile table) throws IOException {
    table.start("time,x,y,z,target");
    for (RadarSample.Echo echo : radar.echoes()) {
      table
          .row(radar.time())
          .add(echo.positionM(), Precision.METRES)
          .add(Decimal.plain(echo.target()));
    }
  }
}
