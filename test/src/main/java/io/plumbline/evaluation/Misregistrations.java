package io.plumbline.evaluation;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Check;
import io.plumbline.simulate.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves single scans bodily by 0.5 to 3 m in any direction, so that they fit at a wrong pose.
 *
 * @param alarmed those whose match was found wrong
 * @param unjudged those that fitted nowhere, and so were excluded with no alarm
 * @param free those that were used, but not along the directions in which they had been moved
 * @param healthyAlarmed of the scans that were left alone
 */
record Misregistrations(
    int forced, int alarmed, int unjudged, int free, int healthy, int healthyAlarmed) {

  private static final double LEAST_M = 0.5;
  private static final double MOST_M = 3;
  private static final double WARM_UP_S = 6;
  private static final int EVERY = 8;

  static Misregistrations in(ScannedDrive drive, long seed) {
    Random random = new Random(seed);
    double start = drive.samples().get(0).time() + WARM_UP_S;
    Map<Double, Vec3> moved = new HashMap<>();
    List<Sample> samples = new ArrayList<>();
    int scans = 0;
    for (Sample sample : drive.samples()) {
      if (sample instanceof PoleScan scan && scan.time() > start && ++scans % EVERY == 0) {
        // Mostly on the level, as real ones are.
        Vec3 way =
            new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian() / 3);
        Vec3 byM =
            way.times(LEAST_M * Math.pow(MOST_M / LEAST_M, random.nextDouble()) / way.norm());
        moved.put(scan.time(), byM);
        samples.add(
            new PoleScan(
                scan.time(),
                List.of(),
                scan.points(),
                0,
                Objects.requireNonNull(scan.cloud()).moved(new Pose(Rotation.IDENTITY, byM))));
      } else {
        samples.add(sample);
      }
    }
    Monitored monitored = new ScannedDrive(drive.settings(), samples).run(Map.of());
    List<Set<Double>> free =
        Stream.of("along-track", "cross-track", "vertical")
            .map(
                way ->
                    monitored.checks("ndt", "lidar", way).stream()
                        .map(Check::getTime)
                        .collect(Collectors.toSet()))
            .toList();
    Misregistrations sum = new Misregistrations(0, 0, 0, 0, 0, 0);
    for (Check check : monitored.checks("ndt", "lidar", "")) {
      Vec3 byM = moved.get(check.getTime());
      int alarm = check.getAlarm() && check.getExcluded() ? 1 : 0;
      if (byM != null) {
        double[] heldM =
            IntStream.range(0, 3)
                .mapToDouble(axis -> free.get(axis).contains(check.getTime()) ? 0 : byM.get(axis))
                .toArray();
        int unjudged = check.getExcluded() ? 1 - alarm : 0;
        int harmless = !check.getExcluded() && Vec3.of(heldM, 0).norm() < LEAST_M ? 1 : 0;
        sum = sum.plus(new Misregistrations(1, alarm, unjudged, harmless, 0, 0));
      } else if (check.getTime() > start) {
        sum = sum.plus(new Misregistrations(0, 0, 0, 0, 1, alarm));
      }
    }
    return sum;
  }

  Misregistrations plus(Misregistrations o) {
    return new Misregistrations(
        forced + o.forced,
        alarmed + o.alarmed,
        unjudged + o.unjudged,
        free + o.free,
        healthy + o.healthy,
        healthyAlarmed + o.healthyAlarmed);
  }

  double excludedShare() {
    return (double) (alarmed + unjudged) / forced;
  }

  static String table(ScannedDrive kitti, long firstSeed, int seeds) {
    Markdown table =
        new Markdown(
            "Forced misregistrations",
            "Every eighth scan is moved by 0.5 to 3 m.",
            "Drives",
            "Forced",
            "Excluded by alarm",
            "Excluded as not judged",
            "Excluded in all",
            "Others, moved along a free direction",
            "Healthy scans with an alarm");
    List<Misregistrations> rows = new ArrayList<>();
    rows.add(
        addRow(table, "KITTI", IntStream.range(0, seeds).mapToObj(i -> in(kitti, firstSeed + i))));
    for (Scenario scene : ScanMatchTrials.SCENES) {
      rows.add(
          addRow(
              table,
              "`" + scene.label() + "`",
              IntStream.range(0, seeds)
                  .mapToObj(
                      i ->
                          in(
                              ScannedDrive.of(
                                  scene.drive(firstSeed + i, 1, scene.defaultSeconds())),
                              firstSeed + i))));
    }
    addRow(table, "All", rows.stream());
    return table.toString();
  }

  private static Misregistrations addRow(
      Markdown table, String title, Stream<Misregistrations> runs) {
    Misregistrations all = runs.reduce(Misregistrations::plus).orElseThrow();
    table.row(
        title,
        all.forced,
        all.alarmed,
        all.unjudged,
        String.format(Locale.ROOT, "%.1f %%", 100 * all.excludedShare()),
        all.free,
        all.healthyAlarmed + " of " + all.healthy);
    return all;
  }
}
