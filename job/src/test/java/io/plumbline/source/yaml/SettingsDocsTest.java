package io.plumbline.source.yaml;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.settings.Catalogue;
import io.plumbline.settings.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.WordUtils;
import org.junit.jupiter.api.Test;

/** Keeps the written defaults equal to the code's. With -Dregenerate it writes them. */
class SettingsDocsTest {
  private static final Path ROOT = Path.of("..");
  private static final String REGENERATE = "mvn -q test -Dtest=SettingsDocsTest -Dregenerate";
  private static final String TABLE_HEAD = "| Key | Default | Meaning |\n|---|---|---|\n";

  @Test
  void theManualListsEverySetting() throws IOException {
    Path page = ROOT.resolve("docs/settings.md");
    String text = Files.readString(page);
    StringBuilder wanted = new StringBuilder(text.substring(0, text.indexOf(TABLE_HEAD)));
    wanted.append(TABLE_HEAD);
    for (Setting<?> setting : sections().values().stream().flatMap(List::stream).toList()) {
      wanted.append(
          "| `%s` | `%s` | %s |\n".formatted(setting.key(), yaml(setting), setting.description()));
    }

    assertHolds(page, wanted.toString());
  }

  @Test
  void theDefaultsFileHoldsEveryDefault() throws IOException {
    StringBuilder wanted =
        new StringBuilder(
            "# The built-in defaults. Copy what you change to a --config file or a vehicle.yaml.\n");
    sections()
        .forEach(
            (section, settings) -> {
              boolean nested = settings.get(0).key().contains(".");
              String indent = nested ? "  " : "";
              wanted.append(nested ? "\n" + section + ":\n" : "\n");
              for (Setting<?> setting : settings) {
                String comment =
                    WordUtils.wrap(setting.description(), 92, "\n" + indent + "# ", false);
                String name = setting.key().substring(setting.key().indexOf('.') + 1);
                wanted.append(indent + "# " + comment + "\n");
                wanted.append(indent + name + ": " + yaml(setting) + "\n");
              }
            });
    Path file = ROOT.resolve("conf/defaults.yaml");

    assertHolds(file, wanted.toString());
    assertThat(SettingsFile.read(file))
        .isEqualTo(Catalogue.ALL.stream().collect(toMap(Setting::key, Setting::defaultText)));
  }

  private static Map<String, List<Setting<?>>> sections() {
    return Catalogue.ALL.stream()
        .collect(groupingBy(s -> s.key().split("\\.", 2)[0], LinkedHashMap::new, toList()));
  }

  private static String yaml(Setting<?> setting) {
    return setting.defaultText().isEmpty() ? "\"\"" : setting.defaultText();
  }

  private static void assertHolds(Path file, String wanted) throws IOException {
    if (System.getProperty("regenerate") != null) {
      Files.writeString(file, wanted);
    }
    assertThat(Files.readString(file))
        .as("%s is stale; run %s", file, REGENERATE)
        .isEqualTo(wanted);
  }
}
