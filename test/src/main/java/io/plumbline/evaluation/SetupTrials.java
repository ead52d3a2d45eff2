package io.plumbline.evaluation;

import io.plumbline.geo.Axes;
import io.plumbline.geo.TimeScale;
import io.plumbline.geo.Vec3;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Finding;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.SetupSettings;
import io.plumbline.simulate.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drives logged again with one mistake each: is it found, and is no sensor blamed for it? */
final class SetupTrials {
  /**
   * One mistake.
   *
   * @param kind of the finding that it should give
   * @param lateS by which it moves the IMU's clock
   */
  record Case(String group, String kind, double lateS, UnaryOperator<Logged> make) {}

  /** {@code right} is whether the case's finding came, once, and no other mistake with it. */
  record Outcome(boolean right, double offsetErrorS, int newIncidents, double trustedShare) {}

  private SetupTrials() {}

  /** The 24 right-handed settings of imu.axes. */
  static List<Axes> allAxes() {
    List<Vec3> ways =
        Stream.of(Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z)
            .flatMap(v -> Stream.of(v, v.times(-1)))
            .toList();
    return ways.stream()
        .flatMap(x -> ways.stream().filter(y -> x.dot(y) == 0).map(y -> new Axes(x, y, x.cross(y))))
        .map(axes -> Axes.parse(axes.label()))
        .toList();
  }

  static List<Case> cases(Logged drive) {
    List<Case> cases = new ArrayList<>();
    double g = SetupSettings.STANDARD_GRAVITY_MPS2;
    cases.add(new Case("in g", "accel-unit", 0, d -> d.imuTimes(1 / g, 1)));
    cases.add(new Case("in degrees", "gyro-unit", 0, d -> d.imuTimes(1, 180 / Math.PI)));
    Axes right = drive.settings().get(MonitorSettings.IMU_AXES);
    boolean ground =
        drive.settings().get(MonitorSettings.KIND) == MonitorSettings.VehicleKind.GROUND;
    for (Axes wrong : allAxes()) {
      boolean sameUp = wrong.toSensor(Vec3.UNIT_Z).dot(right.toSensor(Vec3.UNIT_Z)) > 0;
      if (!wrong.equals(right) && (ground || !sameUp)) {
        cases.add(new Case("wrong axes", "axes", 0, d -> d.set("imu.axes", wrong.label())));
      }
    }
    for (double size : new double[] {0.5, 18, 37, TimeScale.ROLLOVER_S}) {
      String group =
          size > 100
              ? "clock, 1024 weeks"
              : "clock, " + (size < 1 ? "0.5" : "" + (int) size) + " s";
      for (double lateS : new double[] {size, -size}) {
        cases.add(new Case(group, "time-offset", lateS, d -> d.stampedLate(StreamKind.IMU, lateS)));
      }
    }
    return cases;
  }

  /** {@code clean} is what the drive gives with no mistake. */
  static Outcome judge(Case mistake, Logged drive, Said clean, Said said) {
    List<Finding> found =
        mistake.kind().equals("time-offset") && said.mistakes().isEmpty()
            ? imuOffsets(said)
            : said.mistakes();
    boolean right = found.size() == 1 && found.get(0).getKind().equals(mistake.kind());
    boolean ground =
        drive.settings().get(MonitorSettings.KIND) == MonitorSettings.VehicleKind.GROUND;
    if (right && mistake.kind().equals("axes") && ground) {
      String mend = "imu.axes: " + drive.settings().get(MonitorSettings.IMU_AXES).label();
      right = found.get(0).getMessage().contains(mend + "\" to mend");
    }
    double errorS = 0;
    if (right && mistake.lateS() != 0) {
      // Motion shows the drive's own lag too, where its clock is off by less than weeks.
      double ownS =
          Math.abs(mistake.lateS()) > 100
              ? 0
              : imuOffsets(clean).stream().mapToDouble(Finding::getValue).sum();
      errorS = Math.abs(found.get(0).getValue() - mistake.lateS() - ownS);
    }
    int incidents = Math.max(0, said.incidents().size() - clean.incidents().size());
    return new Outcome(right, errorS, incidents, said.share("trusted"));
  }

  static List<Finding> imuOffsets(Said said) {
    return said.findings().stream()
        .filter(f -> f.getKind().equals("time-offset") && f.getSubject().equals("imu"))
        .toList();
  }

  static Markdown table(Path data, long seed, int vehicles) {
    Markdown table =
        new Markdown(
            "Set-up mistakes",
            "Each drive is logged again with one mistake. An offset's error is against the mistake plus the lag that the filter finds in the unchanged drive.",
            "Drives",
            "Mistake",
            "Right finding",
            "Worst offset error",
            "With a new incident",
            "Epochs trusted");
    for (String name : List.of("colorado", "california", "tokyo")) {
      Logged drive =
          Logged.read(data.resolve("drives").resolve(name))
              .between(0, name.equals("tokyo") ? 400 : 600);
      rows(table, "`" + name + "`", Stream.of(drive), 1);
    }
    for (Scenario scenario : List.of(Scenario.HEALTHY, Scenario.AERIAL)) {
      Stream<Logged> fleet =
          IntStream.rangeClosed(1, vehicles).mapToObj(n -> Logged.of(scenario.drive(seed, n, 200)));
      rows(table, "simulated `" + scenario.label() + "`", fleet, 5);
    }
    return table;
  }

  /** Tries one in {@code stride} of the wrong axes. */
  private static void rows(Markdown table, String title, Stream<Logged> drives, int stride) {
    Map<String, List<Outcome>> groups = new LinkedHashMap<>();
    for (Logged drive : (Iterable<Logged>) drives::iterator) {
      Said clean = drive.run(Logged.Way.RECORDED);
      groups
          .computeIfAbsent("none", unused -> new ArrayList<>())
          .add(new Outcome(clean.mistakes().isEmpty(), 0, 0, clean.share("trusted")));
      int count = groups.get("none").size();
      for (Case mistake : cases(drive)) {
        if (!mistake.kind().equals("axes") || count++ % stride == 0) {
          Said said = mistake.make().apply(drive).run(Logged.Way.RECORDED);
          groups
              .computeIfAbsent(mistake.group(), unused -> new ArrayList<>())
              .add(judge(mistake, drive, clean, said));
        }
      }
    }
    groups.forEach(
        (group, all) ->
            table.row(
                title,
                group,
                all.stream().filter(Outcome::right).count() + " of " + all.size(),
                group.startsWith("clock")
                    ? String.format(
                        Locale.ROOT,
                        "%.2f s",
                        all.stream().mapToDouble(Outcome::offsetErrorS).max().orElse(0))
                    : "",
                all.stream().filter(each -> each.newIncidents() > 0).count(),
                Math.round(
                        100 * all.stream().mapToDouble(Outcome::trustedShare).average().orElse(0))
                    + " %"));
  }
}
