package io.plumbline.setup;

import io.plumbline.geo.Geodetic;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.JobSettings.Declarations;
import io.plumbline.settings.Mistake;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.settings.SetupSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a drive's aligned samples and its monitor. It converts them as declared, and tests
 * the declaration. While that is in doubt it holds them back; then it corrects them, or passes them
 * on as they were. So a drive with no mistake gets the very rows that it would get without a gate.
 */
public final class SetupGate implements Persistent {
  /** Takes what the gate lets through. */
  public interface Output {
    /** In SI units. Time never decreases, until the drive's clock jumps. */
    void pass(Sample sample);

    /** One with the kind and subject of an earlier one takes its place. */
    void mistake(Mistake mistake);

    /** The samples so far were misread, and what was learned from them must go. */
    void restart();
  }

  private static final int MOST_SAMPLES = 60_000;

  private final Settings declared;
  private final double datumM;
  private final Backlog backlog = new Backlog();
  private final Pace pace = new Pace();
  private Setup setup;
  private @Nullable Inquiry inquiry;
  private Hold hold = new Hold();

  /** Null once it has spoken, and where the heights are declared to be above sea level. */
  private @Nullable Datum datum;

  private double latestStamp = Double.NaN;
  private double passedTime = Double.NEGATIVE_INFINITY;
  private boolean anyPassed;
  private boolean imuPassed;
  private boolean hasUntimedStreams;

  public SetupGate(Settings declared) {
    this.declared = declared;
    double declaredM = declared.get(SetupSettings.HEIGHT_DATUM);
    datumM = Double.isNaN(declaredM) ? 0 : declaredM;
    datum = Double.isNaN(declaredM) ? null : new Datum();
    setup = Setup.declared(declared);
    inquiry = declared.get(JobSettings.SETUP) == Declarations.CHECK ? new Inquiry() : null;
  }

  /** The settings for a monitor that starts now. */
  public Settings settings() {
    return declared.with(MonitorSettings.IMU_AXES.key(), setup.axes().label());
  }

  /**
   * The monitor has found that a stream still runs {@code restS} late. Returns the whole mistake,
   * with what was corrected here.
   */
  public Mistake refined(String stream, double restS) {
    double lateS = stream.equals("imu") ? setup.imuLateS() : setup.wheelLateS();
    return new Mistakes(declared, latestStamp).clock(stream, lateS + restS, leavesStreamsOut());
  }

  public boolean hasRetimed(String stream) {
    return (stream.equals("imu") ? setup.imuLateS() : setup.wheelLateS()) != 0;
  }

  /** Whether the motion has borne the set-up out, as corrected, or it is taken on trust. */
  public boolean isSettled() {
    return inquiry == null;
  }

  /** Whether samples are being held back, so that the latest rows do not speak for the present. */
  public boolean isHolding() {
    return hold.isOn();
  }

  public void accept(Sample sample, Output out) {
    latestStamp = sample.time();
    if (sample instanceof ImuSample) {
      pace.heard(sample.time());
    }
    if (inquiry != null) {
      hasUntimedStreams |= isUntimed(sample);
      inquire(inquiry, sample, out);
    }
    boolean retimed = setup.imuLateS() != 0 || setup.wheelLateS() != 0;
    if (!hold.isOn() && !retimed && backlog.isEmpty()) {
      pass(sample, out);
      return;
    }
    backlog.add(sample);
    double waitS = Math.max(0, Math.max(setup.imuLateS(), setup.wheelLateS()));
    release(latestStamp - waitS, out);
  }

  /** The monitor has raised an alarm. Before that becomes an incident, the clocks get a look. */
  public void alarm() {
    if (inquiry != null && inquiry.questionsClocks()) {
      hold.alarm(latestStamp);
    }
  }

  /** The drive has ended, or its clock has jumped. What has been found still holds after it. */
  public void drain(Output out) {
    Inquiry open = inquiry;
    if (open != null) {
      conclude(open, out);
    }
    hold.giveUp();
    release(Double.POSITIVE_INFINITY, out);
    if (datum != null && datum.isUsable()) {
      judgeHeights(datum, out);
    }
    if (open != null) {
      inquiry = open.isOver() ? null : open.afterJump();
    }
    hold = new Hold();
    passedTime = Double.NEGATIVE_INFINITY;
    anyPassed = false;
    imuPassed = false;
  }

  private void inquire(Inquiry open, Sample sample, Output out) {
    boolean lackedFacing = open.lacksFacing();
    adopt(open.add(sample, setup, pace.periodS(), hold.isOn()), lackedFacing, open, out);
    if (hold.runsOut(latestStamp, open) || (hold.isOn() && backlog.size() >= MOST_SAMPLES)) {
      conclude(open, out);
      hold.giveUp();
    }
    if (open.isOver()) {
      inquiry = null;
      hold.giveUp();
    }
  }

  private void conclude(Inquiry open, Output out) {
    boolean lackedFacing = open.lacksFacing();
    adopt(open.conclude(setup, pace.periodS()), lackedFacing, open, out);
  }

  private void adopt(Setup next, boolean lackedFacing, Inquiry open, Output out) {
    boolean faced = lackedFacing && !open.lacksFacing();
    if (!faced && next.equals(setup)) {
      return;
    }
    Setup was = setup;
    setup = next;
    Mistakes mistakes = new Mistakes(declared, latestStamp);
    if (!next.accelUnit().equals(was.accelUnit())) {
      out.mistake(mistakes.accelUnit(next.accelUnit(), pace.periodS()));
    }
    if (!next.gyroUnit().equals(was.gyroUnit())) {
      out.mistake(mistakes.gyroUnit(next.gyroUnit(), pace.periodS()));
    }
    if (faced || !next.axes().equals(was.axes())) {
      out.mistake(mistakes.axes(next.axes(), next.ground() && !open.lacksFacing(), next.ground()));
    }

    if (next.imuLateS() != was.imuLateS()) {
      out.mistake(mistakes.clock("imu", next.imuLateS(), leavesStreamsOut()));
    }
    if (next.wheelLateS() != was.wheelLateS()) {
      out.mistake(mistakes.clock("speed", next.wheelLateS(), false));
    }
    boolean onlyImuUnits =
        next.withAccelUnit(was.accelUnit()).withGyroUnit(was.gyroUnit()).equals(was);
    if (anyPassed && !open.lacksFacing() && (imuPassed || faced || !onlyImuUnits)) {
      out.restart();
      anyPassed = false;
      imuPassed = false;
    }
  }

  private void release(double upTo, Output out) {
    while (!hold.isOn()) {
      double due = backlog.size() > MOST_SAMPLES ? Double.POSITIVE_INFINITY : upTo;
      Sample next = backlog.poll(setup, due);
      if (next == null) {
        return;
      }
      pass(next, out);
    }
  }

  private void pass(Sample sample, Output out) {
    Sample mended = mended(sample);
    // What a new correction puts before the samples that have passed has missed its turn.
    if (mended != null && mended.time() >= passedTime + (anyPassed ? 0 : Math.ulp(mended.time()))) {
      passedTime = mended.time();
      anyPassed = true;
      imuPassed |= mended instanceof ImuSample;
      out.pass(mended);
      if (datum != null && !(mended instanceof ImuSample)) {
        compareHeights(datum, mended, out);
      }
    }
  }

  private void compareHeights(Datum open, Sample sample, Output out) {
    if (sample instanceof Fix fix && fix.hasPosition()) {
      open.add(fix);
    } else if (sample instanceof Pseudoranges epoch) {
      open.add(epoch);
      if (open.isComplete()) {
        judgeHeights(open, out);
      }
    }
  }

  private void judgeHeights(Datum open, Output out) {
    datum = null;
    if (open.offsetM() != 0) {
      out.mistake(new Mistakes(declared, passedTime).datum(open.offsetM()));
    }
  }

  private @Nullable Sample mended(Sample sample) {
    if (sample instanceof ImuSample imu) {
      double accel = setup.accelUnit().factor(pace.periodS());
      double gyro = setup.gyroUnit().factor(pace.periodS());
      if (Double.isNaN(accel + gyro) || (inquiry != null && inquiry.lacksFacing())) {
        return null;
      }
      return accel == 1 && gyro == 1 && setup.imuLateS() == 0
          ? imu
          : new ImuSample(
              imu.time() - setup.imuLateS(),
              imu.forceMps2().times(accel),
              imu.rateRadps().times(gyro));
    }
    if (sample instanceof SpeedSample speed && setup.wheelLateS() != 0) {
      return new SpeedSample(speed.time() - setup.wheelLateS(), speed.speedMps());
    }
    if (sample instanceof Fix fix && datumM != 0) {
      Geodetic at = fix.position();
      return new Fix(
          fix.time(),
          new Geodetic(at.latDeg(), at.lonDeg(), at.heightM() + datumM),
          fix.sdEnuM(),
          fix.velocityEnuMps(),
          fix.satellites(),
          fix.type());
    }
    return isFarOff() && isUntimed(sample) ? null : sample;
  }

  private boolean leavesStreamsOut() {
    return hasUntimedStreams && isFarOff();
  }

  /** A stream that may or may not share the wrong clock would be blamed for it. */
  private boolean isFarOff() {
    return Math.abs(setup.imuLateS()) > 1;
  }

  private static boolean isUntimed(Sample sample) {
    return !(sample instanceof ImuSample
        || sample instanceof SpeedSample
        || sample instanceof Fix
        || sample instanceof Pseudoranges);
  }

  @Override
  public void persist(Fields fields) {
    setup = setup.carried(fields);
    fields.optional("backlog", backlog.isEmpty() ? null : backlog, () -> backlog);
    fields.part("pace", pace);
    if (!fields.flag("inquiring", inquiry != null)) {
      inquiry = null;
    } else if (inquiry != null) {
      fields.part("inquiry", inquiry);
      fields.part("hold", hold);
    }
    if (!fields.flag("comparing-heights", datum != null)) {
      datum = null;
    } else if (datum != null) {
      fields.part("datum", datum);
    }
    latestStamp = fields.number("latest-stamp", latestStamp);
    passedTime = fields.number("passed-time", passedTime);
    anyPassed = fields.flag("any-passed", anyPassed);
    imuPassed = fields.flag("imu-passed", imuPassed);
    hasUntimedStreams = fields.flag("untimed-streams", hasUntimedStreams);
  }
}
