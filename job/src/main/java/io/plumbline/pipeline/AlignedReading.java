package io.plumbline.pipeline;

import io.plumbline.align.Aligner;
import io.plumbline.packet.LineReduction;
import io.plumbline.packet.Packets;
import io.plumbline.packet.ScanReduction;
import io.plumbline.packet.Validation;
import io.plumbline.schema.Packet;
import io.plumbline.source.Recording;
import io.plumbline.source.folder.DriveFolder;

/** The job's steps up to the monitor, in this thread, for tools that need more than the tables. */
public final class AlignedReading {
  private AlignedReading() {}

  /** Passes on the drive's samples in order, its clock jumps and all its rejects. */
  public static void read(DriveFolder drive, Aligner.Output out) {
    Aligner aligner = new Aligner(drive.inForce());
    try (Recording.Reader reader = drive.open()) {
      for (Packet read = reader.next(); read != null; read = reader.next()) {
        Packet packet =
            Validation.apply(ScanReduction.apply(LineReduction.apply(read), drive.layers()));
        packet.getRejects().forEach(out::reject);
        aligner.accept(Packets.rows(packet), packet.getReplay(), out);
      }
    }
  }
}
