package io.plumbline.source;

import java.io.Serializable;
import java.util.List;

/**
 * A drive that a run is to read, in any format.
 *
 * @param source its folder, or the first of its archives
 * @param renamed whether the drive's name was made longer, to keep it apart from another input
 * @param unused what it holds that nothing reads
 * @param notes what its log holds and lacks, if it has one
 */
public record RecordedDrive(
    String vehicle,
    String drive,
    String source,
    boolean renamed,
    List<String> unused,
    List<String> notes)
    implements Serializable {}
