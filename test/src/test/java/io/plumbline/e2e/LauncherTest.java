package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath();

  @TempDir Path folder;

  private Outcome start(Map<String, String> environment, String... command) throws Exception {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    ProcessBuilder process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    process.environment().putAll(environment);
    return new Outcome(process.start().waitFor(), Files.readString(out), Files.readString(err));
  }

  @Test
  void aLinkRunsFromAnyFolderWithNoLogNoiseAndTheJarRunsAlone() throws Exception {
    Fleets.simulate(folder.resolve("my drives"), "healthy", 1, 20);
    Files.createSymbolicLink(folder.resolve("first link"), ROOT.resolve("bin/plumbline"));
    Files.createSymbolicLink(folder.resolve("second link"), Path.of("first link"));
    assertThat(start(Map.of(), "./second link", "--version").out()).matches("plumbline [0-9.]+\n");

    Outcome run = start(Map.of(), "./second link", "run", "my drives", "--out", "my results");

    assertThat(run.status()).isZero();
    assertThat(ROOT.resolve("job/target/plumbline.jsa")).isNotEmptyFile();
    assertThat(run.out()).startsWith("car-001").endsWith("Results: my results/plumbline.db\n");
    assertThat(run.err().lines()).allMatch(line -> line.endsWith("% done"));

    Files.copy(ROOT.resolve("job/target/plumbline.jar"), folder.resolve("copy.jar"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    assertThat(start(Map.of(), java, "-jar", "copy.jar", "run", "gone", "--out", "x"))
        .isEqualTo(new Outcome(2, "", "plumbline: gone: no such file or folder\n"));
  }

  @Test
  void theJarIsBuiltOnlyWhenMissingOrStale() throws Exception {
    Path checkout = folder.resolve("a checkout");
    for (String module : List.of("schemas", "operators", "job")) {
      Files.createDirectories(checkout.resolve(module + "/src/main"));
      Files.createFile(checkout.resolve(module + "/pom.xml"));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    Path launcher =
        script(checkout.resolve("bin/plumbline"), Files.readString(ROOT.resolve("bin/plumbline")));
    script(folder.resolve("bin/mvn"), "#!/bin/sh\necho compiled; touch job/target/plumbline.jar");
    script(folder.resolve("bin/java"), "#!/bin/sh\nfor last; do :; done; echo \"$last\"");
    Map<String, String> stubs =
        Map.of(
            "PATH",
            folder.resolve("bin") + ":" + System.getenv("PATH"),
            "JAVA_HOME",
            folder.toString(),
            "PLUMBLINE_JAVA_OPTS",
            "");

    Outcome missing = start(stubs, launcher.toString(), "two words");
    Outcome fresh = start(stubs, launcher.toString());
    Files.setLastModifiedTime(
        checkout.resolve("job/target/plumbline.jar"), FileTime.from(Instant.EPOCH));
    Outcome stale = start(stubs, launcher.toString());

    assertThat(missing.out()).isEqualTo("two words\n");
    assertThat(missing.err()).contains("compiled");
    assertThat(fresh.err()).isEmpty();
    assertThat(stale.err()).contains("compiled");

    script(folder.resolve("bin/mvn"), "#!/bin/sh\ntouch job/target/plumbline.jar; exit 1");
    Files.delete(checkout.resolve("job/target/plumbline.jar"));
    assertThat(start(stubs, launcher.toString()).status()).isEqualTo(1);
    assertThat(start(stubs, launcher.toString()).err()).as("a half-written jar").contains("failed");
  }

  private static Path script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }
}
