package io.plumbline.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** Runs a command that ends by itself. */
final class Command {
  private Command() {}

  static String succeeds(Object... args) {
    return said(0, args);
  }

  static String refuses(Object... args) {
    return said(2, args);
  }

  private static String said(int status, Object... args) {
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text);
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int ended = Main.commandLine().setOut(both).setErr(both).execute(words);
    assertThat(ended).as(text.toString()).isEqualTo(status);
    return text.toString();
  }
}
