package io.plumbline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.plumbline.evaluation.LabelledScans.Tally;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelledScansTest {
  @ParameterizedTest
  @CsvSource({"64, 0.75", "16, 0.6"})
  void mostPolesAreFoundAndMostDetectionsArePoles(int rings, double foundShare) throws IOException {
    String data = System.getenv("PLUMBLINE_DATA");
    assumeTrue(data != null, "PLUMBLINE_DATA does not name the real recordings");

    Tally tally = new LabelledScans(Path.of(data)).tally(rings);

    assertThat(tally.targets()).isEqualTo(74 * 64 / rings);
    assertThat((double) tally.found() / tally.targets()).isGreaterThan(foundShare);
    assertThat((double) tally.onLabels() / tally.detections()).isGreaterThan(0.75);
  }
}
