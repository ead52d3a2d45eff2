package io.plumbline.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.score.DriveRows.Epoch;
import io.plumbline.score.DriveRows.Incident;
import io.plumbline.score.DriveRows.MovedLandmark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each test edits a parked vehicle's 100 s of perfect, accepted fixes, two a second. */
class ScorerTest {
  private static final Geodetic HERE = new Geodetic(48, 11, 0);
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private final NavigableMap<Double, Geodetic> fixes = new TreeMap<>();
  private final NavigableMap<Double, Epoch> epochs = new TreeMap<>();
  private final List<Incident> incidents = new ArrayList<>();
  private final Map<String, Map<Double, Boolean>> alarms = new TreeMap<>();
  private final List<MovedLandmark> moved = new ArrayList<>();
  private final TrueTrack truth = new TrueTrack();
  private List<KnownFault> faults = new ArrayList<>();

  private boolean fullDetail = true;

  @BeforeEach
  void park() {
    for (double t = 0; t < 100; t += 0.5) {
      truth.add(t, HERE);
      fixes.put(t, HERE);
      epochs.put(t, new Epoch(HERE, true, false));
    }
  }

  @Test
  void aFaultIsTimedFromWhenItsIncidentWasRaisedAndEnded() {
    fault(20, 30, "gnss");
    fault(60, 70, "gnss");
    incidents.add(new Incident(21.5, 30.5, "gnss", "jump"));
    incidents.add(new Incident(31, 32, "gnss", "reset"));

    Score score = score();
    assertThat(score.detected()).isEqualTo(new Share(1, 2));
    assertThat(score.rightSensor()).isEqualTo(new Share(1, 1));
    assertThat(score.detectS().max()).isEqualTo(1.5);
    assertThat(score.clearS().max()).isEqualTo(2);
    assertThat(score.falseIncidents()).isZero();
  }

  @Test
  void anIncidentRaisedBeforeAFaultOrAfterItsGraceTimeIsFalseAndDetectsNothing() {
    fault(20, 30, "gnss");
    incidents.add(new Incident(19, 40, "gnss", "jump"));
    incidents.add(new Incident(35, 36, "gnss", "jump"));

    Score score = score();
    assertThat(score.detected()).isEqualTo(new Share(0, 1));
    assertThat(score.falseIncidentsPerHour()).isCloseTo(2 * 3600 / 85.0, within(1e-9));
  }

  @Test
  void anAlarmOnlyAfterTheEndIsNotFalseButDetectsNoneButABriefFault() {
    fault(20, 50, "gnss");
    incidents.add(new Incident(51, 60, "gnss", "jump"));
    fault(80, 81, "gnss");
    incidents.add(new Incident(82, 83, "gnss", "jump"));

    assertThat(score().faults()).extracting(FaultScore::detected).containsExactly(false, true);
    assertThat(score().rightSensor()).isEqualTo(new Share(1, 1));
    assertThat(score().clearS().max()).isEqualTo(10);
    assertThat(score().falseIncidents()).isZero();
  }

  @Test
  void overlappingFaultsTakeTheirTimeOutOfTheHealthyHoursOnce() {
    fault(20, 40, "gnss");
    fault(25, 30, "speed");
    fault(90, 200, "imu");
    assertThat(score().healthyHours() * 3600).isCloseTo(20 + 45, within(1e-9));
  }

  @Test
  void theSensorIsRightOnlyIfNoOtherIsBlamed() {
    fault(0, 5, "gyro-z");
    incidents.add(new Incident(1, 5, "imu", "stuck"));
    fault(20, 25, "gyro-z");
    incidents.add(new Incident(21, 25, "gyro-x", "stuck"));
    fault(40, 45, "speed");
    incidents.add(new Incident(41, 45, "unknown", "mismatch"));
    fault(60, 65, "speed");
    incidents.add(new Incident(61, 65, "speed", "mismatch"));
    incidents.add(new Incident(62, 65, "gnss", "drift"));

    assertThat(score().detected()).isEqualTo(new Share(4, 4));
    assertThat(score().faults())
        .extracting(FaultScore::rightSensor)
        .containsExactly(true, false, false, false);
  }

  @Test
  void oneSensorsIncidentDoesNotDetectAnotherSensorsFaultAtTheSameTime() {
    fault(20, 30, "gnss");
    fault(20, 30, "speed");
    incidents.add(new Incident(21, 30, "gnss", "jump"));
    assertThat(score().faults()).extracting(FaultScore::detected).containsExactly(true, false);
  }

  @Test
  void anOpenIncidentNeverClearedUnlessTheDriveEndedFirst() {
    fault(20, 30, "speed");
    incidents.add(new Incident(21, OPEN, "speed", "stuck"));
    fault(90, 99, "gnss");
    incidents.add(new Incident(91, OPEN, "gnss", "jump"));

    assertThat(score().neverCleared()).isEqualTo(1);
    assertThat(score().clearS().count()).isZero();
  }

  @Test
  void fixesAreCountedInsideAndOutsideFaultsButNotInTheGraceTime() {
    fault(20, 30, "gnss");
    flag(21, 31);
    flag(32, 32.5);
    flag(80, 81);

    Score score = score();
    assertThat(score.fixes().faulty()).isEqualTo(new Share(18, 20));
    assertThat(score.fixes().clean()).isEqualTo(new Share(2, 170));
    assertThat(score.faults().get(0).fixesFlagged()).isEqualTo(new Share(18, 20));
    assertThat(score.faults().get(0).flagClearS()).isEqualTo(2.5);
  }

  @Test
  void truthSortsFixesIntoBadGoodAndNeitherAndOneNotJudgedIsNotFlagged() {
    faults = null;
    for (double t = 10; t < 12; t += 0.5) {
      fixes.put(t, east(10));
    }
    fixes.put(50.0, east(2));
    flag(10, 11);
    epochs.put(11.0, new Epoch(east(3), false, false));
    epochs.remove(11.5);
    flag(50, 51);
    incidents.add(new Incident(10, 11, "gnss", "jump"));

    FixScore score = score().fixes();
    assertThat(score.bad()).isEqualTo(new Share(2, 4));
    assertThat(score.good()).isEqualTo(new Share(1, 195));
    assertThat(score.unjudged()).isEqualTo(new Share(2, 200));
    assertThat(score.rawErrorM().rms()).isCloseTo(Math.sqrt(404 / 200.0), within(1e-6));
    assertThat(score.errorM().rms()).isCloseTo(Math.sqrt(9 / 199.0), within(1e-6));
    // With no faults.csv, nothing says that an incident or a flag is false.
    assertThat(score.clean().total()).isZero();
    assertThat(score().falseIncidentsPerHour()).isNaN();
  }

  @Test
  void theWarmUpLeavesOutEarlyFixes() {
    flag(0, 10);
    assertThat(score(Rules.DEFAULTS.withWarmUp(9)).fixes().good()).isEqualTo(new Share(2, 182));
    assertThat(score(Rules.DEFAULTS.withWarmUp(500)).fixes().good()).isEqualTo(Share.NONE);
  }

  @Test
  void epochsWithNoFixHaveTheirOwnError() {
    fault(20, 22, "gnss");
    fixes.subMap(20.0, 22.0).clear();
    epochs.put(21.0, new Epoch(east(4), false, false));

    assertThat(score().fixes().gapErrorM().rms()).isCloseTo(2, within(1e-6));
    assertThat(score().fixes().errorM().max()).isCloseTo(0, within(1e-6));
    assertThat(score().faults().get(0).worstErrorM()).isCloseTo(4, within(1e-6));
  }

  @Test
  void inThinnedResultsEachRowSpeaksForItsSecond() {
    assertThat(score().thinned()).isFalse();
    flag(40, 41);
    epochs.keySet().removeIf(t -> t % 1 == 0);
    fullDetail = false;

    assertThat(score().thinned()).isTrue();
    assertThat(score().fixes().good()).isEqualTo(new Share(2, 200));
  }

  @Test
  void truthIsInterpolatedAcrossTheAntimeridianButNotAcrossAGap() {
    Geodetic line = new Geodetic(-16, 180, 100);
    TrueTrack track = new TrueTrack();
    track.add(0, line.moved(new Vec3(-10, 0, 0)));
    track.add(1, line.moved(new Vec3(30, 0, 0)));
    track.add(3, line);

    assertThat(track.errorM(0.25, line.moved(new Vec3(0, 3, 50)))).isCloseTo(3, within(1e-3));
    assertThat(track.errorM(2, line)).isNaN();
    assertThat(track.errorM(3.0002, line)).isCloseTo(0, within(1e-6));
    assertThat(track.errorM(-1, line)).isNaN();
  }

  @Test
  void totalsPoolTheCounts() {
    flag(0, 1);
    Score whole = score();
    Score late = score(Rules.DEFAULTS.withWarmUp(50));
    assertThat(Score.total(List.of(whole, late)).fixes().clean()).isEqualTo(new Share(2, 300));
  }

  @Test
  void aDetectorMissesWhatItDoesNotJudgeAndItsLateClearingIsAFalseAlarm() {
    fault(20, 30, "gnss");
    fault(60, 70, "gnss");
    NavigableMap<Double, Boolean> landmark = new TreeMap<>();
    fixes.keySet().forEach(t -> landmark.put(t, t >= 21 && t < 31.5));
    landmark.subMap(25.0, 27.0).clear();
    alarms.put("landmark", landmark);

    DetectorScore score = score().detectors().get("landmark");
    assertThat(score.missed()).isEqualTo(new Share(2 + 4 + 20, 40));
    assertThat(score.falseAlarms()).isEqualTo(new Share(3, 160));
    assertThat(score.unjudged()).isEqualTo(new Share(4, 200));
    assertThat(score.noticed()).isEqualTo(new Share(1, 2));
    assertThat(score.onsetS().max()).isEqualTo(1);
    assertThat(score.clearingS().max()).isEqualTo(1.5);
    assertThat(score().detectors().get(DetectorScore.OVERALL).missed().rate()).isEqualTo(1);

    landmark.tailMap(30.0).replaceAll((t, alarm) -> true);
    assertThat(score().detectors().get("landmark").neverCleared()).isEqualTo(2);
  }

  @Test
  void protectionLevelsAreCountedWhereGivenAndTestedWhereTheTruthIsKnown() {
    fault(20, 21, "gnss");
    epochs.tailMap(10.0).replaceAll((t, epoch) -> new Epoch(east(1), true, false, 2, 3));
    epochs.put(20.0, new Epoch(east(4), true, false, 3.9, 3));
    truth.addHeight(50, 2);
    truth.addHeight(51, 4.5);

    BoundScore score = score().bounds();
    assertThat(score.horizontal().given()).isEqualTo(new Share(180, 200));
    assertThat(score.horizontal().exceeded()).isEqualTo(new Share(1, 180));
    assertThat(score.horizontal().medianM()).isEqualTo(2);
    assertThat(score.horizontalInFaults().exceeded()).isEqualTo(new Share(1, 2));
    assertThat(score.vertical().exceeded()).isEqualTo(new Share(2, 3));

    Score first = score();
    epochs.replaceAll((t, epoch) -> new Epoch(HERE, true, false, 7, 3));
    assertThat(Score.total(List.of(first, score())).bounds().horizontal().medianM()).isEqualTo(7);
  }

  @Test
  void aMovedLandmarkIsDetectedByAFindingThatNamesIt() {
    faults.add(new KnownFault(20, 26, "lidar", "post-7", "moved", "1"));
    moved.add(new MovedLandmark(22, "post-8"));
    assertThat(score().detected()).isEqualTo(new Share(0, 1));

    moved.add(new MovedLandmark(33, "post-7"));
    assertThat(score().rightSensor()).isEqualTo(new Share(1, 1));
    assertThat(score().detectS().max()).isEqualTo(13);
  }

  @Test
  void anIncidentOfAnotherScannerDoesNotNameTheFaultyOne() {
    faults.add(new KnownFault(20, 30, "lidar", "front", "step", "0.1"));
    incidents.add(new Incident(21, 30, "lidar", "rear", "jump"));
    assertThat(score().rightSensor()).isEqualTo(new Share(0, 1));

    incidents.set(0, new Incident(21, 30, "lidar", "front", "jump"));
    assertThat(score().rightSensor()).isEqualTo(new Share(1, 1));
  }

  private void fault(double start, double end, String sensor) {
    faults.add(new KnownFault(start, end, sensor, "", "step", "15"));
  }

  private void flag(double from, double to) {
    epochs.subMap(from, to).replaceAll((time, epoch) -> new Epoch(HERE, true, true));
  }

  private static Geodetic east(double metres) {
    return HERE.moved(new Vec3(metres, 0, 0));
  }

  private Score score() {
    return score(Rules.DEFAULTS);
  }

  private Score score(Rules rules) {
    return new Scorer(
            new Reference(0, 100, fixes, truth, faults),
            new DriveRows(0, 100, 100, fullDetail, epochs, incidents, alarms, moved),
            rules)
        .score();
  }
}
