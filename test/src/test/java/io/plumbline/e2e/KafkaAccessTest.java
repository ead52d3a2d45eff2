package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.testing.JavaProcess;
import io.plumbline.testing.LocalKafka;
import io.plumbline.testing.LocalPostgres;
import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A wrong address or password ends the command in one plain line, before any job starts. */
class KafkaAccessTest {
  private final LocalKafka kafka = LocalKafka.shared();

  @TempDir Path folder;

  private void assertRefused(String settings, String words) throws IOException {
    Path client = Files.writeString(folder.resolve("client.properties"), settings);
    Path drive = Files.createDirectories(folder.resolve("van"));
    Files.writeString(drive.resolve("speed.csv"), "time,speed\n1700000000,3\n");
    Path out = folder.resolve("out");

    assertRefused(Outcome.of("stream", "--kafka-config", client, "--out", out), words);
    assertRefused(Outcome.of("publish", drive, "--kafka-config", client), words);
    assertThat(out).doesNotExist();
  }

  private static void assertRefused(Outcome outcome, String words) {
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1).contains(words).doesNotContain("guess");
  }

  @Test
  void aPortWithNoBroker() throws IOException {
    String address = "127.0.0.1:" + JavaProcess.freePort();

    assertRefused("bootstrap.servers=" + address, "Kafka at " + address + ": cannot connect");
  }

  @Test
  void anAddressWithNoPort() throws IOException {
    assertRefused("bootstrap.servers=127.0.0.1", "expected HOST:PORT");
  }

  @Test
  void aWrongPassword() throws IOException {
    assertRefused(kafka.secureSettings("guess"), "the user name or password was refused");
  }

  @Test
  void aPasswordThatLacksItsQuote() throws IOException {
    assertRefused(kafka.secureSettings("a\" guess"), "sasl.jaas.config is missing or malformed");
  }

  @Test
  void aBrokerThatIsNotTrusted() throws IOException {
    String settings = kafka.secureSettings("guess").replaceAll("ssl.truststore.*", "");

    assertRefused(settings, "the TLS handshake failed");
  }

  @Test
  void aDatabaseThatWantsAPassword() {
    kafka.createTopic("no-database", 1);
    String url = LocalPostgres.shared().newDatabase().replaceFirst("user=.*", "user=stranger");

    assertRefused(
        Outcome.of("stream", "--brokers", kafka.address(), "--topic=no-database", "--out", url),
        "PLUMBLINE_DB_PASSWORD");
  }
}
