package io.plumbline.lines;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.LineAid;
import io.plumbline.settings.GmmSettings;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/** One 2D scanner: where it sits, its test, and what it last saw. */
final class Scanner implements Persistent {
  /** Scanners do not all stamp their sweeps alike, so one's last sweep speaks for this long. */
  private static final double FRESH_S = 0.25;

  private static final double SIZE_MEMORY = 0.2;

  final String name;
  final LineAid.Mounting mounting;
  final SequentialTest test;

  /** When it last had a line matched, and the residuals then. */
  private double time = Double.NEGATIVE_INFINITY;

  private List<Residual> residuals = List.of();

  /** Whether most of those were too large to be noise. */
  private boolean outlying;

  /** The recent mean residual of its ranges while it is in alarm. */
  private double offM;

  Scanner(String name, Settings settings, List<Hypotheses.Hypothesis> faults) {
    this.name = name;
    boolean named = !name.isEmpty();
    Vec3 anglesDeg =
        settings.get(named ? GmmSettings.of(name, GmmSettings.ROTATION) : LidarSettings.ROTATION);
    mounting =
        new LineAid.Mounting(
            settings.get(
                named ? GmmSettings.of(name, GmmSettings.LEVER_ARM) : LidarSettings.LEVER_ARM),
            Rotation.fromEulerDeg(anglesDeg));
    test = new SequentialTest(faults);
  }

  void saw(double now, List<Residual> matched, boolean mostlyOutlying) {
    time = now;
    residuals = matched;
    outlying = mostlyOutlying;
  }

  void forget() {
    test.clear();
    time = Double.NEGATIVE_INFINITY;
    residuals = List.of();
    outlying = false;
  }

  boolean isFresh(double now) {
    return now - time < FRESH_S;
  }

  List<Residual> residuals() {
    return residuals;
  }

  boolean disagrees() {
    return outlying || test.isAlarming();
  }

  /** How far off its ranges are, after a scan with this evidence; 0 unless it is in alarm. */
  double sizeM(List<SequentialTest.Evidence> scan) {
    double now =
        scan.stream()
            .filter(SequentialTest.Evidence::isRange)
            .mapToDouble(SequentialTest.Evidence::value)
            .average()
            .orElse(offM);
    offM = test.isAlarming() ? offM + SIZE_MEMORY * (now - offM) : 0;
    return Math.abs(offM);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("test", test);
    time = fields.number("time", time);
    residuals = Residual.persist(fields, residuals);
    outlying = fields.flag("outlying", outlying);
    offM = fields.number("off", offM);
  }
}
