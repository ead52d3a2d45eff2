package io.plumbline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.evaluation.LabelledScans.Tally;
import io.plumbline.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelledScansTest {
  @ParameterizedTest
  @CsvSource({"64, 0.75", "16, 0.6"})
  void mostPolesAreFoundAndMostDetectionsArePoles(int rings, double foundShare) throws IOException {
    Path data = RealData.folder();

    Tally tally = new LabelledScans(data).tally(rings);

    assertThat(tally.targets()).isEqualTo(74 * 64 / rings);
    assertThat((double) tally.found() / tally.targets()).isGreaterThan(foundShare);
    assertThat((double) tally.onLabels() / tally.detections()).isGreaterThan(0.75);
  }
}
