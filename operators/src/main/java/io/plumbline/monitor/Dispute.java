package io.plumbline.monitor;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** For how long KSFD has seen a residual that an IMU axis could explain. */
final class Dispute implements Persistent {
  /** How long other incidents wait to hear whether they are the IMU's doing. */
  private static final double LONGEST_S = 10;

  private static final double LAPSE_S = 1.6;

  private double since = Double.NaN;
  private double last = Double.NEGATIVE_INFINITY;

  /** Takes KSFD's latest word, and says whether other incidents should wait. */
  boolean holds(double time, boolean disputed) {
    last = disputed ? time : last;
    if (time - last > LAPSE_S) {
      since = Double.NaN;
    } else if (Double.isNaN(since)) {
      since = time;
    }
    return time - since < LONGEST_S;
  }

  @Override
  public void persist(Fields fields) {
    since = fields.number("since", since);
    last = fields.number("last", last);
  }
}
