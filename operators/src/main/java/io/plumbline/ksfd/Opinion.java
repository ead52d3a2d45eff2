package io.plumbline.ksfd;

import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import java.util.List;

/**
 * What KSFD makes of the last ten seconds.
 *
 * @param summary the worst metric as a share of its cutoff, NaN if none can be judged
 * @param metrics those that are raised, or at full detail all, against their cutoffs and with their
 *     names as the subjects
 * @param candidates the sensors that fit the alarm; empty without one
 * @param named whether the only candidate is beyond doubt
 * @param noisy whether that sensor's fault is its scatter
 * @param onset when the alarm's residuals began to grow
 * @param lastLoud when one was last over its cutoff, which the metrics outlast by up to a window
 * @param openS for how long there has been an alarm
 * @param loudS for how long residuals have been over their cutoffs
 * @param proven whether the IMU has been borne out, as one with wrongly declared axes never is
 * @param imuDisputed whether an IMU axis may be to blame for a residual that is over it right now
 */
public record Opinion(
    Outcome summary,
    List<Outcome> metrics,
    List<Sensor> candidates,
    boolean named,
    boolean noisy,
    double onset,
    double lastLoud,
    double openS,
    double loudS,
    boolean proven,
    boolean imuDisputed) {}
