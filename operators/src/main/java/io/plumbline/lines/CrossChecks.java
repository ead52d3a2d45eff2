package io.plumbline.lines;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.LineAid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the scanners' latest lines say when they are taken together, without the IMU's word. */
final class CrossChecks {
  private static final double SUSPECT_SIGMAS = 2.5;

  /**
   * What a change of pose must take off chi-squared to be the explanation, and as a share of its
   * excess.
   */
  private static final double LEAST_GAIN = 40;

  private static final double LEAST_SHARE = 0.8;

  /** Chi-squared for each degree of freedom that no noise comes to. */
  private static final double GROSS = 4;

  /** The sequential test finds no smaller fault than this within a second. */
  private static final double LEAST_SIGMAS = 3;

  private static final double REMEMBERED_SCANS = 1 / (1 - SequentialTest.KEPT);

  private CrossChecks() {}

  /**
   * Whether the other scanners find a plane out of its place. Then the map is wrong, or something
   * stands before it, and it says nothing about this scanner.
   */
  static boolean isSuspect(int wall, Scanner own, List<Scanner> fresh, PoseError prior) {
    double sum = 0;
    int count = 0;
    for (Scanner other : fresh) {
      if (!other.equals(own) && !other.test.isAlarming()) {
        for (Residual r : other.residuals()) {
          if (r.wall() == wall && r.isRange()) {
            sum += r.value() / Math.sqrt(r.variance() + prior.variance(r.row()));
            count++;
          }
        }
      }
    }
    return Math.abs(sum) > SUSPECT_SIGMAS * Math.sqrt(count);
  }

  /** Whether several scanners disagree with the track, and another pose would content them all. */
  static boolean trackIsWrong(List<Scanner> fresh, PoseError prior) {
    List<Scanner> against = fresh.stream().filter(Scanner::disagrees).toList();
    // One of them may be faulty as well.
    return (against.size() >= 2 && aPoseContents(fresh, prior))
        || (against.size() >= 3
            && against.stream()
                .anyMatch(
                    one ->
                        aPoseContents(
                            fresh.stream().filter(other -> !other.equals(one)).toList(), prior)));
  }

  /**
   * While the pose is vague every line looks plausible, and one scanner's gross fault would spoil
   * what the others are tested against. So this takes out those without which the rest agree far
   * better.
   */
  static void dropDissenters(Map<Scanner, List<Residual>> plausible, PoseError prior) {
    while (plausible.size() > 2) {
      List<Residual> all = allBut(plausible, null);
      if (prior.given(all).chiSquared() < GROSS * all.size() + LEAST_GAIN) {
        return;
      }
      plausible.remove(
          Collections.min(
              plausible.keySet(),
              Comparator.comparingDouble(one -> prior.given(allBut(plausible, one)).chiSquared())));
    }
  }

  static List<Residual> allBut(Map<Scanner, List<Residual>> residuals, @Nullable Scanner left) {
    List<Residual> rest = new ArrayList<>();
    residuals.forEach((scanner, own) -> rest.addAll(scanner.equals(left) ? List.of() : own));
    return rest;
  }

  private static boolean aPoseContents(List<Scanner> scanners, PoseError prior) {
    List<Residual> all =
        scanners.stream().flatMap(scanner -> scanner.residuals().stream()).toList();
    double held = prior.given(all).chiSquared();
    double gain = held - PoseError.vague(1, 0.05).given(all).chiSquared();
    return gain > LEAST_GAIN && gain > LEAST_SHARE * (held - all.size());
  }

  /** How well these scanners' last lines fix the position. */
  static double horizontalSdM(List<Scanner> used) {
    PoseError lines = alone(used);
    return Math.sqrt(lines.variance(0) + lines.variance(1));
  }

  /** A slow fault leads the IMU's position astray with it, but the IMU still knows the attitude. */
  private static PoseError alone(List<Scanner> used) {
    return PoseError.vague(10, 0.01)
        .given(used.stream().flatMap(scanner -> scanner.residuals().stream()).toList());
  }

  /**
   * How far, across and up, the largest range fault that one scanner could hide would move the
   * track. A bias b moves it by P g b, and leaves b^2 (c - g' P g) of evidence in each scan, where
   * g = sum h / R and c = sum 1 / R over that scanner's ranges.
   *
   * @param sigmas how large the evidence must be to be sure of an alarm
   * @return across in x, and up in z
   */
  static Vec3 unseenM(List<Scanner> used, double sigmas) {
    PoseError lines = alone(used);
    double acrossM = 0;
    double upM = 0;
    for (Scanner scanner : used) {
      double[] g = new double[LineAid.POSE];
      double c = 0;
      double leastM = 0;
      for (Residual r : scanner.residuals()) {
        if (r.isRange()) {
          Arrays.setAll(g, i -> g[i] + r.row()[i] / r.variance());
          c += 1 / r.variance();
          leastM = Math.max(leastM, LEAST_SIGMAS * Math.sqrt(r.variance()));
        }
      }
      double evidence = REMEMBERED_SCANS * Math.max(0, c - lines.variance(g));
      double biasM =
          Math.min(LineMatcher.RANGE_GATE_M, Math.max(leastM, sigmas / Math.sqrt(evidence)));
      Vec3 movedM = Vec3.of(lines.spread(g), 0).times(biasM);
      acrossM = Math.max(acrossM, movedM.horizontalNorm());
      upM = Math.max(upM, Math.abs(movedM.z()));
    }
    return new Vec3(acrossM, 0, upM);
  }
}
