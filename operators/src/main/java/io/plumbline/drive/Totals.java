package io.plumbline.drive;

import io.plumbline.schema.Drive;
import io.plumbline.schema.Epoch;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/** Counts a drive's samples and its time in each state, before any thinning. */
final class Totals implements Persistent {
  private static final List<String> STATES =
      List.of("initialising", "trusted", "degraded", "unverified");

  private double startTime = Double.NaN;
  private double endTime = Double.NaN;
  private long samples;
  private double closedSegmentsS;
  private double segmentStart = Double.NaN;
  private double[] inStateS = new double[STATES.size()];
  private double epochTime = Double.NaN;
  private int epochState;

  void sample(double time) {
    if (samples++ == 0) {
      startTime = time;
    }
    if (Double.isNaN(segmentStart)) {
      segmentStart = time;
    }
    endTime = time;
  }

  /** An epoch's state holds until the segment's next epoch. */
  void epoch(Epoch epoch) {
    if (!Double.isNaN(epochTime) && epochState >= 0) {
      inStateS[epochState] += epoch.getTime() - epochTime;
    }
    epochTime = epoch.getTime();
    epochState = STATES.indexOf(epoch.getState());
  }

  void endSegment() {
    closedSegmentsS = durationS();
    segmentStart = Double.NaN;
    epochTime = Double.NaN;
  }

  double endTime() {
    return endTime;
  }

  Drive row(int segments, String detail, boolean complete) {
    boolean any = samples > 0;
    return new Drive(
        any ? startTime : null,
        any ? endTime : null,
        samples,
        any ? segments : 0,
        durationS(),
        inStateS[0],
        inStateS[1],
        inStateS[2],
        inStateS[3],
        detail,
        complete,
        null,
        false);
  }

  private double durationS() {
    return closedSegmentsS + (Double.isNaN(segmentStart) ? 0 : endTime - segmentStart);
  }

  @Override
  public void persist(Fields fields) {
    startTime = fields.number("startTime", startTime);
    endTime = fields.number("endTime", endTime);
    samples = fields.count("samples", samples);
    closedSegmentsS = fields.number("closedSegmentsS", closedSegmentsS);
    segmentStart = fields.number("segmentStart", segmentStart);
    inStateS = fields.numbers("inStateS", inStateS);
    epochTime = fields.number("epochTime", epochTime);
    epochState = fields.integer("epochState", epochState);
  }
}
