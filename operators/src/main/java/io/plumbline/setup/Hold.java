package io.plumbline.setup;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Decides for how long samples wait for an inquiry. A real fault must not wait for ever. */
final class Hold implements Persistent {
  /** Time for the inquiry's filters to show what has just happened. */
  private static final double LOOK_S = 4;

  /** Time for a stream on the furthest clock to show the same motion. */
  private static final double SEARCH_S = 50;

  /** While another set-up looks likely. */
  private static final double LONGEST_S = 150;

  private double since = Double.NaN;
  private double alarmTime = Double.NaN;
  private double lookUntil = Double.NaN;
  private boolean spent;

  boolean isOn() {
    return !Double.isNaN(since);
  }

  /** The monitor has raised an alarm that a wrong clock might explain. */
  void alarm(double time) {
    if (!isOn() && !spent && !(time - alarmTime < SEARCH_S)) {
      since = time;
      alarmTime = time;
    }
  }

  /** Returns true if the hold has run out just now, with the doubt still there. */
  boolean runsOut(double time, Inquiry inquiry) {
    // The first motion is the first test, and nothing may be trusted or blamed before its result.
    lookUntil = inquiry.pullsAway() ? time + LOOK_S : lookUntil;
    boolean alarmed = since == alarmTime && inquiry.questionsClocks();
    boolean wanted =
        inquiry.doubts()
            || (time < lookUntil && inquiry.questionsClocks())
            || (isOn() && inquiry.hasLead())
            || (alarmed && (time - since < LOOK_S || inquiry.isPuzzled()));
    // A parked vehicle whose facing is unknown has nothing to gain by waiting.
    if (!wanted || spent || (inquiry.lacksFacing() && !inquiry.hasMoved())) {
      since = Double.NaN;
      return false;
    }
    since = isOn() ? since : time;
    return time - since > (inquiry.hasLead() ? LONGEST_S : SEARCH_S);
  }

  /** There will be no more waiting. */
  void giveUp() {
    since = Double.NaN;
    spent = true;
  }

  @Override
  public void persist(Fields fields) {
    since = fields.number("since", since);
    alarmTime = fields.number("alarm-time", alarmTime);
    lookUntil = fields.number("look-until", lookUntil);
    spent = fields.flag("spent", spent);
  }
}
