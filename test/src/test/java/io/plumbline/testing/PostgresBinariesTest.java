package io.plumbline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresBinariesTest {
  @TempDir private Path machine;

  @Test
  void thePathGoesBeforeDebiansNewestAndClientsAloneDoNotCount() throws IOException {
    Path debian = machine.resolve("debian");
    Path clients = install("clients", "initdb", "pg_ctl");
    assertThat(PostgresBinaries.installed(clients.toString(), debian, false)).isEmpty();

    install("debian/14/bin", "initdb", "pg_ctl", "postgres");
    Path newest = install("debian/15/bin", "initdb", "pg_ctl", "postgres");
    install("debian/16/bin", "psql");
    assertThat(PostgresBinaries.installed(clients.toString(), debian, false)).contains(newest);

    Path own = install("own", "initdb", "pg_ctl", "postgres");
    assertThat(PostgresBinaries.installed(clients + ":" + own, debian, false)).contains(own);
  }

  @Test
  void rootPassesOverAServerThatNobodyCannotReach() throws IOException {
    Path own = install("home/bin", "initdb", "pg_ctl", "postgres");
    Files.setPosixFilePermissions(own.getParent(), PosixFilePermissions.fromString("rwx------"));
    assertThat(PostgresBinaries.installed(own.toString(), machine.resolve("none"), true)).isEmpty();
  }

  private Path install(String folder, String... programs) throws IOException {
    Path bin = Files.createDirectories(machine.resolve(folder));
    for (String program : programs) {
      Files.setPosixFilePermissions(
          Files.createFile(bin.resolve(program)), PosixFilePermissions.fromString("rwxr-xr-x"));
    }
    return bin.toRealPath();
  }
}
