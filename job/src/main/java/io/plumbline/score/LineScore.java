package io.plumbline.score;

import io.plumbline.detect.Detector;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One test of 2D scanners' lines against the known faults of the LiDAR, scan by scan and with no
 * grace time.
 *
 * @param stepsFlagged of the faulty scanner's sweeps during a step, those in alarm
 * @param falseAlarms of the stamps outside every fault, those with any alarm
 * @param stableS from a ramp's start to the alarm that lasts to its end
 * @param neverStable the ramps whose last sweep is not in alarm
 * @param rightScanner of the faults, those in which most alarms name the faulty scanner
 * @param clearingS from a fault's end to its scanner's first sweep that passes, with no alarm on it
 *     in the second after
 */
public record LineScore(
    Share stepsFlagged,
    Share falseAlarms,
    Spread stableS,
    long neverStable,
    Share rightScanner,
    Spread clearingS) {

  private static final String SEQUENTIAL = Detector.GMM_SEQUENTIAL.label();
  private static final double QUIET_S = 1;

  /** A row of checks. */
  public record Test(double time, String detector, String scanner, boolean judged, boolean alarm) {}

  /** By detector, from a drive's tests at full detail and in order of time. */
  public static Map<String, LineScore> of(List<Test> tests, List<KnownFault> faults) {
    Map<String, LineScore> scores = new TreeMap<>();
    Map<String, List<Test>> byDetector =
        tests.stream().collect(Collectors.groupingBy(Test::detector));
    byDetector.forEach(
        (name, own) ->
            scores.put(name, score(own, byDetector.getOrDefault(SEQUENTIAL, List.of()), faults)));
    return scores;
  }

  /** Pools the counts. */
  public static Map<String, LineScore> total(List<Map<String, LineScore>> drives) {
    Map<String, LineScore> total = new TreeMap<>();
    drives.forEach(drive -> drive.forEach((name, own) -> total.merge(name, own, LineScore::plus)));
    return total;
  }

  /** The sequential test has a row for every sweep, so {@code sweeps} are its rows. */
  private static LineScore score(List<Test> own, List<Test> sweeps, List<KnownFault> faults) {
    Map<Double, Boolean> anyAlarm = new TreeMap<>();
    own.forEach(test -> anyAlarm.merge(test.time(), test.alarm(), Boolean::logicalOr));
    Share falseAlarms = Share.NONE;
    for (Map.Entry<Double, Boolean> stamp : anyAlarm.entrySet()) {
      if (faults.stream().noneMatch(fault -> fault.covers(stamp.getKey(), 0))) {
        falseAlarms = falseAlarms.with(stamp.getValue());
      }
    }
    LineScore score =
        new LineScore(Share.NONE, falseAlarms, Spread.NONE, 0, Share.NONE, Spread.NONE);
    boolean perScanner = own.get(0).detector().equals(SEQUENTIAL);
    for (KnownFault fault : faults) {
      if (fault.sensor().equals("lidar")) {
        // A joint test flags a sweep whichever scanner it is filed under.
        List<Test> its =
            sweeps.stream()
                .filter(
                    sweep ->
                        sweep.scanner().equals(fault.subject()) && sweep.time() >= fault.start())
                .map(
                    s ->
                        perScanner
                            ? s
                            : new Test(
                                s.time(),
                                "",
                                s.scanner(),
                                s.judged(),
                                anyAlarm.getOrDefault(s.time(), false)))
                .toList();
        score = score.plus(during(fault, its, own));
      }
    }
    return score;
  }

  private static LineScore during(KnownFault fault, List<Test> its, List<Test> all) {
    Share flagged = Share.NONE;
    double since = Double.POSITIVE_INFINITY;
    double passing = Double.POSITIVE_INFINITY;
    for (Test sweep : its) {
      if (fault.covers(sweep.time(), 0)) {
        flagged = flagged.with(sweep.alarm());
        since = sweep.alarm() ? Math.min(since, sweep.time()) : Double.POSITIVE_INFINITY;
      } else if (sweep.time() <= passing + QUIET_S && sweep.judged()) {
        passing = sweep.alarm() ? Double.POSITIVE_INFINITY : Math.min(passing, sweep.time());
      }
    }
    List<Test> alarms =
        all.stream().filter(test -> test.alarm() && fault.covers(test.time(), 0)).toList();
    long right = alarms.stream().filter(test -> test.scanner().equals(fault.subject())).count();
    boolean ramp = fault.kind().equals("ramp");
    // An alarm that never clears counts until the drive's last sweep.
    double cleared = its.isEmpty() ? Double.NaN : Math.min(passing, its.get(its.size() - 1).time());
    return new LineScore(
        fault.kind().equals("step") ? flagged : Share.NONE,
        Share.NONE,
        ramp ? Spread.NONE.with(since - fault.start()) : Spread.NONE,
        ramp && Double.isInfinite(since) ? 1 : 0,
        Share.NONE.with(2 * right > alarms.size()),
        cleared >= fault.end() ? Spread.NONE.with(cleared - fault.end()) : Spread.NONE);
  }

  private LineScore plus(LineScore o) {
    return new LineScore(
        stepsFlagged.plus(o.stepsFlagged),
        falseAlarms.plus(o.falseAlarms),
        stableS.plus(o.stableS),
        neverStable + o.neverStable,
        rightScanner.plus(o.rightScanner),
        clearingS.plus(o.clearingS));
  }
}
