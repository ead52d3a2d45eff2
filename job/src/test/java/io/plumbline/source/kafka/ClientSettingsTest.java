package io.plumbline.source.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClientSettingsTest {
  @Test
  void aSecretInAFileReachesTheClientButNotTheJobGraph(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("client.properties"),
            "bootstrap.servers=127.0.0.1:9092\nssl.key.password=opensesame\n");

    Properties inGraph = new ClientSettings().file(file).over(Map.of());

    assertThat(inGraph.toString()).doesNotContain("opensesame");
    assertThat(new AdminClientConfig(inGraph).getPassword("ssl.key.password").value())
        .isEqualTo("opensesame");
  }

  @Test
  void aSecretOnTheCommandLineIsRefusedAndNotRepeated() {
    assertThatThrownBy(() -> new ClientSettings().set("ssl.key.password", "opensesame"))
        .hasMessageContaining("${env:NAME}")
        .hasMessageNotContaining("opensesame");
  }

  @Test
  void aVariableThatIsNotSetIsNamed() {
    assertThatThrownBy(() -> new ClientSettings().set("ssl.key.password", "${env:NO_SUCH_WORD}"))
        .hasMessageContaining("NO_SUCH_WORD, which is not set");
  }
}
