package io.plumbline.source.archive;

import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Replay;
import io.plumbline.source.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An archive of one whole drive, whose packets say themselves which streams are still to come.
 *
 * @param name the drive's in the tables
 */
record DriveArchive(ArchiveFile file, String vehicle, String drive, String name)
    implements Recording {
  @Override
  public String source() {
    return file.source();
  }

  @Override
  public long bytes() {
    return file.bytes();
  }

  @Override
  public String edition() {
    return file.toString();
  }

  @Override
  public Reader open() {
    return new Playback();
  }

  private final class Playback implements Reader {
    private final ArchiveReader archive = file.open();
    private final RowOrigins origins = new RowOrigins(file.source());

    /** Damage waits for a sound packet, since a drive takes the settings of its first. */
    private final List<Reject> held = new ArrayList<>();

    private @Nullable Packet last;
    private boolean ended;

    @Override
    public @Nullable Packet next() {
      if (ended) {
        return null;
      }
      for (Packet packet = archive.next(); packet != null; packet = archive.next()) {
        if (packet.getDrive().isEmpty()) {
          held.addAll(packet.getRejects());
        } else if (!packet.getVehicle().equals(vehicle) || !packet.getDrive().equals(drive)) {
          reject("the packet is of another drive than the archive's header names");
        } else if (last != null) {
          reject("the packet comes after the one that ends the drive");
        } else if (packet.getReplay() != null && packet.getReplay().getOpenStreams().isEmpty()) {
          last = packet;
        } else {
          return sent(packet);
        }
      }
      ended = true;
      if (last == null) {
        last = archive.unusable("unreadable", "the archive ends before its drive does");
        last.setReplay(new Replay(List.of(), Map.of()));
      }
      return sent(last);
    }

    private void reject(String reason) {
      held.addAll(archive.unusable("unreadable", reason).getRejects());
    }

    private Packet sent(Packet packet) {
      packet.setVehicle(vehicle);
      packet.setDrive(name);
      packet.setSequence(0);
      held.addAll(packet.getRejects());
      packet.setRejects(List.copyOf(held));
      held.clear();
      origins.assign(packet);
      return packet;
    }

    @Override
    public long bytesRead() {
      return archive.bytesRead();
    }

    @Override
    public void close() {
      archive.close();
    }
  }
}
