package io.plumbline.source.log;

import io.plumbline.geo.Vec3;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.FixType;

/** Builds a row of the GNSS stream. What is not given, or is no usable figure, stays unknown. */
public final class FixRow {
  /** The deviation that marks a height as not measured. */
  private static final double UNMEASURED_M = 1e4;

  private final double time;
  private final FixType type;
  private Vec3 position = Vec3.ABSENT;
  private Vec3 sdEnuM = Vec3.ABSENT;
  private Vec3 velocityEnuMps = Vec3.ABSENT;
  private double satellites = Double.NaN;
  private double assumedHeightM;

  public FixRow(double time, FixType type) {
    this.time = time;
    this.type = type;
  }

  /** The height may be NaN. */
  public FixRow position(double latDeg, double lonDeg, double heightM) {
    position = new Vec3(latDeg, lonDeg, heightM);
    return this;
  }

  /** What stands in for a height that is not given. It is marked as not measured. */
  public FixRow assumingHeight(double heightM) {
    assumedHeightM = Double.isNaN(heightM) ? 0 : heightM;
    return this;
  }

  public FixRow sd(Vec3 enuM) {
    sdEnuM = new Vec3(deviation(enuM.x()), deviation(enuM.y()), deviation(enuM.z()));
    return this;
  }

  private static double deviation(double sdM) {
    return sdM > 0 ? Math.min(sdM, Double.MAX_VALUE) : Double.NaN;
  }

  public FixRow velocity(Vec3 enuMps) {
    velocityEnuMps = enuMps;
    return this;
  }

  public FixRow satellites(double count) {
    satellites = count;
    return this;
  }

  /** A receiver with no solution may give any position, or none. */
  public Row row(String source, long place) {
    boolean lost =
        type == FixType.NONE || (Double.isNaN(position.x()) && Double.isNaN(position.y()));
    Vec3 at = lost ? Vec3.ZERO : position;
    Vec3 velocity = lost ? Vec3.ABSENT : velocityEnuMps;
    boolean hasHeight = !Double.isNaN(at.z());
    double[] values = {
      time,
      at.x(),
      at.y(),
      hasHeight ? at.z() : assumedHeightM,
      sdEnuM.x(),
      sdEnuM.y(),
      hasHeight ? sdEnuM.z() : UNMEASURED_M,
      velocity.x(),
      velocity.y(),
      velocity.z(),
      satellites,
      StreamKind.FIX_CODES.indexOf(lost ? FixType.NONE : type)
    };
    return new Row(StreamKind.GNSS, values, source, place);
  }
}
