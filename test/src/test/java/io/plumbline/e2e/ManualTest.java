package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import io.plumbline.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Holds README.md and docs/ to the files, headings and options that exist. */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Path README = ROOT.resolve("README.md");

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      for (String link : found("]\\((?!https?:)([^)\\s]+)\\)", prose(page))) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
          broken.add(page + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    assertThat(text(README))
        .contains(pages().stream().skip(1).map(page -> "(docs/" + page.getFileName()).toList());
  }

  @Test
  void everyCommandShownExistsWithItsOptions() throws IOException {
    CommandLine main = Main.commandLine();
    List<String> unknown = new ArrayList<>();
    for (Path page : pages()) {
      String text = text(page).replace("\\\n", " ");
      for (String script : found("(?<![\\w/])(test/[a-z-]+)(?![\\w/.-])", text)) {
        if (!Files.isExecutable(ROOT.resolve(script))) {
          unknown.add(page + ": " + script);
        }
      }
      for (String line :
          found("(?:bin/plumbline|plumbline(?:-flink)?\\.jar) +([a-z][^`#\\n]*)", text)) {
        CommandLine command = main;
        for (String word : line.split("[^\\w-]+", 0)) {
          command = command.getSubcommands().getOrDefault(word, command);
          if (command.equals(main) || (word.startsWith("--") && !hasOption(command, word))) {
            unknown.add(page + ": " + word + " in " + line);
          }
        }
      }
    }
    assertThat(unknown).isEmpty();
  }

  @Test
  void everyOptionIsExplained() throws IOException {
    List<String> mentioned =
        pages().stream().flatMap(page -> found("(--[a-z-]+)", text(page)).stream()).toList();

    assertThat(options(Main.commandLine()))
        .allMatch(option -> Stream.of(option.names()).anyMatch(mentioned::contains));
  }

  private static boolean hasOption(CommandLine command, String name) {
    return command.getCommandSpec().optionsMap().containsKey(name)
        || command.getCommandSpec().negatedOptionsMap().containsKey(name);
  }

  private static Stream<OptionSpec> options(CommandLine command) {
    return Stream.concat(
        command.getCommandSpec().options().stream(),
        command.getSubcommands().values().stream().flatMap(ManualTest::options));
  }

  /** The README first. */
  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(README), docs.filter(page -> page.toString().endsWith(".md")))
          .toList();
    }
  }

  /** As GitHub makes them from headings. */
  private static List<String> anchors(Path page) {
    return found("(?m)^#+ (.+)$", prose(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) {
    return text(page).replaceAll("(?s)```.*?```", "");
  }

  private static String text(Path page) {
    return contentOf(page.toFile(), "UTF-8");
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
