package io.plumbline.source.archive;

import io.plumbline.source.Recording;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Archives that have drives in common, such as the hourly dumps of one Kafka partition.
 *
 * @param drives those to run, by their packets' key
 */
record MixedArchives(List<Step> steps, Map<String, Drive> drives) implements Recording {
  /**
   * One reading of a file, for some of its drives.
   *
   * @param first whether no step before reads this file, so that this one reports its damage
   */
  record Step(ArchiveFile file, Set<String> drives, boolean first) implements Serializable {}

  /**
   * What is known of a drive before it is run.
   *
   * @param name in the tables
   * @param packets how many each stream has
   * @param lastTimes the stamp on which each stream ends
   */
  record Drive(String name, Map<String, Long> packets, Map<String, Double> lastTimes)
      implements Serializable {}

  @Override
  public String source() {
    return steps.get(0).file().source();
  }

  @Override
  public long bytes() {
    return steps.stream().mapToLong(step -> step.file().bytes()).sum();
  }

  @Override
  public String edition() {
    return steps.stream().map(Step::file).toList().toString();
  }

  @Override
  public Reader open() {
    return new MixedReader(this);
  }
}
