package io.plumbline.source.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsFileTest {
  @TempDir Path folder;

  private Map<String, String> read(String text) throws IOException {
    return SettingsFile.read(Files.writeString(folder.resolve("vehicle.yaml"), text));
  }

  @Test
  void sectionsAndDottedKeysAreAlikeAndNamesStayText() throws IOException {
    assertThat(
            read(
                "\uFEFFvehicle: 007\r\nimu.axes: back-right-up\r\ngnss:\r\n  lever-arm:\r\n  - 1\r\n  - 0\r\n  - 2.5\r\noutput:\r\n"))
        .isEqualTo(
            Map.of("vehicle", "007", "imu.axes", "back-right-up", "gnss.lever-arm", "[1, 0, 2.5]"));
    assertThat(read("# nothing yet\n")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kind: ground/gnss:/  lever_arm: [0, 0, 0] | :3: unknown setting gnss.lever_arm; did you mean gnss.lever-arm?",
        "axes: forward-left-up | :1: unknown setting axes; did you mean imu.axes?",
        "/kind: boat | :2: kind is \"boat\": expected one of ground, aerial",
        "kind: ground/kind: aerial | :2: kind is set twice",
        "kind: ground/  axes: [ | :2: not valid YAML",
        "just some words | :1: expected lines such as",
        "a: &loop {a: *loop} | :1: expected a plain value"
      })
  void aMistakeIsNamedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("vehicle.yaml" + message);
  }
}
