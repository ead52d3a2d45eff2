package io.plumbline.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The real recordings, which are not part of the project. */
public final class RealData {
  private RealData() {}

  /** Their folder. With none, the test is skipped. */
  public static Path folder() {
    String folder = System.getenv("PLUMBLINE_DATA");
    assumeTrue(folder != null, "PLUMBLINE_DATA does not name the real recordings");
    return Path.of(folder);
  }
}
