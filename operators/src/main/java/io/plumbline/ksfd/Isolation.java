package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the sensors that can explain every raised metric. A column of the tables says who can raise
 * a metric; it is narrowed by whether the same error shows in residuals that share some of them.
 */
final class Isolation {
  /** A metric this much smaller than another of its unit is only a leak of that one. */
  private static final double LEAK = 0.3;

  private static final double ABSENT = 0.35;
  private static final double PRESENT = 0.6;
  private static final double STILL = 0.4;

  /** The change of speed and of course that a position source would have to invent. */
  private static final double STEADY_MPS = 3.5;

  private static final double STEADY_RAD = 0.25;

  private static final double TILTING_MPS2 = 0.6;

  /** A road seldom changes its slope by this much of gravity within seconds. */
  private static final double STEEP_MPS2 = 1.5;

  private final Signatures tables;
  private final Metrics metrics;
  private final double[] ratesRadps;
  private final List<Metric> raised;

  /** {@code ratesRadps} holds the gyros' three rates for each block, the newest first. */
  Isolation(Signatures tables, Metrics metrics, List<Metric> raised, double[] ratesRadps) {
    this.tables = tables;
    this.metrics = metrics;
    this.raised = raised;
    this.ratesRadps = ratesRadps;
  }

  /** If no one sensor explains them all, those that explain the noise, or else the worst. */
  Set<Suspect> candidates() {
    List<Metric> telling =
        raised.stream()
            .filter(metric -> !isLeak(metric))
            .sorted(
                Comparator.comparing((Metric m) -> !m.relation.isNoise())
                    .thenComparingDouble(m -> -m.value() / m.cutoff()))
            .toList();
    Set<Suspect> candidates = explainers(telling.get(0));
    for (Metric metric : telling.subList(1, telling.size())) {
      Set<Suspect> both = explainers(metric);
      both.retainAll(candidates);
      candidates = both.isEmpty() ? candidates : both;
    }
    return candidates;
  }

  private boolean isLeak(Metric metric) {
    return raised.stream()
        .filter(
            m ->
                m.relation == metric.relation
                    || (m.relation.isAcceleration() && metric.relation.isAcceleration()))
        .anyMatch(m -> metric.value() < LEAK * m.value());
  }

  private Set<Suspect> explainers(Metric metric) {
    Set<Suspect> suspects = tables.column(metric.relation, metric.axis);
    if (metric.relation.isAcceleration()) {
      ofAcceleration(metric, suspects);
    } else if (metric.relation == Relation.SINGLE && metric.axis == 1) {
      ofSideslip(metric, suspects);
    } else if (metric.relation == Relation.TURN) {
      ofTurn(metric, suspects);
    } else if (metric.relation == Relation.RATE && metric.axis == 2) {
      blameIfEchoed(Shapes.echo(metric, metrics.find(Relation.TURN, 2)), Suspect.GYRO_Z, suspects);
    } else if (metric.relation == Relation.NORM && Shapes.isSteady(metric, STEADY_MPS)) {
      suspects.remove(Suspect.GNSS);
    }
    if (tables.compass() && tables.column(metric.relation, metric.axis).contains(Suspect.HEADING)) {
      for (int axis = 0; axis < 2; axis++) {
        Metric tilt = metrics.find(Relation.TILT, axis);
        if (!tables.ground() || (tilt != null && Shapes.peak(tilt) > TILTING_MPS2)) {
          suspects.addAll(tilters());
        }
      }
    }
    return suspects;
  }

  /**
   * A road vehicle hardly rolls or pitches, so the gyro that says it does is the one that tilts.
   */
  private Set<Suspect> tilters() {
    Set<Suspect> tilters = tables.tilters();
    if (tables.ground()) {
      Vec3 power = Vec3.ZERO;
      for (int age = 0; age < Metric.BLOCKS; age++) {
        Vec3 w = Vec3.of(ratesRadps, 3 * age);
        power = w.isFinite() ? power.plus(w.squared()) : power;
      }
      if (Math.max(power.x(), power.y()) > 4 * Math.min(power.x(), power.y())) {
        tilters.remove(power.x() > power.y() ? Suspect.GYRO_Y : Suspect.GYRO_X);
      }
    }
    return tilters;
  }

  /** A ground vehicle does not move sideways, so the side of s that says it does is wrong. */
  private void ofSideslip(Metric metric, Set<Suspect> suspects) {
    Metric sideways = metrics.find(Relation.SIDESLIP, 1);
    if (sideways != null && Shapes.loudBlocks(metric) >= 3) {
      int blocks = Shapes.onsetAge(metric) + 1;
      if (Shapes.leftOver(metric, sideways, 0, blocks) < STILL) {
        narrow(suspects, EnumSet.of(Suspect.GYRO_Z));
      } else if (Shapes.leftOver(metric, sideways, 1, blocks) < STILL) {
        narrow(suspects, EnumSet.of(Suspect.HEADING));
      }
    }
  }

  private void ofTurn(Metric turn, Set<Suspect> suspects) {
    Metric swing = metrics.find(Relation.SWING, 1);
    double echo = Shapes.echo(turn, metrics.find(Relation.RATE, 2));
    if (Double.isNaN(echo) && swing != null) {
      echo = Shapes.echo(swing, metrics.find(Relation.LATERAL, 1));
    }
    blameIfEchoed(echo, Suspect.GYRO_Z, suspects);
    if (Shapes.isSteady(turn, STEADY_RAD) && suspects.contains(Suspect.GYRO_Z)) {
      suspects.remove(Suspect.GNSS);
    }
  }

  private void ofAcceleration(Metric metric, Set<Suspect> suspects) {
    Suspect accelerometer = Suspect.accelerometer(metric.axis);

    Metric tilt = metrics.find(Relation.TILT, metric.axis);
    double tilted = Shapes.echo(metric, tilt);
    boolean steep = tilt != null && Shapes.peak(tilt) > STEEP_MPS2;
    // In the air the tilt changes all the time, and only an attitude unit can vouch for the gyros.
    boolean mayTilt =
        (!(tilted < ABSENT) && tilt != null && Shapes.peak(tilt) > TILTING_MPS2)
            || !(tables.ground() || tables.ownTilt());
    boolean shared = true;
    for (Metric twin : metrics.all()) {
      if (twin.relation.isAcceleration()
          && twin.axis == metric.axis
          && twin.relation != metric.relation) {
        double echo = Shapes.echo(metric, twin);
        if (echo > PRESENT && echo < 1 / ABSENT) {
          narrow(suspects, tables.column(twin.relation, twin.axis));
        } else if (echo < ABSENT) {
          shared = false;
          acquit(suspects, accelerometer);
          if (tables.column(twin.relation, twin.axis).contains(Suspect.TARGET)) {
            acquit(suspects, Suspect.TARGET);
          }
        }
      }
    }
    if (metric.relation == Relation.LATERAL) {
      blameIfEchoed(Shapes.echo(metric, metrics.find(Relation.SWING, 1)), Suspect.GYRO_Z, suspects);
    }
    Metric felt = metrics.find(Relation.FELT, metric.axis);
    if (felt != null && Shapes.isSteady(metric, STEADY_MPS)) {
      if (metric.relation == Relation.WHEEL) {
        ofWheel(metric, felt, suspects);
      } else if (metric.relation == Relation.LATERAL && tables.byWheel()) {
        ofLateral(metric, felt, suspects);
      }
    }
    if (suspects.contains(accelerometer)) {
      boolean steady = Shapes.isSteady(metric, STEADY_MPS);
      if (steady) {
        suspects.remove(Suspect.GNSS);
      }
      List<Metric> others = otherAxes(metric);
      if (Shapes.keepsToItsAxis(metric, others)
          && (steady || Shapes.lacksCoriolis(metric, others, ratesRadps))) {
        suspects.remove(Suspect.TARGET);
      }
    }
    if (shared && mayTilt) {
      if (steep
          && tilted > PRESENT
          && tilted < 1 / PRESENT
          && suspects.contains(accelerometer)
          && (tables.ground() || tables.ownTilt())) {
        suspects.clear();
      }
      suspects.addAll(tilters());
      // An IMU that sits askew turns a little of a yaw error into tilt.
      if (!tables.ownTilt()
          && raised.stream()
              .anyMatch(m -> m.relation == Relation.TURN || m.relation == Relation.RATE)) {
        suspects.add(Suspect.GYRO_Z);
      }
    }
  }

  /**
   * With no third witness, what tells is which side moved. A wheel that spins runs away from a
   * quiet accelerometer, and one that is stuck does not vary at all.
   */
  private static void ofWheel(Metric metric, Metric felt, Set<Suspect> suspects) {
    boolean alive = Shapes.leftOver(metric, felt, 1, Shapes.STEADY_BLOCKS) > 0.01;
    if (alive
        && Math.abs(Shapes.echo(metric, felt) - 1) < 0.6
        && Shapes.isSteady(metric, 2 * STEADY_MPS)) {
      acquit(suspects, Suspect.WHEEL);
    }
  }

  /**
   * A side that stays at zero is right, unless the road's curve cancels its error all the while.
   */
  private void ofLateral(Metric metric, Metric felt, Set<Suspect> suspects) {
    Metric wheel = metrics.find(Relation.WHEEL, 0);
    if (wheel != null && wheel.isJudged() && Shapes.loudBlocks(wheel) < 2) {
      acquit(suspects, Suspect.WHEEL);
    }
    if (Shapes.leftOver(metric, felt, 0, Shapes.STEADY_BLOCKS) < STILL) {
      acquit(suspects, Suspect.ACCEL_Y);
    } else if (Shapes.leftOver(metric, felt, 1, Shapes.STEADY_BLOCKS) < STILL) {
      acquit(suspects, Suspect.GYRO_Z);
    }
  }

  private List<Metric> otherAxes(Metric metric) {
    return metrics.all().stream()
        .filter(m -> m.relation == metric.relation && m.axis != metric.axis)
        .toList();
  }

  /**
   * The one sensor that two residuals share is at fault if both show the error, and else is not.
   */
  private static void blameIfEchoed(double echo, Suspect shared, Set<Suspect> suspects) {
    if (echo > PRESENT) {
      narrow(suspects, EnumSet.of(shared));
    } else if (echo < ABSENT) {
      acquit(suspects, shared);
    }
  }

  private static void narrow(Set<Suspect> suspects, Set<Suspect> to) {
    if (to.stream().anyMatch(suspects::contains)) {
      suspects.retainAll(to);
    }
  }

  private static void acquit(Set<Suspect> suspects, Suspect suspect) {
    if (suspects.size() > 1) {
      suspects.remove(suspect);
    }
  }
}
