package io.plumbline.source.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Layers;
import io.plumbline.settings.NamePattern;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetSectionsTest {
  @TempDir Path folder;

  private Layers read(String text) throws IOException {
    return SettingsFile.layers(Files.writeString(folder.resolve("fleet.yaml"), text));
  }

  private static double lateness(Layers layers, String vehicle, Map<String, String> own) {
    return layers.around(vehicle, own).get(JobSettings.LATENESS);
  }

  @Test
  void theMoreParticularLayerWins() throws IOException {
    Layers layers =
        read(
            """
            input.lateness: 1
            vehicles:
              van-1.7: {input: {lateness: 5}}
              van-*: {type: van}
              van-1*: {input.lateness: 4}
            types:
              van: {input.lateness: 3}
            """);

    assertThat(lateness(layers, "bus", Map.of())).isEqualTo(1);
    assertThat(lateness(layers, "bus", Map.of("type", "van"))).isEqualTo(3);
    assertThat(lateness(layers, "van-2", Map.of())).isEqualTo(3);
    assertThat(lateness(layers, "van-10", Map.of())).isEqualTo(4);
    assertThat(lateness(layers, "van-1.7", Map.of())).isEqualTo(5);
    Map<String, String> own = Map.of("input.lateness", "6");
    assertThat(lateness(layers, "van-1.7", own)).isEqualTo(6);
    assertThat(lateness(layers.overriddenBy(Map.of("input.lateness", "7")), "van-1.7", own))
        .isEqualTo(7);
  }

  @Test
  void theExampleFleetReads() {
    Layers layers = SettingsFile.layers(Path.of("../conf/fleet.yaml"));

    assertThat(layers.around("van-17", Map.of()).values())
        .containsEntry("imu.axes", "forward-right-down")
        .containsEntry("gnss.lever-arm", "[-1.8, 0.0, 1.6]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vehicles: {a: {type: vn}}             | unknown type vn; the section types has van
          type: vn                              | unknown type vn
          vehicles: {a: {imu.axis: x}}          | unknown setting imu.axis; did you mean imu.axes?
          vehicles: {a: {vehicle: b}}           | vehicle cannot be set under vehicles
          vehicles: {a: {}, a: {}}              | a is under vehicles twice
          vehicles: [a]                         | vehicles holds names
          """)
  void aMistakeIsNamedWithItsLine(String line, String message) {
    assertThatThrownBy(() -> read("types: {van: {}}\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("fleet.yaml:2: " + message);
  }

  @ParameterizedTest
  @CsvSource({"a*a,a,false", "a*a,aa,true", "*b*c,abxbc,true", "a.c,abc,false", "*,x,true"})
  void onlyTheStarIsSpecialInAName(String pattern, String name, boolean fits) {
    assertThat(new NamePattern(pattern).matches(name)).isEqualTo(fits);
  }
}
