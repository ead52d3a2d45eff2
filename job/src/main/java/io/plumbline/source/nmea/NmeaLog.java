package io.plumbline.source.nmea;

import io.plumbline.geo.TimeScale;
import io.plumbline.packet.StreamKind;
import io.plumbline.source.log.FixRow;
import io.plumbline.source.log.TextLog;
import java.util.function.Consumer;

/**
 * An NMEA log, with what its first fixes need from later sentences.
 *
 * @param needsChecksums whether its sentences have them, so that one without was cut off
 * @param firstFixTime in Unix seconds
 * @param firstHeightM NaN if it has no heights
 * @param firstSeparationM 0 if it has none, and its heights stay above sea level
 */
record NmeaLog(
    String source,
    boolean needsChecksums,
    double firstFixTime,
    double firstHeightM,
    double firstSeparationM)
    implements TextLog {
  static final double DAY_S = 86_400;

  /** Before its first fix, a receiver's clock may say anything. */
  private static final double MAX_WARM_UP_S = 1_800;

  /** The time with this time of day that lies nearest to another. */
  static double nearest(double timeOfDayS, double time) {
    return timeOfDayS + DAY_S * Math.rint((time - timeOfDayS) / DAY_S);
  }

  @Override
  public Parser parser(Consumer<Item> out) {
    return new SentenceGroups(needsChecksums, new Fixes(out));
  }

  private final class Fixes implements SentenceGroups.Output {
    private final Consumer<Item> out;
    private double lastTime = firstFixTime;
    private double heightM = firstHeightM;
    private double separationM = firstSeparationM;
    private boolean hasHadFix;

    Fixes(Consumer<Item> out) {
      this.out = out;
    }

    @Override
    public void epoch(SentenceGroup epoch) {
      hasHadFix |= epoch.hasFix();
      double time = time(epoch);
      if (!epoch.speaksOfPosition()
          || (!hasHadFix && Math.abs(time - firstFixTime) > MAX_WARM_UP_S)) {
        return;
      }
      FixRow fix =
          new FixRow(time, epoch.type)
              .sd(epoch.sdEnuM)
              .velocity(epoch.velocityEnuMps)
              .satellites(epoch.satellites);
      if (epoch.hasFix() && !Double.isNaN(epoch.aboveSeaM)) {
        separationM = Double.isNaN(epoch.separationM) ? separationM : epoch.separationM;
        heightM = epoch.aboveSeaM + separationM;
        fix.position(epoch.latDeg, epoch.lonDeg, heightM);
      } else {
        fix.position(epoch.latDeg, epoch.lonDeg, Double.NaN).assumingHeight(heightM);
      }
      out.accept(Item.of(fix.row(source, epoch.line)));
    }

    /** A date is believed only with a fix. One that leaps by 1,024 weeks has rolled over. */
    private double time(SentenceGroup epoch) {
      double time = nearest(epoch.timeOfDayS, lastTime);
      if (epoch.hasFix()) {
        double dated = epoch.day * DAY_S + epoch.timeOfDayS;
        double rollovers = Math.rint((time - dated) / TimeScale.ROLLOVER_S);
        double unrolled = dated + rollovers * TimeScale.ROLLOVER_S;
        if (!Double.isNaN(dated)) {
          time = Math.abs(unrolled - time) < TimeScale.WEEK_S ? unrolled : dated;
        }
        lastTime = time;
      }
      return time;
    }

    @Override
    public void sound(Sentence sentence) {}

    @Override
    public void reject(long line, String reason, String text) {
      out.accept(Item.rejected(StreamKind.GNSS, source, line, reason, text));
    }
  }
}
