package io.plumbline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Vec3;
import io.plumbline.schema.Check;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Incident;
import io.plumbline.score.Score;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.motion.Truth;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/** Guards the accuracy targets on the fleets that test/evaluate simulates. */
class SimulatedFleetsTest {
  private final SimulatedFleets fleets = new SimulatedFleets(1);

  /** The first ten of the hundred that test/evaluate runs, fed to the monitor directly. */
  @Test
  void tenHealthyHoursRaiseNoIncidentAndKeepWithinTheirBounds() {
    List<Tally> tallies = fleets.healthyFleet().stream().limit(10).map(Tally::new).toList();

    assertThat(tallies.stream().flatMap(tally -> tally.stories.values().stream())).isEmpty();
    // Silence must come from judging the fixes, not from declining to.
    assertThat(tallies)
        .hasSize(10)
        .allSatisfy(
            tally ->
                assertThat(tally.judged)
                    .as(tally.drive.vehicle())
                    .isGreaterThan(tally.epochCount * 9 / 10));

    long bounded = tallies.stream().mapToLong(tally -> tally.bounded).sum();
    long allowed = (long) (Settings.DEFAULTS.get(MonitorSettings.INTEGRITY_RISK) * bounded);
    assertThat(bounded)
        .isGreaterThan(tallies.stream().mapToLong(t -> t.epochCount).sum() * 95 / 100);
    assertThat(tallies.stream().mapToLong(t -> t.beyondHpl).sum()).isLessThanOrEqualTo(allowed);
    assertThat(tallies.stream().mapToLong(t -> t.beyondVpl).sum()).isLessThanOrEqualTo(allowed);
  }

  @Test
  void abruptGnssFaultsAreDetectedAndBlamedOnGnss() throws IOException {
    Map<String, Score> byKind = SimulatedFleets.byKind(fleets.faults(3, 300));
    for (String kind : List.of("gnss step", "gnss noise", "gnss dropout", "gnss stuck")) {
      assertThat(byKind.get(kind).detected().rate()).as(kind).isEqualTo(1);
      assertThat(byKind.get(kind).rightSensor().rate()).as(kind).isEqualTo(1);
    }
  }

  private static final class Tally extends Monitored {
    final SimulatedDrive drive;
    final Map<Integer, String> stories = new TreeMap<>();
    final DoubleFunction<Truth> truth;
    long epochCount;
    long judged;
    long bounded;
    long beyondHpl;
    long beyondVpl;

    Tally(SimulatedDrive drive) {
      this.drive = drive;
      truth = drive.truth();
      monitor(drive.settings(), drive);
    }

    @Override
    public void epoch(Epoch epoch) {
      epochCount++;
      judged += epoch.getGnssFault() == null ? 0 : 1;
      if (epoch.getHpl() != null && epoch.getVpl() != null) {
        Vec3 errorM = errorM(epoch, truth);
        bounded++;
        beyondHpl += errorM.horizontalNorm() > epoch.getHpl() ? 1 : 0;
        beyondVpl += Math.abs(errorM.z()) > epoch.getVpl() ? 1 : 0;
      }
    }

    @Override
    public void incident(Incident incident) {
      long atS = Math.round(incident.getRaisedTime() - SimulatedDrive.START_TIME);
      stories.put(
          incident.getNumber(), drive.vehicle() + " at " + atS + " s: " + incident.getSummary());
    }

    @Override
    public void check(Check check) {}
  }
}
