package io.plumbline.detect;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tests the fixes against the path that the scans alone have traced. That path has a shape but no
 * place, so it is laid onto the fixes of a while ago, and the present fix must lie at its end.
 */
public final class ScanWitness implements Persistent {
  private static final double MARK_EVERY_S = 0.45;
  private static final int MOST_MARKS = 64;

  /** A drift is taken to have begun each of these many seconds ago. */
  private static final double[] AGES_S = {1, 1.7, 2.4, 3.2, 4, 5, 6.5, 8, 10, 13, 17, 22};

  private static final double REFERENCE_S = 12;
  private static final int LEAST_REFERENCE = 3;
  private static final double FRESH_S = 0.6;

  /** What a step may be off by, as a share of it, if the scans gave it and if they did not. */
  private static final double MEASURED_SHARE = 0.008;

  private static final double GUESSED_SHARE = 0.3;
  private static final double GUESSED_MPS = 0.3;

  /** The same for the direction, in radians a second: by the scans, the gyros, or nothing. */
  private static final double MEASURED_RADPS = 4e-4;

  private static final double FELT_RADPS = 0.005;
  private static final double GUESSED_RADPS = 0.2;

  private static final double FLOOR_M = 0.2;
  private static final double TIMING_SD_S = 0.06;
  private static final double UNKNOWN_ARM_M = 0.3;
  private static final double CLEAR_SHARE = 0.5;
  private static final double SUSPICION = 3;

  /** A few marks can fit the path this much better than their noise, by chance. */
  private static final double WHITE_MARGIN = 10;

  /**
   * A fix and the path at one time.
   *
   * @param slackM the sum so far of what the steps may be off by
   * @param noise a healthy fix's whole variance then, its white part, and its gain each second
   */
  private record Mark(
      double time,
      Vec3 fixM,
      Vec3 pathM,
      Vec3 velocityMps,
      double headingRad,
      double slackM,
      double slackRad,
      Vec3 noise) {
    static final int WIDTH = 16;

    static Mark of(double[] v, int at) {
      return new Mark(
          v[at],
          Vec3.of(v, at + 1),
          Vec3.of(v, at + 4),
          Vec3.of(v, at + 7),
          v[at + 10],
          v[at + 11],
          v[at + 12],
          Vec3.of(v, at + 13));
    }

    /**
     * A wrong clock shows when the velocity changes, and a wrong lever arm when the heading does.
     */
    double installationM2(Mark other) {
      double lateM = TIMING_SD_S * velocityMps.minus(other.velocityMps).norm();
      double swungM = 2 * UNKNOWN_ARM_M * Math.sin((headingRad - other.headingRad) / 2);
      return lateM * lateM + swungM * swungM;
    }

    DoubleStream values() {
      return Stream.of(
              new double[] {time},
              fixM.toArray(),
              pathM.toArray(),
              velocityMps.toArray(),
              new double[] {headingRad, slackM, slackRad},
              noise.toArray())
          .flatMapToDouble(Arrays::stream);
    }
  }

  /** How far a fix is from the path's end, and since when it has been leaving it. */
  record Result(Outcome outcome, double deviationM, double onset) {
    /** Whether a drift may be building up, which must not be learned as noise. */
    boolean suspicious() {
      return outcome.statistic() > SUSPICION;
    }
  }

  private final double threshold;
  private final Vec3 antennaM;
  private final List<Mark> marks = new ArrayList<>();

  /** The path's end, and the last fix. Its time is NaN while there is no path. */
  private Mark end = nowhere();

  private Geodetic lastFix = new Geodetic(0, 0, 0);
  private boolean alarm;

  public ScanWitness(Settings settings) {
    threshold = Thresholds.chiSquared(2, settings.get(MonitorSettings.FALSE_ALARM));
    antennaM = settings.get(MonitorSettings.GNSS_LEVER_ARM);
  }

  /** Forgets the path, and the fixes along it. */
  public void clear() {
    forgetFixes();
    end = nowhere();
  }

  /** The fixes so far are no measure of the next: the track has given way, or has landmarks. */
  void forgetFixes() {
    marks.clear();
    alarm = false;
  }

  /** Whether the path reaches up to a time. */
  boolean isFresh(double time) {
    return Math.abs(time - end.time()) < FRESH_S;
  }

  /**
   * Takes the vehicle's motion up to a scan. {@code felt} says that an IMU vouches for its turn.
   */
  public void step(double time, double seconds, Pose motion, boolean measured, boolean felt) {
    Vec3 wayM =
        Rotation.about(Vec3.UNIT_Z.times(end.headingRad()))
            .apply(motion.apply(antennaM).minus(antennaM))
            .level();
    double slackM =
        measured
            ? MEASURED_SHARE * wayM.norm()
            : GUESSED_SHARE * wayM.norm() + GUESSED_MPS * seconds;
    double slackRad = seconds * (measured ? MEASURED_RADPS : felt ? FELT_RADPS : GUESSED_RADPS);
    end =
        new Mark(
            time,
            end.fixM(),
            end.pathM().plus(wayM),
            wayM.times(1 / seconds),
            end.headingRad() + motion.rotation().yawRad(),
            end.slackM() + slackM,
            end.slackRad() + slackRad,
            Vec3.ZERO);
  }

  /** Null if there is no path. */
  @Nullable Result test(Fix fix, FixNoise.Model model, double statedSdM, boolean faulty) {
    if (!isFresh(fix.time())) {
      return null;
    }
    Vec3 movedM =
        lastFix
            .ecefFromEnu()
            .inverse()
            .apply(fix.position().toEcef().minus(lastFix.toEcef()))
            .level();
    Vec3 fixM = marks.isEmpty() ? Vec3.ZERO : end.fixM().plus(movedM);
    lastFix = fix.position();
    end = at(end.time(), fixM, Vec3.ZERO);
    Mark now =
        at(
            fix.time(),
            fixM,
            new Vec3(model.horizontalVarianceM2(), model.whiteM2().x(), model.wanderM2ps().x()));
    double limit = threshold * (alarm ? CLEAR_SHARE : 1);
    Result worst = new Result(outcome(Double.NaN, limit), 0, fix.time());
    for (double ageS : AGES_S) {
      Result result = compare(now, statedSdM, fix.time() - ageS, limit);
      if (result != null && !(result.outcome().statistic() <= worst.outcome().statistic())) {
        worst = result;
      }
    }
    alarm = worst.outcome().alarm();
    if (alarm) {
      double onset = worst.onset();
      marks.removeIf(mark -> mark.time() > onset);
    } else if (!faulty
        && !(worst.outcome().statistic() > limit / 3)
        && (marks.isEmpty() || fix.time() - marks.get(marks.size() - 1).time() > MARK_EVERY_S)) {
      marks.add(now);
      marks.subList(0, Math.max(0, marks.size() - MOST_MARKS)).clear();
    }
    return worst;
  }

  private Mark at(double time, Vec3 fixM, Vec3 noise) {
    Vec3 pathM = end.pathM().plus(end.velocityMps().times(time - end.time()));
    return new Mark(
        time,
        fixM,
        pathM,
        end.velocityMps(),
        end.headingRad(),
        end.slackM(),
        end.slackRad(),
        noise);
  }

  /** Lays the path onto the marks before a time; null if they are too few. */
  private @Nullable Result compare(Mark now, double statedSdM, double before, double limit) {
    double until =
        marks.stream()
            .mapToDouble(Mark::time)
            .filter(time -> time <= before)
            .max()
            .orElse(Double.NaN);
    List<Mark> reference =
        marks.stream()
            .filter(mark -> mark.time() <= until && mark.time() > until - REFERENCE_S)
            .toList();
    int n = reference.size();
    if (n < LEAST_REFERENCE) {
      return null;
    }
    Vec3 fixCentreM =
        reference.stream().map(Mark::fixM).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / n);
    Vec3 pathCentreM =
        reference.stream().map(Mark::pathM).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / n);
    double cos = 0;
    double sin = 0;
    double spreadM2 = 1e-9;
    double misfitM2 = 0;
    Vec3 noise = Vec3.ZERO;
    double motionM2 = 0;
    for (Mark mark : reference) {
      Vec3 pathM = mark.pathM().minus(pathCentreM);
      cos += pathM.dot(mark.fixM().minus(fixCentreM));
      sin += pathM.cross(mark.fixM().minus(fixCentreM)).z();
      spreadM2 += pathM.dot(pathM) / n;
      misfitM2 += (pathM.dot(pathM) + Math.pow(mark.fixM().minus(fixCentreM).norm(), 2)) / n;
      noise = noise.plus(mark.noise().times(1.0 / n));
      motionM2 += now.installationM2(mark) / n;
    }
    misfitM2 = Math.max(0, misfitM2 - 2 * Math.hypot(sin, cos) / n);
    Vec3 expectedM =
        Rotation.about(Vec3.UNIT_Z.times(Math.atan2(sin, cos)))
            .apply(now.pathM().minus(pathCentreM));
    Vec3 seenM = now.fixM().minus(fixCentreM);
    // The distance from the centre needs no direction; the angle is as good as the marks are
    // spread.
    double radialM = seenM.norm() - expectedM.norm();
    double sidewaysM =
        expectedM.norm() * Math.atan2(expectedM.cross(seenM).z(), expectedM.dot(seenM));
    Mark middle = reference.get(n / 2);
    double turnRad2 = Math.pow(now.slackRad() - middle.slackRad(), 2);
    // The noise is that of the marks, since a drift may have taught the model more since.
    double wanderedM2 = Math.min(noise.x(), noise.z() * (now.time() - middle.time()));
    // Most of a receiver's error stays as it was, unless it now states another.
    double ownM2 = noise.x() / 2 + Math.abs(statedSdM * statedSdM - noise.x());
    double tiltM2 =
        (noise.z() * (until - reference.get(0).time())
                    + reference.get(0).installationM2(reference.get(n - 1)))
                / 12
            + Math.min(noise.y(), WHITE_MARGIN * misfitM2) / n
            + misfitM2;
    double radialM2 =
        ownM2
            + wanderedM2
            + FLOOR_M * FLOOR_M
            + motionM2
            + Math.pow(now.slackM() - middle.slackM(), 2)
            + turnRad2 * expectedM.dot(expectedM) / 4;
    double sidewaysM2 = radialM2 + expectedM.dot(expectedM) * (turnRad2 + tiltM2 / spreadM2);
    double statistic = radialM * radialM / radialM2 + sidewaysM * sidewaysM / sidewaysM2;
    return new Result(outcome(statistic, limit), seenM.minus(expectedM).norm(), until);
  }

  private static Outcome outcome(double statistic, double limit) {
    return new Outcome(Detector.NDT, Sensor.GNSS, "", statistic, limit);
  }

  private static Mark nowhere() {
    return new Mark(Double.NaN, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, 0, 0, 0, Vec3.ZERO);
  }

  @Override
  public void persist(Fields fields) {
    if (!fields.flag("tracing", !Double.isNaN(end.time()))) {
      return;
    }
    end = Mark.of(fields.numbers("end", end.values().toArray()), 0);
    double[] flat = fields.numbers("marks", marks.stream().flatMapToDouble(Mark::values).toArray());
    for (int at = Mark.WIDTH * marks.size(); at < flat.length; at += Mark.WIDTH) {
      marks.add(Mark.of(flat, at));
    }
    lastFix = fields.point("last-fix", lastFix);
    alarm = fields.flag("alarm", alarm);
  }
}
