package io.plumbline.landmark;

import io.plumbline.geo.Vec3;

/** The weighted mean and spread of places on the ground. */
final class Scatter {
  /** Sums are taken from here, as squares of Earth-fixed coordinates would lose the spread. */
  private final Vec3 originM;

  private double weight;
  private Vec3 sumM = Vec3.ZERO;
  private double sumSquaresM2;

  Scatter(Vec3 originM) {
    this.originM = originM;
  }

  void add(Vec3 placeM, double sdM) {
    Vec3 offM = placeM.minus(originM);
    double w = 1 / (sdM * sdM);
    weight += w;
    sumM = sumM.plus(offM.times(w));
    sumSquaresM2 += w * offM.dot(offM);
  }

  /** The sum of 1 / sd^2. */
  double weight() {
    return weight;
  }

  Vec3 meanM() {
    return originM.plus(sumM.times(1 / weight));
  }

  /** The standard deviation on each axis. */
  double spreadM() {
    return Math.sqrt(Math.max(0, sumSquaresM2 / weight - sumM.dot(sumM) / (weight * weight)) / 2);
  }
}
