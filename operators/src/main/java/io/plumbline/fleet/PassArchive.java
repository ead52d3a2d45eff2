package io.plumbline.fleet;

import io.plumbline.schema.Pass;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * The passes that are in the tables, whichever run or job put them there. It travels with the job
 * graph, and connects when it is first asked.
 */
public interface PassArchive extends Serializable, AutoCloseable {
  /** The days from {@code first} to {@code last} on which a cell has passes. */
  List<Long> days(long cell, long first, long last) throws IOException;

  List<Pass> inCell(long cell, long day) throws IOException;

  List<Pass> ofDrive(String vehicle, String drive) throws IOException;

  /** A copy of a drive's pass, with its names and text as they will be read back. */
  Pass asStored(String vehicle, String drive, Pass pass);

  @Override
  void close();
}
