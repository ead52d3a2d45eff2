package io.plumbline.simulate;

import io.plumbline.geo.Geodetic;
import io.plumbline.simulate.number.Precision;
import io.plumbline.source.InputException;
import io.plumbline.words.Decimal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that is wrong in a simulated city.
 *
 * @param centre null for the antenna, which has no place
 * @param radiusM for the pole, how far it has moved
 * @param subject the pole's id or the antenna's vehicle, and otherwise empty
 */
public record TruePlace(
    String kind, @Nullable Geodetic centre, double radiusM, double start, String subject) {
  public static final String CANYON = "canyon";
  public static final String JAMMER = "jammer";
  public static final String MOVED_POLE = "moved-pole";
  public static final String BAD_ANTENNA = "bad-antenna";

  private static final String FILE = "true-places.csv";
  private static final String HEADER = "kind,lat,lon,radius,start,subject";

  /**
   * Writes them beside a fleet's drive folders.
   *
   * @throws InputException if some other file is in the way
   */
  public static void write(List<TruePlace> places, Path fleetFolder) {
    Path file = fleetFolder.resolve(FILE);
    StringBuilder text = new StringBuilder(HEADER + "\n");
    places.forEach(place -> place.appendTo(text));
    try {
      if (Files.exists(file) && !isOurs(file)) {
        throw new InputException(file + " exists and was not simulated; choose another --out");
      }
      Files.writeString(file, text);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private static boolean isOurs(Path file) throws IOException {
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      return lines.findFirst().orElse(HEADER).equals(HEADER);
    }
  }

  private void appendTo(StringBuilder text) {
    text.append(kind).append(',');
    if (centre == null) {
      text.append(",,");
    } else {
      Precision.append(text, centre.latDeg(), Precision.DEGREES);
      Precision.append(text.append(','), centre.lonDeg(), Precision.DEGREES);
      text.append(',').append(Decimal.plain(radiusM));
    }
    text.append(',').append(Decimal.plain(start)).append(',').append(subject).append('\n');
  }
}
