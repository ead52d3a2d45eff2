package io.plumbline.map;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.packet.StreamKind;
import io.plumbline.packet.TimedPoints;
import io.plumbline.report.Words;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Results;
import io.plumbline.schema.View;
import io.plumbline.schema.ViewPose;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.Settings;
import io.plumbline.settings.SetupSettings;
import io.plumbline.source.InputException;
import io.plumbline.source.Recording;
import io.plumbline.source.folder.DriveFolder;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Keeps the job's smoothed poses, then reads the scans again and lays them into one cloud. */
public final class RegisteredCloud {
  /** As many as a scan may have, so that Plumbline can read what it wrote. */
  private static final int MOST_POINTS = 2_000_000;

  /** Nearer returns come from the vehicle, and farther ones magnify its attitude's error. */
  private static final double NEAREST_M = 2.5;

  private static final double FARTHEST_M = 40;
  private static final double MOST_SPAN_M = 100_000;

  /** The IMU at a scan's time. Its motion is in the vehicle's axes. */
  private record Carrier(
      Geodetic place, Rotation ecefFromVehicle, Vec3 velocityMps, Vec3 rateRadps, double delayS) {}

  private final Path file;
  private final CloudWriter writer;
  private final List<DriveFolder> drives;

  /** By drive, in the order of their names, and then by time. */
  private final TreeMap<String, TreeMap<Double, Carrier>> poses = new TreeMap<>();

  /** Refuses at once a path that cannot be written, and drives without points. */
  public RegisteredCloud(Path file, List<DriveFolder> drives) {
    this.file = file;
    writer = new CloudWriter(file);
    this.drives = drives.stream().filter(d -> d.frames().containsKey(StreamKind.POLES)).toList();
    if (this.drives.isEmpty()) {
      throw new InputException("--cloud needs a drive with point clouds; poles.csv has no points");
    }
  }

  public synchronized void add(Results results) {
    for (View view : results.getViews()) {
      ViewPose pose = view.getPose();
      if (pose != null) {
        List<Double> q = pose.getAttitude();
        poses
            .computeIfAbsent(key(results.getVehicle(), results.getDrive()), k -> new TreeMap<>())
            .put(
                view.getTime(),
                new Carrier(
                    new Geodetic(view.getLat(), view.getLon(), pose.getHeight()),
                    new Rotation(q.get(0), q.get(1), q.get(2), q.get(3)),
                    vector(pose.getVelocity()),
                    vector(pose.getRate()),
                    pose.getDelay()));
      }
    }
  }

  /** Writes the file, and a line about it. */
  public synchronized void write(PrintWriter out) {
    poses.keySet().retainAll(drives.stream().map(d -> key(d.vehicle(), d.drive())).toList());
    Geodetic origin = origin();
    Voxels voxels = new Voxels(MOST_POINTS);
    long scans = 0;
    for (DriveFolder drive : drives) {
      scans += lay(drive, origin, voxels);
    }
    writer.write(origin, voxels);
    out.printf(
        Locale.ROOT,
        "Wrote %s from %s to %s, one for each cube of %.1f m.%n",
        Words.count(voxels.size(), "point"),
        Words.count(scans, "scan"),
        Words.printable(file.toString()),
        voxels.edgeM());
    out.flush();
  }

  /** The first pose of the first drive. */
  private Geodetic origin() {
    if (poses.isEmpty()) {
      throw new InputException(
          "no point cloud was taken from a trusted track, so there is no cloud");
    }
    Geodetic origin = poses.firstEntry().getValue().firstEntry().getValue().place();
    if (poses.values().stream()
        .flatMap(track -> track.values().stream())
        .anyMatch(pose -> origin.enuTo(pose.place()).norm() > MOST_SPAN_M)) {
      throw new InputException(
          file + ": a cloud reaches at most 100 km from its first scan; build one for each region");
    }
    return origin;
  }

  /** Returns how many scans had a pose. The job has already reported those that are unreadable. */
  private long lay(DriveFolder drive, Geodetic origin, Voxels voxels) {
    Map<Double, Carrier> waiting =
        new HashMap<>(poses.getOrDefault(key(drive.vehicle(), drive.drive()), new TreeMap<>()));
    long all = waiting.size();
    Settings settings = drive.inForce();
    try (Recording.Reader reader = drive.open()) {
      for (Packet packet = reader.next();
          packet != null && !waiting.isEmpty();
          packet = reader.next()) {
        Cloud cloud = packet.getCloud();
        if (cloud != null && packet.getStream().equals(StreamKind.POLES.label())) {
          TimedPoints scan = new TimedPoints(cloud, settings);
          Carrier pose = waiting.remove(settings.get(SetupSettings.LIDAR_CLOCK).toUtc(scan.time()));
          if (pose != null) {
            lay(scan, settings.get(LidarSettings.LEVER_ARM), pose, origin, voxels);
          }
        }
      }
    }
    return all - waiting.size();
  }

  private static void lay(
      TimedPoints scan, Vec3 leverArmM, Carrier pose, Geodetic origin, Voxels voxels) {
    Vec3 imuM = origin.enuTo(pose.place());
    Rotation enuFromVehicle = origin.ecefFromEnu().inverse().times(pose.ecefFromVehicle());
    for (int n = 0; n < scan.count(); n++) {
      Vec3 seenM = scan.pointM(n);
      double t = scan.afterS(n) + pose.delayS();
      if (seenM.norm() > NEAREST_M && seenM.norm() < FARTHEST_M && Double.isFinite(t)) {
        // p = r + R (v t + Exp(w t) (l + x)), where x has been turned by the boresight
        Vec3 turnedM = Rotation.about(pose.rateRadps().times(t)).apply(leverArmM.plus(seenM));
        voxels.add(imuM.plus(enuFromVehicle.apply(turnedM.plus(pose.velocityMps().times(t)))));
      }
    }
  }

  private static String key(String vehicle, String drive) {
    return vehicle + '\0' + drive;
  }

  private static Vec3 vector(List<Double> values) {
    return new Vec3(values.get(0), values.get(1), values.get(2));
  }
}
