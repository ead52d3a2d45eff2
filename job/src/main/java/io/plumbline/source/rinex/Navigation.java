package io.plumbline.source.rinex;

import static io.plumbline.source.rinex.RinexFile.headerLine;

import io.plumbline.sample.Satellite;
import io.plumbline.source.rinex.RinexFile.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.files.rinex.navigation.RinexNavigation;
import org.orekit.files.rinex.navigation.RinexNavigationParser;
import org.orekit.propagation.analytical.gnss.data.AbstractNavigationMessage;

/** What a recording's navigation files hold: ephemerides, and the ionosphere's coefficients. */
final class Navigation {
  /** Some weeks of every constellation. */
  private static final int MAX_RECORDS = 100_000;

  private static final int HEALTH_LINE = 6;
  private static final int FIELD_WIDTH = 19;

  /** The last bit of QZSS's health is about its L6 signal. */
  private static final int QZSS_OTHER_SIGNALS = 1;

  private final Map<Satellite, List<Ephemeris>> ephemerides = new HashMap<>();
  private final RinexNavigationParser parser = new RinexNavigationParser(Orekit.SCALES);
  private int records;

  /** Klobuchar's. With zeros the model gives its night-time delay. */
  double[] alpha = new double[4];

  double[] beta = new double[4];

  /** The header's lines with the GPS coefficients, or else with those of QZSS; or none. */
  static List<String> ionosphere(RinexFile file) {
    List<String> all = new ArrayList<>(file.header("ION ALPHA"));
    all.addAll(file.header("ION BETA"));
    for (String name : List.of("GPSA", "GPSB", "QZSA", "QZSB")) {
      file.header("IONOSPHERIC CORR").stream()
          .filter(line -> line.startsWith(name))
          .findFirst()
          .ifPresent(all::add);
    }
    return all.size() < 2 ? List.of() : all.subList(0, 2);
  }

  /** Adds a file. {@code damaged} takes each record that cannot be read. */
  void read(Path path, Consumer<Entry> damaged) throws IOException {
    try (RinexFile file = new RinexFile(path)) {
      boolean version2 = file.isVersion2();
      List<String> ionosphere = ionosphere(file);
      try {
        if (!ionosphere.isEmpty()) {
          RinexNavigation header = parse(version2, RinexFile.joined(ionosphere), "");
          alpha = header.getKlobucharAlpha();
          beta = header.getKlobucharBeta();
        }
      } catch (RuntimeException e) {
        damaged.accept(new Entry(1, ionosphere));
      }
      for (Entry record = next(file); record != null; record = next(file)) {
        if (++records > MAX_RECORDS) {
          throw new IOException("the navigation files have more than the limit of 100,000 records");
        }
        try {
          add(record, version2);
        } catch (RuntimeException e) {
          damaged.accept(record);
        }
      }
    }
  }

  private static @Nullable Entry next(RinexFile file) throws IOException {
    return file.next(line -> !line.isBlank() && !line.startsWith("   "));
  }

  private void add(Entry record, boolean version2) throws IOException {
    if (record.text().isBlank()) {
      return;
    }
    Satellite satellite = Satellite.named(record.first().substring(0, 3)).orElseThrow();
    if (Signal.of(satellite.system()).isEmpty()) {
      return;
    }
    List<String> lines = record.lines().stream().filter(line -> !line.isBlank()).toList();
    RinexNavigation one = parse(version2, "", RinexFile.joined(lines));
    AbstractNavigationMessage<?> message =
        Stream.of(
                one.getGPSLegacyNavigationMessages(),
                one.getGalileoNavigationMessages(),
                one.getBeidouLegacyNavigationMessages(),
                one.getQZSSLegacyNavigationMessages())
            .flatMap(bySatellite -> bySatellite.values().stream())
            .<AbstractNavigationMessage<?>>map(messages -> messages.get(0))
            .findFirst()
            .orElseThrow();
    // Orekit leaves out BeiDou's health, which stands where the others' does.
    int at = (version2 ? 3 : 4) + FIELD_WIDTH;
    String field = lines.get(HEALTH_LINE).substring(at, at + FIELD_WIDTH);
    int health = (int) Double.parseDouble(field.replaceAll("[dD]", "e"));
    int ignored = satellite.system() == 'J' ? QZSS_OTHER_SIGNALS : 0;
    Ephemeris ephemeris = new Ephemeris(satellite, message, (health & ~ignored) == 0);
    ephemerides.computeIfAbsent(satellite, key -> new ArrayList<>()).add(ephemeris);
  }

  private RinexNavigation parse(boolean version2, String header, String body) throws IOException {
    String version =
        version2 ? "     2.11           N" : "     3.05           N                   M";
    return parser.parse(
        Orekit.source(
            headerLine(version, "RINEX VERSION / TYPE")
                + headerLine(" ".repeat(40) + "20000101 000000 GPS", "PGM / RUN BY / DATE")
                + header
                + headerLine("", "END OF HEADER")
                + body));
  }

  /** The one whose reference time is nearest, however far that is. */
  Optional<Ephemeris> nearest(Satellite satellite, double stamp) {
    return ephemerides.getOrDefault(satellite, List.of()).stream()
        .min(Comparator.comparingDouble(each -> Math.abs(each.toe - stamp)));
  }
}
