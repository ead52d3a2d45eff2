package io.plumbline.source.nmea;

import io.plumbline.geo.TimeScale;
import io.plumbline.packet.StreamKind;
import io.plumbline.settings.SetupSettings;
import io.plumbline.source.log.Log;
import io.plumbline.source.log.LogSurvey;
import io.plumbline.source.log.Text;
import io.plumbline.source.log.TextLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;

/** Reads an NMEA log through, to find its date, its height datum and what it lacks. */
public final class NmeaSurvey implements SentenceGroups.Output {
  private static final int TELLING_SENTENCES = 5;
  private static final int MAX_TYPES = 100;

  /** Galileo, BeiDou, QZSS and NavIC. No receiver named any of them before {@link #YEAR_2008}. */
  private static final Set<String> LATE_TALKERS = Set.of("GA", "GB", "BD", "GQ", "GI");

  private static final double YEAR_2008 = 1_199_145_600;

  private final Set<String> types = new TreeSet<>();
  private long checked;
  private long unchecked;
  private long fixes;
  private long lost;
  private boolean lateSystem;
  private boolean rolledOver;
  private double firstTimeOfDayS = Double.NaN;
  private double firstTime = Double.NaN;
  private double lastDay = Double.NaN;
  private double undatedS = Double.NaN;
  private double aboveSeaM = Double.NaN;
  private double separationM = Double.NaN;
  private double anyTime = Double.NaN;

  private NmeaSurvey() {}

  /** Whether a file that begins with this text is an NMEA log. */
  public static boolean recognises(String head) {
    List<Sentence> sound =
        head.lines()
            .flatMap(line -> Sentence.in(line).stream())
            .filter(
                each ->
                    each.checksum() < 0
                        ? SentenceGroup.timeField(each.type()) > 0
                        : each.checksumHolds())
            .toList();
    int length = sound.stream().mapToInt(each -> each.body().length()).sum();
    return sound.size() >= TELLING_SENTENCES || 2 * length > head.length();
  }

  /**
   * Surveys one file.
   *
   * @param otherTime a time of the drive's other streams, or NaN. It dates a log that has no dates
   */
  public static LogSurvey of(Path file, DoubleSupplier otherTime) {
    NmeaSurvey survey = new NmeaSurvey();
    TextLog.read(file, new SentenceGroups(false, survey));
    return survey.result(file, otherTime);
  }

  @Override
  public void sound(Sentence sentence) {
    checked += sentence.checksum() < 0 ? 0 : 1;
    unchecked += sentence.checksum() < 0 ? 1 : 0;
    lateSystem |= LATE_TALKERS.contains(sentence.talker());
    if (types.size() < MAX_TYPES && !sentence.type().isEmpty()) {
      types.add(sentence.type());
    }
  }

  @Override
  public void epoch(SentenceGroup epoch) {
    if (!epoch.hasFix()) {
      lost += epoch.speaksOfPosition() ? 1 : 0;
      if (Double.isNaN(anyTime) || (fixes > 0 && Double.isNaN(firstTime))) {
        anyTime = epoch.day * NmeaLog.DAY_S + epoch.timeOfDayS;
      }
      return;
    }
    if (fixes++ == 0) {
      firstTimeOfDayS = epoch.timeOfDayS;
      undatedS = epoch.timeOfDayS;
    }
    undatedS = NmeaLog.nearest(epoch.timeOfDayS, undatedS);
    if (!Double.isNaN(epoch.day)) {
      double time = epoch.day * NmeaLog.DAY_S + epoch.timeOfDayS;
      firstTime = Double.isNaN(firstTime) ? time - (undatedS - firstTimeOfDayS) : firstTime;
      double leapS = Math.abs(epoch.day - lastDay) * NmeaLog.DAY_S;
      rolledOver |= Math.abs(leapS - TimeScale.ROLLOVER_S) < TimeScale.WEEK_S;
      lastDay = epoch.day;
    }
    aboveSeaM = Double.isNaN(aboveSeaM) ? epoch.aboveSeaM : aboveSeaM;
    separationM = Double.isNaN(separationM) ? epoch.separationM : separationM;
  }

  @Override
  public void reject(long line, String reason, String text) {}

  private LogSurvey result(Path file, DoubleSupplier otherTime) {
    Map<String, String> settings = new TreeMap<>();
    List<String> notes = new ArrayList<>();
    String without = lost == 0 ? "" : ", and %s without one".formatted(Text.count(lost, "epoch"));
    notes.add("NMEA 0183: " + Text.count(fixes, "epoch") + " with a fix" + without);
    double start = fixes == 0 ? 0 : start(otherTime, notes);
    if (rolledOver) {
      notes.add("its date leaps by 1,024 weeks, a GPS week rollover; the first date is carried on");
    }
    if (lateSystem && start < YEAR_2008 && !Double.isNaN(firstTime)) {
      settings.put(SetupSettings.GNSS_CLOCK.key(), Long.toString((long) -TimeScale.ROLLOVER_S));
      notes.add(
          "it is dated before its satellites flew, so its dates are 1,024 weeks early: a GPS week rollover");
    }
    if (fixes > 0 && Double.isNaN(aboveSeaM)) {
      notes.add("it has no GGA or GNS with a height, so heights are not measured");
    } else if (fixes > 0 && Double.isNaN(separationM)) {
      settings.put(SetupSettings.HEIGHT_DATUM.key(), "sea-level");
    }
    double geoidM = Double.isNaN(separationM) ? 0 : separationM;
    Log log = new NmeaLog(file.toString(), checked > unchecked, start, aboveSeaM + geoidM, geoidM);
    types.removeIf(type -> SentenceGroup.timeField(type) > 0 || type.equals("VTG"));
    return new LogSurvey(
        log,
        fixes == 0 ? Set.of() : Set.of(StreamKind.GNSS),
        settings,
        notes,
        types.isEmpty() ? List.of() : List.of("the sentences " + String.join(" ", types)));
  }

  /** The time of the first fix. */
  private double start(DoubleSupplier otherTime, List<String> notes) {
    if (!Double.isNaN(firstTime)) {
      return firstTime;
    }
    if (!Double.isNaN(anyTime)) {
      return NmeaLog.nearest(firstTimeOfDayS, anyTime);
    }
    double other = otherTime.getAsDouble();
    notes.add(
        "it has no RMC or ZDA with a date, so "
            + (Double.isFinite(other)
                ? "it takes the date of the drive's other streams"
                : "its times count from 1 January 1970"));
    return Double.isFinite(other) ? NmeaLog.nearest(firstTimeOfDayS, other) : firstTimeOfDayS;
  }
}
