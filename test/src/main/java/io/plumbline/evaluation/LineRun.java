package io.plumbline.evaluation;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Incident;
import io.plumbline.score.KnownFault;
import io.plumbline.score.LineScore;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.motion.Truth;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/** What one monitor wrote about a simulated drive with 2D scanners, without the job around it. */
final class LineRun extends Monitored {
  private final SimulatedDrive drive;

  /** With {@code more} settings over the drive's own. */
  LineRun(SimulatedDrive drive, Iterable<Sample> samples, Map<String, String> more) {
    this.drive = drive;
    monitor(drive.settings().with(more), samples);
  }

  /** As the command score has it. */
  Map<String, LineScore> score() {
    return score(Check::getAlarm);
  }

  Map<String, LineScore> score(Predicate<Check> alarm) {
    return LineScore.of(
        checks.stream()
            .filter(c -> c.getSensor().equals("lidar") && c.getDetector().startsWith("gmm"))
            .map(
                c ->
                    new LineScore.Test(
                        c.getTime(),
                        c.getDetector(),
                        c.getSubject(),
                        c.getStatistic() != null,
                        alarm.test(c)))
            .toList(),
        drive.faults().stream()
            .map(
                f ->
                    new KnownFault(
                        f.start(), f.end(), f.sensor().label(), f.subject(), f.kind().label(), ""))
            .toList());
  }

  /** Whether each fault has an incident on its scanner, and there is no other. */
  boolean blamesRightly() {
    BiPredicate<Fault, Incident> fits =
        (fault, incident) ->
            incident.getSubject().equals(fault.subject())
                && incident.getStartTime() >= fault.start()
                && incident.getStartTime() < fault.end();
    return drive.faults().stream()
            .allMatch(f -> incidents.values().stream().anyMatch(i -> fits.test(f, i)))
        && incidents.values().stream()
            .allMatch(i -> drive.faults().stream().anyMatch(f -> fits.test(f, i)));
  }

  /** Each epoch's error, in east, north and up. */
  List<Vec3> errorsM() {
    DoubleFunction<Truth> truth = drive.truth();
    return epochs.stream().map(epoch -> errorM(epoch, truth)).toList();
  }
}
