package io.plumbline.source.rinex;

import io.plumbline.geo.Light;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.TimeScale;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Satellite;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.analytical.gnss.GNSSPropagator;
import org.orekit.propagation.analytical.gnss.GNSSPropagatorBuilder;
import org.orekit.propagation.analytical.gnss.data.AbstractNavigationMessage;
import org.orekit.propagation.analytical.gnss.data.BeidouLegacyNavigationMessage;
import org.orekit.propagation.analytical.gnss.data.GalileoNavigationMessage;
import org.orekit.utils.PVCoordinates;

/** One broadcast orbit and clock. Times are GPS stamps. */
final class Ephemeris {
  /** Weeks start on Sundays, and stamps on a Thursday. */
  private static final double FIRST_SUNDAY_S = 3 * 86_400;

  private static final double GPS_LESS_BEIDOU_S = 14;
  private static final double GEOSTATIONARY_TILT_RAD = Math.toRadians(5);

  /** The bit of Galileo's data source that says that the clock is for E1 with E5a. */
  private static final int E5A_CLOCK = 1 << 8;

  /** Where the satellite was at transmission, and how far its clock was ahead. */
  record State(Vec3 ecefM, double clockS) {}

  final boolean healthy;

  /** The orbit's reference time. */
  final double toe;

  private final AbstractNavigationMessage<?> message;
  private final double toc;
  private final boolean geostationary;
  private @Nullable GNSSPropagator propagator;

  Ephemeris(Satellite satellite, AbstractNavigationMessage<?> message, boolean healthy) {
    this.message = message;
    this.healthy = healthy;
    boolean beidou = satellite.system() == 'C';
    geostationary = beidou && (satellite.number() <= 5 || satellite.number() >= 59);
    toc = Orekit.stamp(message.getEpochToc());
    // The week is taken from the clock's full date, since files often have it rolled over.
    double ownToc = toc - FIRST_SUNDAY_S - (beidou ? GPS_LESS_BEIDOU_S : 0);
    toe = toc + Math.IEEEremainder(message.getTime() - ownToc, TimeScale.WEEK_S);
    if (!(message.getSma() > 7e6 && message.getSma() < 1e8 && message.getE() < 0.5)) {
      throw new IllegalArgumentException("it gives no orbit");
    }
  }

  /** {@code sent} is the time of transmission by the satellite's own clock. */
  State at(double sent) {
    double dt = sent - toc;
    double clockS = message.getAf0() + dt * (message.getAf1() + dt * message.getAf2());
    double sinceS = sent - clockS - toe;
    PVCoordinates pv = propagator().propagateInEcef(message.getDate().shiftedBy(sinceS));
    Vector3D p = pv.getPosition();
    // -2 r.v / c^2
    double relativityS = -2 * p.dotProduct(pv.getVelocity()) / (Light.SPEED_MPS * Light.SPEED_MPS);
    Vec3 ecefM = new Vec3(p.getX(), p.getY(), p.getZ());
    return new State(
        geostationary ? untilted(ecefM, sinceS) : ecefM, clockS + relativityS - groupDelayS());
  }

  /**
   * BeiDou gives a geostationary orbit in axes that are tilted about x, and fixed at the reference
   * time. Orekit takes it for an ordinary one.
   */
  private Vec3 untilted(Vec3 ordinaryM, double sinceS) {
    Rotation earth = Rotation.about(Vec3.UNIT_Z.times(message.getAngularVelocity() * sinceS));
    Rotation tilt = Rotation.about(Vec3.UNIT_X.times(GEOSTATIONARY_TILT_RAD));
    return earth.inverse().times(tilt).times(earth).apply(ordinaryM);
  }

  private double groupDelayS() {
    if (message instanceof GalileoNavigationMessage galileo) {
      return (galileo.getDataSource() & E5A_CLOCK) != 0
          ? galileo.getBGDE1E5a()
          : galileo.getBGDE5bE1();
    }
    return message instanceof BeidouLegacyNavigationMessage b ? b.getTGD1() : message.getTGD();
  }

  private GNSSPropagator propagator() {
    if (propagator == null) {
      propagator = new GNSSPropagatorBuilder(message, Orekit.FRAMES).build();
    }
    return propagator;
  }
}
