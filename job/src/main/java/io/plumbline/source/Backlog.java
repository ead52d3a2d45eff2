package io.plumbline.source;

import java.util.List;

/**
 * All that a run is to read.
 *
 * @param drives those in the recordings, in order of vehicle and drive
 * @param archives the archive files among the recordings, whose damage may belong to no drive
 */
public record Backlog(
    List<? extends Recording> recordings, List<RecordedDrive> drives, List<String> archives) {

  public long bytes() {
    return recordings.stream().mapToLong(Recording::bytes).sum();
  }
}
