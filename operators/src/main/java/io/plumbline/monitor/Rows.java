package io.plumbline.monitor;

import io.plumbline.fleet.LandmarkPass;
import io.plumbline.lines.LineVerdicts;
import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import io.plumbline.schema.View;
import java.util.List;

/** Takes a monitor's rows at full detail. The monitor never touches a row that it has passed on. */
public interface Rows {
  /** Epochs come in strictly increasing time. */
  void epoch(Epoch epoch);

  /** Checks come in time order, at most one for a time, detector, sensor and subject. */
  void check(Check check);

  /** An incident comes again, with the same number, when it changes or ends. */
  void incident(Incident incident);

  void finding(Finding finding);

  void coverage(Coverage coverage);

  /** The residuals of the lines of one stamp. Only a fit of their noise has a use for them. */
  default void lineResiduals(double time, List<LineVerdicts.Leftover> residuals) {}

  /** Comes once a landmark is behind the vehicle. Only the fleet's diagnosis has a use for it. */
  default void landmark(LandmarkPass pass) {}

  /**
   * How many seconds of later samples a view must wait for, to smooth its pose. Only a map builder
   * has a use for views, and with NaN none is worked out.
   */
  default double viewLagS() {
    return Double.NaN;
  }

  /** Views come in time order. */
  default void view(View view) {}
}
