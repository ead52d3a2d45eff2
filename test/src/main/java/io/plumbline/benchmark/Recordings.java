package io.plumbline.benchmark;

import io.plumbline.publish.Schedule;
import io.plumbline.schema.Packet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The real recordings, and fleets that are copies of one drive. */
final class Recordings {
  private static final String SETTINGS = "vehicle.yaml";

  private Recordings() {}

  static Path folder() {
    return Path.of(Objects.requireNonNullElse(System.getenv("PLUMBLINE_DATA"), ""))
        .toAbsolutePath();
  }

  static Path drive(String name) {
    return folder().resolve("drives").resolve(name);
  }

  static String vehicle(int number) {
    return "copy-" + number;
  }

  /** So many folders in {@code fleet}, which link to the drive's files and differ in name alone. */
  static List<Path> copies(Path drive, Path fleet, int count) throws IOException {
    Path own = drive.resolve(SETTINGS);
    String settings =
        Files.exists(own) ? Files.readString(own).replaceAll("(?m)^vehicle:.*\\R", "") : "";
    List<Path> files;
    try (Stream<Path> listing = Files.list(drive)) {
      files = listing.filter(file -> !file.equals(own)).toList();
    }
    List<Path> copies = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Path copy = Files.createDirectories(fleet.resolve(vehicle(i)));
      Files.writeString(copy.resolve(SETTINGS), "vehicle: " + vehicle(i) + "\n" + settings);
      for (Path file : files) {
        Files.createSymbolicLink(copy.resolve(file.getFileName()), file);
      }
      copies.add(copy);
    }
    return copies;
  }

  static List<Schedule.Due> packets(Schedule drive) {
    try (drive) {
      return Stream.generate(drive::next).takeWhile(Objects::nonNull).toList();
    }
  }

  /** So many vehicles, each of which sends these packets. */
  static List<Schedule> copies(List<Schedule.Due> packets, int count) {
    return IntStream.range(0, count)
        .<Schedule>mapToObj(i -> new Copy(packets.iterator(), vehicle(i)))
        .toList();
  }

  private record Copy(Iterator<Schedule.Due> rest, String vehicle) implements Schedule {
    @Override
    public @Nullable Due next() {
      if (!rest.hasNext()) {
        return null;
      }
      Due due = rest.next();
      // Shallow, where Avro's builder would copy every column.
      Packet packet = new Packet();
      for (int field = 0; field < packet.getSchema().getFields().size(); field++) {
        packet.put(field, due.packet().get(field));
      }
      packet.setVehicle(vehicle);
      return new Due(due.second(), packet);
    }
  }
}
