package io.plumbline.packet;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.lidar.PoleDetector;
import io.plumbline.lidar.PoleDetector.Detection;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.settings.Layers;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.Settings;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Reduces a scan to its poles and a thin cloud. It needs no state, so it comes before the shuffle.
 */
public final class ScanReduction {
  private ScanReduction() {}

  /** The packet with rows of poles in place of its cloud, if it has one. */
  public static Packet apply(Packet packet, Layers layers) {
    Cloud cloud = packet.getCloud();
    if (cloud == null) {
      return packet;
    }
    List<Row> rows = List.of();
    List<Reject> rejects = new ArrayList<>(packet.getRejects());
    try {
      rows =
          PoleRows.of(
              reduce(cloud, layers.around(packet.getVehicle(), packet.getSettings())),
              packet.getSource());
    } catch (RuntimeException e) { // One scan must not stop a fleet's job.
      System.getLogger(ScanReduction.class.getName()).log(Level.ERROR, "A scan failed", e);
      String reason =
          "the reduction of this scan failed (%s), which is a bug in Plumbline".formatted(e);
      rejects.add(new Reject(packet.getSource(), 0L, "unreadable", reason, ""));
    }
    Packet reduced = Packet.newBuilder(packet).clearCloud().setRejects(rejects).build();
    Packets.fill(reduced, StreamKind.POLES, rows);
    return reduced;
  }

  /** The scan with its thin cloud alone, and no search for poles. */
  public static PoleScan thin(Cloud cloud, Settings settings) {
    return reduce(cloud, settings, false);
  }

  public static PoleScan reduce(Cloud cloud, Settings settings) {
    return reduce(cloud, settings, true);
  }

  private static PoleScan reduce(Cloud cloud, Settings settings, boolean withPoles) {
    Rotation vehicleFromScanner = LidarSettings.vehicleFromScanner(settings);
    Vec3 leverArmM = settings.get(LidarSettings.LEVER_ARM);
    Points points = new Points(cloud, vehicleFromScanner);
    SweepTiming timing = SweepTiming.of(cloud.getTime(), points, vehicleFromScanner, settings);
    List<Pole> poles =
        (withPoles ? PoleDetector.detect(points.xyz, points.count) : List.<Detection>of())
            .stream()
                .sorted(
                    Comparator.comparingDouble(
                        (Detection pole) -> pole.positionM().horizontalNorm()))
                .limit(PoleRows.MAX_ROWS)
                .map(
                    pole ->
                        new Pole(
                            pole.positionM().plus(leverArmM),
                            pole.sdM(),
                            timing.afterS().applyAsDouble(pole.positionM())))
                .toList();
    return new PoleScan(
        timing.time(),
        poles,
        points.count + points.invalid,
        points.invalid,
        Thinning.of(points, timing));
  }
}
