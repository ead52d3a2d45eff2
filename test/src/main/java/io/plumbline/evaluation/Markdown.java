package io.plumbline.evaluation;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A table under a heading and a few words. */
public final class Markdown {
  private final StringBuilder text = new StringBuilder();

  public Markdown(String heading, String about, String... titles) {
    text.append("## ").append(heading).append("\n\n").append(about).append("\n\n");
    row((Object[]) titles);
    text.append("|---".repeat(titles.length)).append("|\n");
  }

  public void row(Object... cells) {
    text.append(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n")));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
