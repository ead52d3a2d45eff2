package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Drops a lone wild sample of a smooth signal, and notes when the signal jumps and stays. */
final class Despiker implements Persistent {
  private static final int SETTLED = 10;
  private static final double WILD_SDS = 6;

  /** The last three samples: time, x, y and z, the newest first. */
  private double[] past = new double[12];

  private int smooth;
  private double usualMiss2;
  private boolean dropped;
  private double jumpTime = Double.NEGATIVE_INFINITY;
  private double jump;

  /** The size of a jump within a second of this time, or zero. */
  double jumpNear(double time) {
    return Math.abs(time - jumpTime) < 1 ? jump : 0;
  }

  /** Whether the last samples have all lain where they were foreseen. */
  boolean isSettled() {
    return smooth >= SETTLED && usualMiss2 < 1;
  }

  void restart() {
    smooth = 0;
    dropped = false;
  }

  /** Whether to use the sample. A miss of up to {@code least} is never wild. */
  boolean admits(double time, Vec3 value, double least) {
    if (time - past[0] > 3 * (past[0] - past[4]) || time - past[0] < 0.3 * (past[0] - past[4])) {
      restart();
    }
    double miss = smooth < 3 ? 0 : value.minus(foreseen(time)).norm();
    if (smooth >= SETTLED && miss > Math.max(least, WILD_SDS * Math.sqrt(usualMiss2))) {
      if (!dropped) {
        dropped = true;
        jump = jumpNear(time) > 0 ? jump : miss;
        return false;
      }
      jumpTime = time;
      smooth = 0;
    } else if (smooth >= 3 && !dropped) {
      usualMiss2 += (miss * miss - usualMiss2) / (smooth - 2);
    }
    dropped = false;
    smooth = Math.min(smooth + 1, 2 * SETTLED);
    System.arraycopy(past, 0, past, 4, 8);
    past[0] = time;
    System.arraycopy(value.toArray(), 0, past, 1, 3);
    return true;
  }

  /** Lagrange's parabola through the last three. */
  private Vec3 foreseen(double time) {
    Vec3 sum = Vec3.ZERO;
    for (int i = 0; i < 12; i += 4) {
      double a = past[(i + 4) % 12];
      double b = past[(i + 8) % 12];
      double weight = (time - a) * (time - b) / ((past[i] - a) * (past[i] - b));
      sum = sum.plus(Vec3.of(past, i + 1).times(weight));
    }
    return sum;
  }

  @Override
  public void persist(Fields fields) {
    past = fields.numbers("past", past);
    smooth = fields.integer("smooth", smooth);
    usualMiss2 = fields.number("usual-miss", usualMiss2);
    dropped = fields.flag("dropped", dropped);
    jumpTime = fields.number("jump-time", jumpTime);
    jump = fields.number("jump", jump);
  }
}
