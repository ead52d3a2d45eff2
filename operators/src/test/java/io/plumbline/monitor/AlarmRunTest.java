package io.plumbline.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.state.Fields;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmRunTest {
  private final AlarmRun fault = new AlarmRun();

  @ParameterizedTest
  @CsvSource({
    "MISMATCH, mismatch",
    "MISMATCH MISMATCH MISMATCH NOISE, noise",
    "STUCK MISMATCH MISMATCH, stuck",
    "JUMP DRIFT, jump",
    "JUMP DRIFT DRIFT, drift",
    "WRONG_SPEED WRONG_SPEED STUCK, mismatch"
  })
  void itsKindIsTheCommonestSymptomOfTheHighestRank(String symptoms, String kind) {
    for (String symptom : symptoms.split(" ", -1)) {
      alarm(Detector.KSFD, Symptom.valueOf(symptom));
    }

    assertThat(fault.toRow(0, Double.NaN).getKind()).isEqualTo(kind);
  }

  @Test
  void itsCandidatesAndDetectorsSurviveACheckpoint() {
    fault.candidates.addAll(List.of(Sensor.GYRO_Z, Sensor.MAG));
    alarm(Detector.KSFD, Symptom.MISMATCH);
    alarm(Detector.GMM, Symptom.MISMATCH);
    AlarmRun restored = new AlarmRun();
    Fields.restore(restored, Fields.save(fault));

    assertThat(restored.toRow(0, 1).getDetectors()).isEqualTo("gmm,ksfd");
    assertThat(restored.toRow(0, 1).getSummary()).endsWith("each of mag, gyro-z.");
  }

  private void alarm(Detector detector, Symptom symptom) {
    Outcome outcome = new Outcome(detector, Sensor.UNKNOWN, "", 2, 1);
    fault.add(0, Verdict.fault(outcome, false, symptom, 1, 0), AlarmRun.NOWHERE);
  }
}
