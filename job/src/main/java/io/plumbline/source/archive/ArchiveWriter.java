package io.plumbline.source.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.source.InputException;
import io.plumbline.source.RecordedDrive;
import io.plumbline.source.Recording;
import io.plumbline.source.Span;
import io.plumbline.source.store.Locations;
import io.plumbline.source.wire.Wire;
import java.io.IOException;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/** Writes each drive as FOLDER/VEHICLE/DRIVE.avro, on any of Flink's file systems. */
public record ArchiveWriter(java.nio.file.Path folder) {
  private static final int ZSTANDARD_LEVEL = 3;
  private static final int MAX_FILE_NAME = 100;

  /** Replaces the drive's archive, if it has one, once the new one is whole. Returns its size. */
  public long write(Recording recording, RecordedDrive drive, Span span) {
    java.nio.file.Path vehicle = folder.resolve(fileName(drive.vehicle()));
    String name = fileName(drive.drive()) + ".avro";
    Path target = Locations.forFlink(vehicle.resolve(name));
    Path draft = Locations.forFlink(vehicle.resolve("." + name + ".part"));
    try {
      FileSystem files = target.getFileSystem();
      try (OutputStream out = files.create(draft, FileSystem.WriteMode.OVERWRITE)) {
        copy(recording, new Label(drive.vehicle(), drive.drive(), span), out);
      }
      // A local rename replaces its target in one step. A store's refuses, and may throw.
      if (files.isDistributedFS()) {
        files.delete(target, false);
      }
      if (!files.rename(draft, target)) {
        throw new IOException("it cannot be replaced");
      }
      return files.getFileStatus(target).getLen();
    } catch (IOException e) {
      throw InputException.of(vehicle.resolve(name), e);
    }
  }

  private static void copy(Recording recording, Label label, OutputStream out) throws IOException {
    try (Recording.Reader reader = recording.open();
        DataFileWriter<Packet> writer =
            new DataFileWriter<>(new SpecificDatumWriter<>(Wire.latestSchema()))) {
      writer.setCodec(CodecFactory.zstandardCodec(ZSTANDARD_LEVEL, /* useChecksum= */ true));
      label.header().forEach(writer::setMeta);
      writer.create(Wire.latestSchema(), out);
      String home = recording.source() + "/";
      long sequence = 0;
      for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
        packet.setSequence(++sequence);
        packet.setSource(relative(packet.getSource(), home));
        for (Reject reject : packet.getRejects()) {
          reject.setSource(relative(reject.getSource(), home));
        }
        writer.append(packet);
      }
    }
  }

  private static String relative(String source, String home) {
    return (source + "/").startsWith(home)
        ? source.substring(Math.min(home.length(), source.length()))
        : source;
  }

  /** A name that had to be changed ends in a hash of itself, so that two never share a file. */
  private static String fileName(String name) {
    String safe = name.replaceAll("^\\.|[^A-Za-z0-9._-]", "_");
    if (safe.equals(name) && name.length() <= MAX_FILE_NAME) {
      return name;
    }
    return safe.substring(0, Math.min(safe.length(), MAX_FILE_NAME))
        + "~"
        + UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString().substring(24);
  }
}
