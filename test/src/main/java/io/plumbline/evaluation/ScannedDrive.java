package io.plumbline.evaluation;

import io.plumbline.packet.ScanReduction;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Cloud;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.SimulatedScan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A drive's samples in memory, its scans reduced as the job reduces them, to be run many times. */
public record ScannedDrive(Settings settings, List<Sample> samples) {
  /** Ray-casts a simulated drive. Its poles are not looked for, since these drives have no map. */
  public static ScannedDrive of(SimulatedDrive drive) {
    return of(drive, UnaryOperator.identity());
  }

  /** The same, with something done to each scan first. */
  public static ScannedDrive of(SimulatedDrive drive, UnaryOperator<SimulatedScan> change) {
    SimulatedDrive scanned = drive.withScans();
    Settings settings = scanned.settings();
    List<Sample> samples = new ArrayList<>();
    for (SimulatedScan scan : scanned.scans()) {
      samples.add(ScanReduction.thin(cloud(change.apply(scan)), settings));
    }
    scanned.forEach(samples::add);
    samples.sort(
        Comparator.comparingDouble(Sample::time).thenComparing(s -> !(s instanceof ImuSample)));
    return new ScannedDrive(settings, samples);
  }

  public static Cloud cloud(SimulatedScan scan) {
    float[] points = scan.points();
    ByteBuffer xyz = ByteBuffer.allocate(3 * points.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < points.length; at += 4) {
      xyz.putFloat(points[at]).putFloat(points[at + 1]).putFloat(points[at + 2]);
    }
    return new Cloud(scan.time(), xyz.flip(), ByteBuffer.allocate(0));
  }

  public ScannedDrive edit(UnaryOperator<Sample> change) {
    return new ScannedDrive(settings, samples.stream().map(change).toList());
  }

  /** With {@code more} settings over its own. */
  public Monitored run(Map<String, String> more) {
    return Monitored.of(settings.with(more), samples);
  }
}
