package io.plumbline.source.rinex;

import static io.plumbline.source.rinex.RinexFile.headerLine;

import io.plumbline.geo.TimeScale;
import io.plumbline.sample.Satellite;
import io.plumbline.source.rinex.RinexFile.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orekit.files.rinex.observation.ObservationDataSet;
import org.orekit.files.rinex.observation.RinexObservationParser;
import org.orekit.gnss.GnssSignal;
import org.orekit.gnss.MeasurementType;
import org.orekit.gnss.ObservationType;
import org.orekit.gnss.SatelliteSystem;
import org.orekit.gnss.SignalCode;

/** Reads an observation file's epochs. */
final class Observations {
  private static final Pattern START_2 =
      Pattern.compile("(?:(?: [ \\d]\\d){6}\\.\\d{7}  | {28})[0-6][ \\d]{2}\\d");
  private static final String TYPES = "TYPES";
  private static final int FIELD_WIDTH = 16;
  private static final int VALUE_WIDTH = 14;
  private static final double GPS_LESS_BEIDOU_S = 14;

  /** One satellite's values in one epoch, by type. {@code stamp} is in GPS time. */
  record Observation(long line, double stamp, Satellite satellite, Map<String, Double> values) {}

  /** Any name is a type, since receivers add their own, such as X1. */
  private record Type(String name) implements ObservationType {
    @Override
    public String getName() {
      return name;
    }

    @Override
    public MeasurementType getMeasurementType() {
      return MeasurementType.PSEUDO_RANGE;
    }

    @Override
    public @Nullable SignalCode getSignalCode() {
      return null;
    }

    @Override
    public @Nullable GnssSignal getSignal(SatelliteSystem system) {
      return null;
    }
  }

  private final RinexFile file;
  private final boolean version2;
  private final String timeSystem;
  private final RinexObservationParser parser =
      new RinexObservationParser(Type::new, (system, scales) -> scales.getGPS(), Orekit.SCALES);
  private String header;

  Observations(RinexFile file) {
    this.file = file;
    version2 = file.isVersion2();
    String stated =
        file.header("TIME OF FIRST OBS").stream()
            .map(line -> line.substring(48, 51).strip())
            .findFirst()
            .orElse("");
    boolean beidouAlone = file.header("RINEX VERSION").get(0).charAt(40) == 'C';
    timeSystem = stated.isEmpty() && beidouAlone ? "BDT" : stated;
    header = header(file.header(TYPES));
  }

  /**
   * The least header that Orekit accepts, so that no odd line of the real one stops it. It says GPS
   * time with the clock offset applied, which leaves the stamps as they are written.
   */
  private String header(List<String> types) {
    return headerLine(
            "     %s           O                   M".formatted(version2 ? "2.11" : "3.05"),
            "RINEX VERSION / TYPE")
        + headerLine("", "MARKER NAME")
        + headerLine("", "OBSERVER / AGENCY")
        + headerLine("", "REC # / TYPE / VERS")
        + headerLine("", "ANT # / TYPE")
        + headerLine("        0.0000".repeat(3), "APPROX POSITION XYZ")
        + headerLine("        0.0000".repeat(3), "ANTENNA: DELTA H/E/N")
        + RinexFile.joined(types)
        + RinexFile.joined(file.header("SYS / SCALE FACTOR"))
        + headerLine("  1980     1     6     0     0    0.0000000     GPS", "TIME OF FIRST OBS")
        + headerLine("     1", "RCV CLOCK OFFS APPL")
        + headerLine("", "END OF HEADER");
  }

  @Nullable Entry next() throws IOException {
    return file.next(this::startsEpoch);
  }

  private boolean startsEpoch(String line) {
    return version2 ? START_2.matcher(line).lookingAt() : line.startsWith(">");
  }

  /**
   * A record's observations; none for an event.
   *
   * @throws RuntimeException of several kinds, if it is damaged
   */
  List<Observation> parse(Entry record) {
    if (record.text().isBlank()) {
      return List.of();
    }
    if (!startsEpoch(record.first())) {
      throw new IllegalArgumentException("no epoch starts here");
    }
    int flagAt = version2 ? 28 : 31;
    if (record.first().charAt(flagAt) > '1') {
      List<String> types = RinexFile.labelled(record.lines(), TYPES);
      header = types.isEmpty() ? header : header(types);
      return List.of();
    }
    int count = Integer.parseInt(record.first().substring(flagAt + 1, flagAt + 4).strip());
    List<String> lines = new ArrayList<>(record.lines());
    lines.removeIf(
        line -> RinexFile.label(line).equals("COMMENT") || (!version2 && line.isBlank()));
    if (count == 0) {
      return List.of();
    }
    if (version2) {
      nameGps(lines, count);
    }
    List<ObservationDataSet> sets =
        parser.parse(Orekit.source(header + RinexFile.joined(lines))).getObservationDataSets();
    if (sets.size() != count || (file.hasEnded() && endsInAValue(lines.get(lines.size() - 1)))) {
      throw new IllegalArgumentException("it is cut short");
    }
    int linesEach = Math.max(1, (lines.size() - 1) / count);
    long first = record.line() + lines.size() - (long) count * linesEach;
    return IntStream.range(0, count)
        .mapToObj(i -> observation(sets.get(i), first + (long) i * linesEach))
        .toList();
  }

  /** RINEX 2 may leave out the letter of a GPS satellite, in its lists of 12 to a line. */
  private static void nameGps(List<String> lines, int count) {
    for (int i = 0; i < count; i++) {
      StringBuilder line = new StringBuilder(lines.get(i / 12));
      int at = 32 + 3 * (i % 12);
      line.setCharAt(at, line.charAt(at) == ' ' ? 'G' : line.charAt(at));
      lines.set(i / 12, line.toString());
    }
  }

  private boolean endsInAValue(String line) {
    int into = (line.stripTrailing().length() - (version2 ? 0 : 3)) % FIELD_WIDTH;
    return into > 0 && into < VALUE_WIDTH;
  }

  private Observation observation(ObservationDataSet set, long line) {
    Map<String, Double> values = new HashMap<>();
    set.getObservationData().stream()
        .filter(data -> data.getValue() > 0)
        .forEach(data -> values.put(data.getObservationType().getName(), data.getValue()));
    double written = Orekit.stamp(set.getDate());
    double stamp =
        switch (timeSystem) {
          case "BDT" -> written + GPS_LESS_BEIDOU_S;
          case "GLO", "UTC" -> written + TimeScale.GPS.aheadOfUtcS(written);
          default -> written;
        };
    char system = set.getSatellite().getSystem().getKey();
    return new Observation(
        line, stamp, new Satellite(system, set.getSatellite().getTwoDigitsRinexPRN()), values);
  }
}
