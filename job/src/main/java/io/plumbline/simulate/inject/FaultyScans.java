package io.plumbline.simulate.inject;

import io.plumbline.packet.StreamKind;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.fault.Injector;
import io.plumbline.simulate.files.ScanFiles;
import io.plumbline.source.InputException;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.frame.Frame;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.source.scan.ScanFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Applies the LiDAR's faults to the copy of a lidar/ folder. */
final class FaultyScans {
  private static final int POINT_BYTES = 4 * Float.BYTES;
  private static final long MAX_BYTES = 64 << 20;

  private final Path root;
  private final List<Frame> scans;
  private final NavigableSet<Double> times = new TreeSet<>();

  /** Has no scans unless the drive's poles come from lidar/. */
  FaultyScans(DriveFolder drive) {
    root = drive.path();
    scans =
        drive.frames().get(StreamKind.POLES) instanceof ScanFolder folder
            ? folder.frames().stream().filter(scan -> !Double.isNaN(scan.time())).toList()
            : List.of();
    scans.forEach(scan -> times.add(scan.time()));
  }

  boolean isEmpty() {
    return scans.isEmpty();
  }

  double firstTime() {
    return isEmpty() ? Double.POSITIVE_INFINITY : scans.get(0).time();
  }

  /** Refuses a fault that would touch no scan, or that it cannot apply. */
  void requireApplicable(Fault fault) {
    List<Frame> touched = scans.stream().filter(scan -> fault.covers(scan.time())).toList();
    if (touched.isEmpty()) {
      throw new InputException(
          root
              + " has no scan during the lidar "
              + fault.kind().label()
              + "; 'at' counts seconds from the drive's first sample");
    }
    for (Frame scan : scans.stream().filter(scan -> needs(fault, scan)).toList()) {
      if (fault.kind() != Kind.DROPOUT && !FrameFeed.endsWith(scan.file(), ".bin")) {
        throw new InputException(scan.file() + ": only .bin scans can be changed");
      }
    }
  }

  /** Returns the number of scans changed or removed. One that is unreadable stays as it is. */
  long write(List<Fault> faults, Injector injector, Path copy) throws IOException {
    long touched = 0;
    for (Frame scan : scans) {
      if (faults.stream().noneMatch(fault -> needs(fault, scan))) {
        continue;
      }
      Path file = copy.resolve(root.relativize(scan.file()));
      float[] before = read(file);
      float[] points = injector.apply(scan.time(), before);
      if (points == null) {
        touched += Files.isRegularFile(file) && Files.deleteIfExists(file) ? 1 : 0;
      } else if (before.length > 0 && !Arrays.equals(points, before)) {
        ScanFiles.write(points, file);
        touched++;
      }
    }
    return touched;
  }

  /** Whether a fault changes this scan, or repeats it. */
  private boolean needs(Fault fault, Frame scan) {

    Double lastGood = fault.kind() == Kind.STUCK ? times.lower(fault.start()) : null;
    return fault.covers(scan.time()) || (lastGood != null && lastGood == scan.time());
  }

  private static float[] read(Path file) throws IOException {
    if (!Files.isRegularFile(file)
        || Files.size(file) > MAX_BYTES
        || Files.size(file) % POINT_BYTES != 0) {
      return new float[0];
    }
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    float[] points = new float[bytes.remaining() / Float.BYTES];
    bytes.asFloatBuffer().get(points);
    return points;
  }
}
