package io.plumbline.evaluation;

import static io.plumbline.evaluation.RaimRecordings.GSI;
import static io.plumbline.evaluation.RaimRecordings.NAGOYA;
import static io.plumbline.evaluation.RaimRecordings.inEachHalf;
import static io.plumbline.evaluation.RaimRecordings.rms;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.evaluation.RaimRecordings.Biased;
import io.plumbline.evaluation.RaimRecordings.Tally;
import io.plumbline.geo.Vec3;
import io.plumbline.score.Bound;
import io.plumbline.score.Score;
import io.plumbline.testing.RealData;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** RAIM's targets on the real recordings, through the job with default settings. */
class RaimRecordingsTest {
  private static final List<Biased> SINGLE =
      inEachHalf(List.of(Map.of("G20", 20.0), Map.of("G11", 50.0)));
  private static final List<Biased> DOUBLE = inEachHalf(List.of(Map.of("G20", 100.0, "G24", 70.0)));

  @Test
  void theTargetsHold() throws Exception {
    Path data = RealData.folder();
    List<RaimVariant> variants = List.of(RaimVariant.DEFAULT, RaimVariant.RANGES_ALONE);
    List<Biased> copies = Stream.concat(SINGLE.stream(), DOUBLE.stream()).toList();

    try (RaimRecordings real = RaimRecordings.run(data, variants, copies, "worst")) {
      assertThat(real.tables.exclusions("gsi-0759")).isZero();
      assertThat(rms(real.tables.standing("gsi-0759", GSI), Vec3::norm)).isLessThan(2);
      assertThat(real.tables.exclusions("nagoya")).isZero();
      assertThat(rms(real.tables.standing("nagoya", NAGOYA), Vec3::horizontalNorm)).isLessThan(3);

      Tally single = real.tally(SINGLE);
      assertThat(single.excluded().count()).isGreaterThanOrEqualTo(single.excluded().total() - 3);
      assertThat(single.others()).isZero();
      assertThat(real.tally(DOUBLE).exceeded()).isZero();

      for (RaimVariant variant : variants) {
        Score score = real.tokyo(variant);
        Bound bound = score.bounds().horizontal();
        assertThat(score.fixes().errorM().rms()).isLessThan(5);
        assertThat(bound.given().count()).isGreaterThan(bound.given().total() * 8 / 10);
        assertThat(bound.exceeded().count()).isLessThanOrEqualTo(bound.exceeded().total() / 1000);
        assertThat(score.incidents()).isOne();
      }
    }
  }
}
