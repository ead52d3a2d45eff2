package io.plumbline.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private Instant now = Instant.EPOCH;

  private String shownOver(int seconds, boolean terminal) {
    StringWriter err = new StringWriter();
    try (Progress progress = new Progress(new PrintWriter(err), terminal, () -> now)) {
      for (int second = 0; second <= seconds; second++) {
        progress.show(second, seconds);
        now = now.plusSeconds(1);
      }
    }
    return err.toString();
  }

  @Test
  void shortWorkShowsNothing() {
    assertThat(shownOver(1, true)).isEmpty();
    assertThat(shownOver(10, false)).isEmpty();
  }

  @Test
  void aLogGetsAPlainLineNowAndThen() {
    assertThat(shownOver(40, false).lines())
        .containsExactly("plumbline: 37 % done", "plumbline: 75 % done");
  }

  @Test
  void aTerminalGetsABarThatIsWipedAtTheEnd() {
    assertThat(shownOver(40, true)).contains("100%", "====").doesNotContain("\n").endsWith(" \r");
  }
}
