package io.plumbline.inspect;

import io.plumbline.monitor.Rows;
import io.plumbline.monitor.SegmentMonitor;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import io.plumbline.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The small mistakes that only the job's filter shows, from the first minutes of one segment. */
final class Learned implements Rows {
  private static final double ENOUGH_S = 600;
  private static final Set<String> EVENTS = Set.of("filter-reset", "verified");

  private final SegmentMonitor monitor;
  private final List<Finding> findings = new ArrayList<>();
  private final double startTime;

  Learned(Settings settings, double startTime) {
    monitor = new SegmentMonitor(settings, 0);
    this.startTime = startTime;
  }

  void add(Sample sample) {
    boolean used =
        sample instanceof ImuSample || sample instanceof Fix || sample instanceof SpeedSample;
    if (used && sample.time() - startTime < ENOUGH_S) {
      monitor.accept(sample, this);
    }
  }

  List<Finding> finish() {
    monitor.finish(this);
    return findings;
  }

  @Override
  public void finding(Finding finding) {
    if (!EVENTS.contains(finding.getKind())) {
      findings.add(finding);
    }
  }

  @Override
  public void epoch(Epoch epoch) {}

  @Override
  public void check(Check check) {}

  @Override
  public void incident(Incident incident) {}

  @Override
  public void coverage(Coverage coverage) {}
}
