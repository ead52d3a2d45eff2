package io.plumbline.ksfd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The columns that the code holds, read back as the published rows. */
class SignaturesTest {
  @ParameterizedTest
  @CsvSource({
    "true, HEADING, 11 00 11",
    "true, TARGET, 11 11 11",
    "true, GYRO_Z, 11 11 00",
    "true, ACCEL_X, 00 10 10",
    "true, ACCEL_Y, 00 01 01",
    "false, HEADING, 111 000 111",
    "false, TARGET, 111 111 111",
    "false, GYRO_Z, 110 111 000",
    "false, GYRO_Y, 101 111 000",
    "false, GYRO_X, 011 111 000",
    "false, ACCEL_Z, 000 001 001",
    "false, ACCEL_Y, 000 010 010",
    "false, ACCEL_X, 000 100 100"
  })
  void eachSensorHasItsPublishedRow(boolean ground, Suspect suspect, String row) {
    Signatures tables = new Signatures(ground, !ground, false, false);

    String bits =
        Stream.of(Relation.SINGLE, Relation.DOUBLE, Relation.ACCELERATION)
            .map(
                relation ->
                    IntStream.range(0, ground ? 2 : 3)
                        .mapToObj(
                            axis -> tables.column(relation, axis).contains(suspect) ? "1" : "0")
                        .collect(Collectors.joining()))
            .collect(Collectors.joining(" "));

    assertThat(bits).isEqualTo(row);
  }
}
