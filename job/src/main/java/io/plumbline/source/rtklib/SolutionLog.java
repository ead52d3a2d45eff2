package io.plumbline.source.rtklib;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.settings.SetupSettings;
import io.plumbline.source.InputException;
import io.plumbline.source.log.FixRow;
import io.plumbline.source.log.LogSurvey;
import io.plumbline.source.log.Text;
import io.plumbline.source.log.TextLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A solution file, in any of the forms that RTKLIB writes.
 *
 * @param fields how many numbers most of its lines have; 0 while that is being found
 */
public record SolutionLog(String source, int fields) implements TextLog {
  /** With no header: a time, degrees with many decimals, and at least ten more numbers. */
  private static final Pattern BARE_LINE =
      Pattern.compile(
          "(\\d{4}/\\d\\d/\\d\\d \\d\\d:\\d\\d:\\d\\d|\\d{4} +\\d{1,6})(\\.\\d+)?( +-?\\d{1,3}\\.\\d{7,}){2}"
              + " +-?[\\d.]+ +[0-7](\\.0+)?( +-?[\\d.]+){9,18} *");

  /** Whether a file that begins with this text is one. */
  public static boolean recognises(String head) {
    return head.lines().anyMatch(line -> Header.formIn(line).isPresent())
        || head.lines().limit(1).anyMatch(line -> BARE_LINE.matcher(line).matches());
  }

  /** Reads the file through. An {@link InputException} says how to write one that can be used. */
  public static LogSurvey survey(Path file) {
    Tally tally = new Tally();
    Lines lines =
        new SolutionLog(file.toString(), 0)
        .new Lines(item -> item.batch().rows().forEach(tally::add));
    TextLog.read(file, lines);
    Header header = lines.header;
    if (header.tokyoDatum) {
      throw new InputException(file + ": its positions are in the Tokyo datum; write it in WGS84");
    }
    if (2 * tally.stepsBack > tally.fixes && tally.fixes > 2) {
      throw new InputException(
          file + ": its times run backward; write it as a forward or a combined solution");
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "RTKLIB solution: %s, timed in %s"
            .formatted(Text.count(tally.fixes, "epoch"), header.scale));
    if (!header.hasTitles) {
      notes.add(
          "it has no header, so it is taken to be in GPS time, with heights above the ellipsoid");
    }
    if (header.form == Header.Form.BASELINE && header.base == null) {
      notes.add("it holds baselines, and its header has no ref pos to start them from");
    }
    int usual =
        lines.widths.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    return new LogSurvey(
        new SolutionLog(file.toString(), usual),
        tally.fixes == 0 ? Set.of() : Set.of(StreamKind.GNSS),
        header.aboveSea ? Map.of(SetupSettings.HEIGHT_DATUM.key(), "sea-level") : Map.of(),
        notes,
        List.of());
  }

  @Override
  public Parser parser(Consumer<Item> out) {
    return new Lines(out);
  }

  private static final class Tally {
    long fixes;
    long stepsBack;
    double lastTime = Double.NaN;

    void add(Row row) {
      fixes++;
      stepsBack += row.time() < lastTime ? 1 : 0;
      lastTime = row.time();
    }
  }

  private final class Lines implements Parser {
    final Header header = new Header();
    final Map<Integer, Long> widths = new TreeMap<>(Comparator.reverseOrder());
    private final Consumer<Item> out;

    Lines(Consumer<Item> out) {
      this.out = out;
    }

    @Override
    public void line(String text, long number) {
      if (text.startsWith("%")) {
        header.add(text);
      } else if (!text.isBlank()) {
        try {
          out.accept(Item.of(fix(text).row(source, number)));
        } catch (IllegalArgumentException e) {
          String reason = String.valueOf(e.getMessage());
          out.accept(Item.rejected(StreamKind.GNSS, source, number, reason, text));
        }
      }
    }

    @Override
    public void unfinishedLine(String text, long number) {
      // Only whole lines can show whether it is cut off.
      if (!widths.isEmpty()) {
        line(text, number);
      }
    }

    private FixRow fix(String text) {
      double[] numbers = Solution.numbers(text);
      widths.merge(numbers.length, 1L, Long::sum);
      if (fields > 0 && numbers.length != fields) {
        throw new IllegalArgumentException(
            "it has %d numbers, and the other lines have %d".formatted(numbers.length, fields));
      }
      return Solution.fix(text, numbers, header);
    }
  }
}
