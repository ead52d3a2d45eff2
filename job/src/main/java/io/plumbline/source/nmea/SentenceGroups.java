package io.plumbline.source.nmea;

import io.plumbline.source.log.TextLog;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Gathers sentences into epochs, by their time of day. */
final class SentenceGroups implements TextLog.Parser {
  /** Some devices begin an epoch before they have finished the last. */
  private static final int OPEN_AT_ONCE = 3;

  /** Takes what the sentences give. */
  interface Output {
    void epoch(SentenceGroup epoch);

    void sound(Sentence sentence);

    void reject(long line, String reason, String text);
  }

  private boolean needsChecksums;
  private final Output out;
  private final Deque<SentenceGroup> open = new ArrayDeque<>();
  private @Nullable SentenceGroup current;

  SentenceGroups(boolean needsChecksums, Output out) {
    this.needsChecksums = needsChecksums;
    this.out = out;
  }

  @Override
  public void line(String text, long number) {
    for (Sentence sentence : Sentence.in(text)) {
      boolean wanted =
          SentenceGroup.timeField(sentence.type()) > 0 || sentence.type().equals("VTG");
      try {
        if (sentence.checksum() < 0 ? needsChecksums : !sentence.checksumHolds()) {
          throw new IllegalArgumentException(
              sentence.checksum() < 0
                  ? "it is cut off before its checksum"
                  : "its checksum is wrong");
        }
        out.sound(sentence);
        if (wanted) {
          add(sentence, number);
        }
      } catch (IllegalArgumentException e) {
        if (wanted) {
          out.reject(number, String.valueOf(e.getMessage()), text);
        }
      }
    }
  }

  @Override
  public void unfinishedLine(String text, long number) {
    needsChecksums = true;
    line(text, number);
  }

  private void add(Sentence sentence, long number) {
    int field = SentenceGroup.timeField(sentence.type());
    if (field > 0) {
      double timeOfDayS = sentence.timeOfDayS(field);
      current = Double.isNaN(timeOfDayS) ? null : at(timeOfDayS);
    }
    if (current != null) {
      current.add(sentence, number);
    }
  }

  private SentenceGroup at(double timeOfDayS) {
    for (SentenceGroup epoch : open) {
      if (epoch.timeOfDayS == timeOfDayS) {
        return epoch;
      }
    }
    if (open.size() == OPEN_AT_ONCE) {
      out.epoch(open.remove());
    }
    open.add(new SentenceGroup(timeOfDayS));
    return open.getLast();
  }

  @Override
  public void end() {
    open.forEach(out::epoch);
    open.clear();
  }
}
