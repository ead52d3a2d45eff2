package io.plumbline.source.yaml;

import io.plumbline.source.InputException;
import io.plumbline.source.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;

/** A settings file's text, less what copying and editors do to it. Every line keeps its number. */
final class YamlText {
  private YamlText() {}

  static String read(Path file, int maxLength) {
    String text;
    try (TextFile in = TextFile.open(file)) {
      StringBuilder read = new StringBuilder();
      char[] block = new char[4096];
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        if (read.append(block, 0, count).length() > maxLength) {
          throw new InputException(file + ": settings may take " + maxLength + " bytes at most");
        }
      }
      text = read.toString();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    text =
        text.replaceAll("\r\n?", "\n")
            .replaceAll("[\\u00a0\\u202f\\u3000]", " ")
            .replaceAll("[\\u200b\\ufeff\\u001a]", "")
            .replaceAll("(?m)^```.*$|(?<=\\S)\t+$|^[ \t]+$", "")
            .replaceAll(":\t+", ": ");
    // YAML forbids tabs, but their depth is plain as long as no line has spaces instead.
    return text.contains("\n ") ? text : text.replaceAll("(?m)(?:^|\\G)\t", "  ");
  }
}
