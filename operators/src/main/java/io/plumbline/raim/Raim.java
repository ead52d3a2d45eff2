package io.plumbline.raim;

import static io.plumbline.raim.States.VELOCITY;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.raim.Dispute.Ruling;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Pseudoranges.Range;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.MonitorSettings.RaimMethod;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests each epoch's pseudoranges and odometry, fuses those that pass, and bounds the error. */
public final class Raim implements Persistent {
  /** For how long a range's error stays the same, as far as the filter's weights go. */
  private static final double COASTING_ERROR_S = 1;

  private static final double AIDED_ERROR_S = 5;

  /** How far a vehicle can get from the motion model, and as much again for each second. */
  private static final double OUTRUN_M = 30;

  /** A speed that is less certain than this is not given. */
  private static final double VAGUE_MPS = 5;

  private final RaimMethod method;
  private final double falseAlarm;
  private final Reckoner reckoner;
  private final Track track;
  private final RangeNoise noise = new RangeNoise();
  private final Suspects suspects;
  private final Dispute dispute = new Dispute();
  private final Offsets offsets = new Offsets();
  private final Levels levels;
  private double lastTime = Double.NaN;

  public Raim(Settings settings) {
    method = settings.get(MonitorSettings.RAIM_METHOD);
    falseAlarm = settings.get(MonitorSettings.FALSE_ALARM);
    reckoner = new Reckoner(settings);
    track = reckoner.track;
    suspects = new Suspects(falseAlarm);
    levels = new Levels(settings.get(MonitorSettings.INTEGRITY_RISK));
  }

  public void imu(double time, ImuSample sample) {
    reckoner.imu(time, sample);
  }

  public void wheels(double time, double speedMps) {
    reckoner.wheels(time, speedMps);
  }

  public void odometry(double time, OdometrySample step) {
    reckoner.lidar(time, step);
  }

  public boolean isSound() {
    return track.ukf.isSound();
  }

  /** Takes an epoch. With no ranges, it carries the track on with the odometry alone. */
  public Assessment assess(double time, List<Range> heard) {
    double dt = Double.isNaN(lastTime) ? 0 : time - lastTime;
    lastTime = time;
    reckoner.advanceTo(time);
    List<Range> ranges = Sky.usable(heard);
    suspects.fades.hear(ranges, dt);
    Snapshot snapshot = snapshot(ranges);
    boolean trackless = track.isLost() || method == RaimMethod.GNSS_ONLY;
    if (snapshot == null) {
      return trackless ? Assessment.NONE : follow(ranges, null, dt);
    }
    Assessment assessment;
    // A track that started from a guess between rivals would go on to confirm that guess.
    if (trackless && (method == RaimMethod.GNSS_ONLY || snapshot.isolation().doubtful() != 0)) {
      levels.reckon(false, dt, 0, Vec3.ZERO);
      assessment = assessment(snapshot.position(), snapshot, tests(snapshot), Double.NaN, false);
    } else {
      if (trackless) {
        reckoner.start(snapshot.position());
      }
      assessment = follow(ranges, snapshot, dt);
    }
    offsets.learn(snapshot, noise, dt);
    if (method == RaimMethod.PLUMBLINE) {
      noise.learn(snapshot.isolation(), dt);
    }
    return assessment;
  }

  /** Tests an epoch against the track, and fuses what passes. */
  private Assessment follow(List<Range> ranges, @Nullable Snapshot snapshot, double dt) {
    Trial trial = trial(ranges, dt);
    Isolation isolation = isolate(trial);
    double disputedM = Double.NaN;
    boolean givenUp = false;
    if (snapshot != null && isolation != null) {
      Ruling ruling =
          dispute.weigh(snapshot, isolation, track.hasAttitude(), reckoner.isMeasured(), dt);
      double apartM = position().enuTo(snapshot.position()).norm();
      givenUp = ruling == Ruling.TRACK_WRONG && !wasOutrun(snapshot, apartM, dt);
      disputedM = ruling == Ruling.OPEN || givenUp ? apartM : Double.NaN;
      if (ruling == Ruling.TRACK_WRONG) {
        reckoner.restart(snapshot.position());
        suspects.keep(trial.ids, snapshot.isolation().named());
        trial = trial(ranges, 0);
        isolation = isolate(trial);
      }
    }
    Tests tests;
    if (isolation != null && Double.isNaN(disputedM)) {
      tests = Tests.of(isolation, trial.ids, limits(trial.ids), trial.step, falseAlarm);
      suspects.note(lastTime, trial.ids, isolation);
    } else {
      tests = snapshot == null ? Tests.NONE : tests(snapshot);
    }
    fuse(trial, isolation, dt, Double.isNaN(disputedM));
    return assessment(position(), snapshot, tests, disputedM, givenUp);
  }

  /** That a vehicle outran the motion model is no news, if it could have. */
  private boolean wasOutrun(Snapshot snapshot, double apartM, double dt) {
    return !reckoner.isMeasured()
        && !track.hasAttitude()
        && snapshot.fit().degrees() > 0
        && apartM < OUTRUN_M * (1 + dt);
  }

  private @Nullable Snapshot snapshot(List<Range> ranges) {
    int[] ids = Sky.ids(ranges).toArray();
    return ranges.size() < 4
        ? null
        : Snapshot.solve(
            ranges, track.isLost() ? null : position(), this::fit, all -> isolate(all, ids));
  }

  private @Nullable Parity fit(Sky sky) {
    boolean own = method == RaimMethod.PLUMBLINE;
    return new FreeFit(
            sky,
            Vec3.ZERO,
            offsets,
            i -> own ? sky.varianceM2(i, noise) : RangeNoise.PUBLISHED_M2,
            0)
        .solve();
  }

  private Tests tests(Snapshot snapshot) {
    int[] ids = Sky.ids(snapshot.sky().ranges).toArray();
    return Tests.of(snapshot.isolation(), ids, limits(ids), null, falseAlarm);
  }

  private Trial trial(List<Range> ranges, double dt) {
    Sky sky = new Sky(ranges, track.origin());
    if (!ranges.isEmpty()) {
      track.clocks.approach(sky, track.antennaM(), dt);
    }
    return new Trial(track, sky, reckoner.step(), noise);
  }

  private @Nullable Isolation isolate(Trial trial) {
    Parity all = method == RaimMethod.PLUMBLINE ? trial.againstTrack() : trial.asPublished(offsets);
    return all == null ? null : isolate(all, trial.ids);
  }

  private Isolation isolate(Parity all, int[] ids) {
    return method == RaimMethod.PLUMBLINE
        ? Isolation.searched(all, limits(ids), suspects.among(ids), falseAlarm)
        : Isolation.repeated(all, limits(ids), falseAlarm);
  }

  private Limits limits(int[] ids) {
    return method == RaimMethod.PLUMBLINE ? suspects.limits(ids) : suspects.alike(ids.length);
  }

  private void fuse(Trial trial, @Nullable Isolation isolation, double dt, boolean undisputed) {
    boolean soundOdometry =
        reckoner.isMeasured()
            && (isolation == null || isolation.best().faulty >>> trial.sky.count() == 0);
    boolean aided = track.hasAttitude() && soundOdometry;
    double errorS = aided ? AIDED_ERROR_S : COASTING_ERROR_S;
    Vec3 beforeM = track.antennaM();
    trial.fuse(isolation, dt, dt > 0 ? Math.max(1, errorS / dt) : 1);
    reckoner.odometer.next();
    boolean blind = trial.step != null && trial.step.isBlind();
    levels.reckon(
        aided && undisputed && !blind,
        dt,
        track.ukf.vector(VELOCITY).norm(),
        track.antennaM().minus(beforeM));
    if (isolation != null) {
      track.clocks.review(trial.sky, track.antennaM(), isolation);
    }
    reckoner.settle();
  }

  private Geodetic position() {
    return track.origin().moved(track.antennaM());
  }

  private Assessment assessment(
      Geodetic position,
      @Nullable Snapshot snapshot,
      Tests tests,
      double disputedM,
      boolean givenUp) {
    Vec3 velocity = track.ukf.vector(VELOCITY);
    boolean moving = track.ground && velocity.horizontalNorm() > 2 * track.sd(VELOCITY);
    double headingRad = moving ? Math.atan2(velocity.y(), velocity.x()) : Double.NaN;
    boolean vague = track.isLost() || track.sd(VELOCITY) > VAGUE_MPS;
    return new Assessment(
        position,
        vague ? Double.NaN : velocity.horizontalNorm(),
        track.hasAttitude() ? track.attitude(track.ukf.state()).yawRad() : headingRad,
        levels.bounds(snapshot, position, method == RaimMethod.PLUMBLINE ? noise.doubt() : 1),
        snapshot == null
            ? Double.NaN
            : Levels.detectableM(snapshot.fit(), Levels.nonCentrality(falseAlarm)),
        tests,
        disputedM,
        givenUp,
        snapshot != null && snapshot.isolation().all().degrees() > 0);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("reckoner", reckoner);
    fields.part("noise", noise);
    fields.part("suspects", suspects);
    fields.part("dispute", dispute);
    fields.part("offsets", offsets);
    fields.part("levels", levels);
    lastTime = fields.number("last-time", lastTime);
  }
}
