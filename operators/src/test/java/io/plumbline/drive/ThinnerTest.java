package io.plumbline.drive;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.schema.Check;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Results;
import io.plumbline.state.Fields;
import org.junit.jupiter.api.Test;

class ThinnerTest {
  private final Results out = Blank.results("van", "monday");
  private final Thinner thinner = new Thinner();

  private static Epoch epoch(double time, String state, Boolean fault, Double hpl) {
    return Epoch.newBuilder()
        .setSegment(0)
        .setTime(time)
        .setState(state)
        .setGnssFault(fault)
        .setHpl(hpl)
        .build();
  }

  private static Check check(double time, String subject, Double statistic, boolean alarm) {
    return new Check(0, time, "innovation", "gnss", subject, statistic, 10.0, alarm, false);
  }

  @Test
  void aFaultGoesBeforeAStateAndAStateBeforeAProtectionLevel() {
    thinner.add(epoch(1.0, "unverified", null, null), out);
    thinner.add(epoch(1.2, "degraded", true, 1.0), out);
    thinner.add(epoch(2.0, "trusted", false, 9.0), out);
    thinner.add(epoch(2.2, "degraded", false, 1.0), out);
    thinner.add(epoch(3.0, "trusted", false, 1.0), out);
    thinner.add(epoch(3.2, "trusted", false, 2.0), out);
    thinner.add(epoch(3.4, "trusted", false, 2.0), out);
    thinner.flush(out);

    assertThat(out.getEpochs()).extracting(Epoch::getTime).containsExactly(1.2, 2.2, 3.2);
  }

  @Test
  void eachSubjectKeepsItsOwnWorstCheckAndNoAlarmIsHidden() {
    thinner.add(check(1.0, "", 9.0, false), out);
    thinner.add(check(1.1, "G12", 1.0, false), out);
    thinner.add(check(1.2, "", null, true), out);
    thinner.add(check(1.3, "G12", 2.0, false), out);
    thinner.add(check(1.4, "G12", null, false), out);
    thinner.add(check(2.0, "", 1.0, false), out);
    thinner.flush(out);

    assertThat(out.getChecks()).extracting(Check::getTime).containsExactly(1.2, 1.3, 2.0);
  }

  @Test
  void aSecondsFirstAlarmGoesAheadAndIsWithdrawnIfAWorseOneFollows() {
    thinner.add(check(1.1, "", 11.0, true), out);
    thinner.add(check(1.2, "G12", 30.0, true), out);
    assertThat(out.getEarlyAlarms()).extracting(Check::getTime).containsExactly(1.1, 1.2);

    Thinner restored = new Thinner();
    Fields.restore(restored, Fields.save(thinner));
    restored.add(check(1.3, "", 12.0, true), out);
    restored.add(check(1.4, "G12", 20.0, true), out);
    restored.flush(out);

    assertThat(out.getEarlyAlarms()).hasSize(2);
    assertThat(out.getWithdrawnAlarms()).extracting(Check::getTime).containsExactly(1.1);
    assertThat(out.getChecks()).extracting(Check::getTime).containsExactly(1.3, 1.2);
  }

  @Test
  void aSecondThatIsHalfOverSurvivesACheckpoint() {
    thinner.add(epoch(1.2, "degraded", true, null), out);
    thinner.add(check(1.2, "G12", 12.0, true), out);

    Thinner restored = new Thinner();
    Fields.restore(restored, Fields.save(thinner));
    restored.flush(out);

    assertThat(out.getEpochs()).containsExactly(epoch(1.2, "degraded", true, null));
    assertThat(out.getChecks()).containsExactly(check(1.2, "G12", 12.0, true));
  }
}
