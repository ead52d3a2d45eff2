package io.plumbline.fit;

import io.plumbline.align.Aligner;
import io.plumbline.align.ClockJump;
import io.plumbline.mixture.Mixture;
import io.plumbline.mixture.MixtureFit;
import io.plumbline.mixture.MixtureFit.Candidate;
import io.plumbline.monitor.SegmentMonitor;
import io.plumbline.pipeline.AlignedReading;
import io.plumbline.sample.PlaneSet;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Reject;
import io.plumbline.settings.GmmSettings;
import io.plumbline.settings.Layers;
import io.plumbline.settings.Setting;
import io.plumbline.settings.Settings;
import io.plumbline.source.InputException;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The mixtures that fit the residuals of some drives' lines. The residuals depend on the noise that
 * the filter assumes, so the drives are monitored several times, each with the noise that the last
 * found.
 *
 * @param lines how many went into it
 * @param linesLeftOut those near an alarm, or too far off to be noise
 */
public record NoiseFit(Quantity range, Quantity bearing, long lines, long linesLeftOut) {
  /** How its settings file begins. */
  public static final String MARK = "# Fitted to";

  private static final int LEAST_LINES = 200;
  private static final int MAX_WIDENINGS = 4;

  /**
   * The range's or the bearing's.
   *
   * @param addedSd of the Gaussian that was added to the best candidate, to keep the drives from
   *     alarm
   */
  public record Quantity(List<Candidate> candidates, double addedSd) {
    static Quantity of(MixtureFit residuals) {
      return new Quantity(residuals.candidates(), 0);
    }

    public Mixture mixture() {
      return MixtureFit.best(candidates).mixture().plus(Mixture.gaussian(0, addedSd * addedSd));
    }

    Quantity widened(double firstSd) {
      return new Quantity(candidates, addedSd == 0 ? firstSd : 2 * addedSd);
    }

    String yaml(String key) {
      double best = MixtureFit.best(candidates).bic();
      String scores =
          candidates.stream()
              .map(c -> Math.round(c.bic() - best) + " with " + c.mixture().components().size())
              .collect(Collectors.joining(", ", "  # BIC, less the best: ", " components.\n"));
      String widening =
          addedSd == 0
              ? ""
              : "  # Widened by "
                  + Mixture.gaussian(0, addedSd * addedSd).text()
                  + ", since errors that last would raise alarms.\n";
      return scores + widening + "  " + key + ": " + mixture().text() + "\n";
    }
  }

  /**
   * Starts from the default noise, or that of {@code layers}' overrides, and never from a drive's
   * own.
   *
   * @throws InputException if the drives have too few lines that match their maps
   */
  public static NoiseFit of(List<Path> inputs, Layers layers) {
    List<DriveFolder> drives = DriveFolders.find(inputs, layers);
    Map<String, String> assumed = new HashMap<>();
    for (Setting<?> setting :
        List.of(
            GmmSettings.RANGE_NOISE,
            GmmSettings.BEARING_NOISE,
            GmmSettings.FALSE_ALARM,
            GmmSettings.METHOD)) {
      assumed.put(
          setting.key(), layers.overrides().getOrDefault(setting.key(), setting.defaultText()));
    }
    // While the assumed noise is far too wide, so is the filter's own variance, and taking that out
    // would leave nothing. So the first passes go by the residuals' whole spread.
    HealthyResiduals wide = pass(drives, assumed);
    assume(assumed, wide.ranges.spread(), wide.bearings.spread());
    HealthyResiduals last = pass(drives, assumed);
    assume(assumed, last.ranges.spread(), last.bearings.spread());
    last = pass(drives, assumed);
    assume(assumed, Quantity.of(last.ranges).mixture(), Quantity.of(last.bearings).mixture());
    HealthyResiduals sharp = pass(drives, assumed);
    // Residuals that false alarms have thinned are no fair sample.
    last =
        sharp.rangeIncidents() + sharp.bearingIncidents()
                > last.rangeIncidents() + last.bearingIncidents()
            ? last
            : sharp;
    Quantity range = Quantity.of(last.ranges);
    Quantity bearing = Quantity.of(last.bearings);
    // A mixture knows nothing of errors that last, such as a calibration's, and the test would find
    // them.
    for (int i = 0; i < MAX_WIDENINGS; i++) {
      assume(assumed, range.mixture(), bearing.mixture());
      HealthyResiduals tried = pass(drives, assumed);
      boolean rangesAlarm = tried.rangeIncidents() > wide.rangeIncidents();
      boolean bearingsAlarm = tried.bearingIncidents() > wide.bearingIncidents();
      if (!rangesAlarm && !bearingsAlarm) {
        break;
      }
      range = rangesAlarm ? range.widened(last.ranges.spread().sd()) : range;
      bearing = bearingsAlarm ? bearing.widened(last.bearings.spread().sd()) : bearing;
    }
    return new NoiseFit(range, bearing, last.ranges.count(), last.linesLeftOut());
  }

  private static void assume(Map<String, String> assumed, Mixture range, Mixture bearing) {
    assumed.put(GmmSettings.RANGE_NOISE.key(), range.text());
    assumed.put(GmmSettings.BEARING_NOISE.key(), bearing.text());
  }

  /** As a settings file. */
  public String yaml() {
    return "%s %d lines. %d more were left out, being near an alarm or too far off to be noise.\nlines:\n"
            .formatted(MARK, lines, linesLeftOut)
        + range.yaml("range-noise")
        + bearing.yaml("bearing-noise");
  }

  private static HealthyResiduals pass(List<DriveFolder> drives, Map<String, String> assumed) {
    HealthyResiduals residuals = new HealthyResiduals();
    for (DriveFolder drive : drives) {
      Replay replay = new Replay(drive.inForce().with(assumed), residuals);
      AlignedReading.read(drive, replay);
      replay.endSegment();
    }
    long lines = Math.min(residuals.ranges.count(), residuals.bearings.count());
    if (lines < LEAST_LINES) {
      String cause =
          residuals.linesLeftOut() > 0
              ? "the others were in alarm. Check the mountings, or start from wider noise with --set lines.range-noise or lines.bearing-noise"
              : residuals.whyNone().isEmpty() ? "give longer drives" : residuals.whyNone();
      throw new InputException(
          "a fit needs %d healthy lines that match the map, and the input has %d: %s"
              .formatted(LEAST_LINES, lines, cause));
    }
    return residuals;
  }

  /** Monitors one drive, segment by segment. */
  private static final class Replay implements Aligner.Output {
    private final Settings settings;
    private final HealthyResiduals residuals;
    private SegmentMonitor monitor;

    Replay(Settings settings, HealthyResiduals residuals) {
      this.settings = settings;
      this.residuals = residuals;
      monitor = new SegmentMonitor(settings, 0);
    }

    void endSegment() {
      monitor.finish(residuals);
      residuals.endSegment();
    }

    @Override
    public void sample(Sample sample) {
      monitor.accept(sample, residuals);
    }

    @Override
    public void jump(ClockJump jump) {
      endSegment();
      PlaneSet planes = monitor.planes();
      monitor = new SegmentMonitor(settings, 0);
      if (planes != null) {
        monitor.inherit(planes);
      }
    }

    @Override
    public void reject(Reject reject) {}
  }
}
