package io.plumbline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Sample;
import io.plumbline.sample.Satellite;
import io.plumbline.settings.Mistake;
import io.plumbline.settings.Settings;
import io.plumbline.setup.SetupGate;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.state.Fields;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SetupGateTest {
  @ParameterizedTest
  @EnumSource(names = {"HEALTHY", "MIXED", "AERIAL", "KSFD_GROUND"})
  void aDriveWithNoMistakePassesUnchangedWhateverItsFaults(Scenario scenario) {
    for (int number = 1; number <= 4; number++) {
      SimulatedDrive drive = scenario.drive(2, number, 150);
      List<Sample> samples = new ArrayList<>();
      drive.forEach(samples::add);

      Gated gated = Gated.of(drive.settings(), samples);

      assertThat(gated.mistakes).isEmpty();
      assertThat(gated.passed.equals(samples)).isTrue();
    }
  }

  @Test
  void aConfirmedSetUpLeavesAFewNumbersInTheState() throws IOException {
    SimulatedDrive drive = Scenario.HEALTHY.drive(1, 5, 130);
    SetupGate gate = Gated.of(drive.settings(), drive).gate;

    ByteBuffer saved = Fields.save(gate).toByteBuffer();

    assertThat(gate.isSettled()).isTrue();
    assertThat(saved.remaining()).isLessThan(600);
  }

  @Test
  void aTrustedSetUpHoldsNothingBack() {
    SimulatedDrive drive = Scenario.MIXED.drive(1, 1, 60);

    Gated checked = Gated.of(drive.settings(), drive);
    Gated trusted = Gated.of(drive.settings().with("input.setup", "trust"), drive);

    assertThat(checked.longestHoldS).isGreaterThan(3);
    assertThat(trusted.longestHoldS).isZero();
    assertThat(trusted.passed.equals(checked.passed)).isTrue();
  }

  @Test
  void whatWasHeldInASavepointPassesOnceTheSetUpIsTrusted() {
    SimulatedDrive drive = Scenario.MIXED.drive(1, 1, 60);
    List<Sample> samples = new ArrayList<>();
    drive.forEach(samples::add);
    Gated out = Gated.of(drive.settings(), List.of());
    SetupGate checking = new SetupGate(drive.settings());
    int sent = 0;
    while (sent < out.passed.size() + 100) {
      checking.accept(samples.get(sent++), out);
    }

    SetupGate trusting = new SetupGate(drive.settings().with("input.setup", "trust"));
    Fields.restore(trusting, Fields.save(checking));
    trusting.accept(samples.get(sent++), out);

    assertThat(out.passed.equals(samples.subList(0, sent))).isTrue();
  }

  @Test
  void heightsAboveSeaLevelShowAgainstPseudorangesUntilTheyAreDeclared() {
    Geodetic place = new Geodetic(48, 11, 547);
    Geodetic aboveSea = new Geodetic(48, 11, 500);
    List<Sample> samples = new ArrayList<>();
    for (int second = 0; second < 60; second++) {
      samples.add(new Fix(second, aboveSea, Vec3.ABSENT, Vec3.ABSENT, 8, FixType.SINGLE));
      samples.add(
          new Pseudoranges(
              second + 0.1, IntStream.range(0, 8).mapToObj(n -> range(place, n)).toList()));
    }

    Mistake mistake = Gated.of(Settings.DEFAULTS, samples).mistakes.get(0);
    assertThat(mistake.kind()).isEqualTo("height-datum");
    assertThat(mistake.value()).isCloseTo(47, within(1.0));

    Gated mended = Gated.of(new Settings(mistake.mend()), samples);
    assertThat(mended.mistakes).isEmpty();
    assertThat(((Fix) mended.passed.get(0)).position().heightM()).isCloseTo(547, within(1.0));
    assertThat(Gated.of(new Settings(Map.of("gnss.height-datum", "sea-level")), samples).mistakes)
        .isEmpty();
  }

  /** With the Earth's turn during the signal's flight, as the ranges' format has it. */
  private static Pseudoranges.Range range(Geodetic place, int number) {
    Vec3 direction = new Vec3(Math.cos(number), Math.sin(number), 0.3 + 0.2 * number);
    Vec3 receiver = place.toEcef();
    Vec3 satellite =
        receiver.plus(place.ecefFromEnu().apply(direction.times(2.2e7 / direction.norm())));
    double sagnacM = 7.292_115e-5 * satellite.cross(receiver).z() / 299_792_458;
    return new Pseudoranges.Range(
        new Satellite('G', number + 1), 2.2e7 + sagnacM + 300, satellite, 45);
  }
}
