package io.plumbline.source.rinex;

import io.plumbline.packet.StreamKind;
import io.plumbline.source.log.Log;
import io.plumbline.source.log.LogSurvey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An observation file, with the navigation files that lie beside it. */
public record RinexLog(String source, List<String> navigation) implements Log {
  /** The version, and the letter of the file's type. */
  private static final Pattern FIRST_LINE =
      Pattern.compile(" *(\\d)(?:\\.\\d*)? +([A-Z]).{30,45}RINEX VERSION / TYPE");

  private static final Map<Character, String> UNSUPPORTED =
      Map.of('R', "GLONASS", 'S', "SBAS", 'I', "NavIC");

  /** Whether a file that starts so holds observations that can be read. */
  public static boolean isObservations(String head) {
    return is(head, "O");
  }

  public static boolean isNavigation(String head) {
    return is(head, "N");
  }

  private static boolean is(String head, String type) {
    Matcher first = FIRST_LINE.matcher(head);
    return first.lookingAt() && first.group(1).matches("[23]") && first.group(2).equals(type);
  }

  /** What to do about a RINEX file that is no recording. */
  public static Optional<String> explain(String head) {
    if (head.startsWith("CRINEX VERS", 60)) {
      return Optional.of("this is compact RINEX; unpack it with CRX2RNX");
    }
    Matcher first = FIRST_LINE.matcher(head);
    if (!first.lookingAt()) {
      return Optional.empty();
    }
    return Optional.of(
        first.group(1).matches("[23]")
            ? "this RINEX file holds no observations; give the observation file, with the navigation files beside it"
            : "this is RINEX %s, and only versions 2 and 3 are read".formatted(first.group(1)));
  }

  /** Reads the headers alone. */
  public static LogSurvey survey(Path observations, List<Path> navigation) {
    List<String> notes = new ArrayList<>();
    List<String> unused = new ArrayList<>();
    try (RinexFile file = new RinexFile(observations)) {
      notes.add(
          "RINEX %s observations, with %s"
              .formatted(file.isVersion2() ? 2 : 3, describe(navigation)));
      for (char system : systems(file).toCharArray()) {
        if (UNSUPPORTED.containsKey(system)) {
          unused.add("any %s ranges (an unsupported signal)".formatted(UNSUPPORTED.get(system)));
        }
      }
    } catch (IOException e) {
      notes.add("RINEX observations that cannot be read"); // Reading them will say why.
    }
    if (!navigation.isEmpty() && navigation.stream().noneMatch(RinexLog::hasIonosphere)) {
      notes.add(
          "no navigation file has the ionosphere's coefficients, so its night-time delay is used");
    }
    Log log =
        new RinexLog(observations.toString(), navigation.stream().map(Path::toString).toList());
    return new LogSurvey(log, Set.of(StreamKind.PSEUDORANGES), Map.of(), notes, unused);
  }

  private static String describe(List<Path> navigation) {
    return navigation.isEmpty()
        ? "no navigation file beside them, and so no ephemeris"
        : navigation.stream()
            .map(path -> String.valueOf(path.getFileName()))
            .collect(Collectors.joining(", ", "ephemerides from ", ""));
  }

  /** The letters of the constellations that it may hold. */
  private static String systems(RinexFile file) {
    if (file.isVersion2()) {
      String letter = file.header("RINEX VERSION").get(0).substring(40, 41);
      return letter.equals("M") ? "RS" : letter;
    }
    return file.header("OBS TYPES").stream()
        .map(line -> line.substring(0, 1))
        .collect(Collectors.joining());
  }

  private static boolean hasIonosphere(Path navigation) {
    try (RinexFile file = new RinexFile(navigation)) {
      return !Navigation.ionosphere(file).isEmpty();
    } catch (IOException e) {
      return false; // Reading it will say what is wrong.
    }
  }

  @Override
  public Cursor open(Set<StreamKind> wanted) {
    return new RinexCursor(source, navigation);
  }
}
