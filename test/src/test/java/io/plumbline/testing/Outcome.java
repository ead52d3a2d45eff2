package io.plumbline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a command did. */
public record Outcome(int status, String out, String err) {
  /** Runs the command line in this JVM. */
  public static Outcome of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  /** Standard output, with each run of spaces and line breaks as one space. */
  public static String succeed(Object... args) {
    Outcome outcome = of(args);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome.out().replaceAll("\\s+", " ");
  }

  /** Standard error of a command whose input or usage is unusable. */
  public static String refuse(Object... args) {
    Outcome outcome = of(args);
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    return outcome.err();
  }
}
