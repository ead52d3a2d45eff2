package io.plumbline.drive;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Measures a live drive's silence in ticks of a wall-clock timer. A tick counts for its planned
 * length however late it comes, so time in which the job itself was stopped or stalled is not
 * silence.
 */
public final class Vigil implements Persistent {
  private static final int TICKS = 4;

  private long timerMs;
  private double tickS;
  private double quietS;
  private boolean heard;
  private boolean silent;

  /** When the timer is due, in Unix milliseconds; 0 if there is none. */
  public long timerMs() {
    return timerMs;
  }

  /** Notes a packet. Returns whether the timer must be set anew. */
  public boolean hear() {
    boolean wasAway = silent || timerMs == 0;
    heard = !wasAway;
    silent = false;
    quietS = 0;
    return wasAway;
  }

  /** Notes that the timer fired. Returns whether the drive has just become silent. */
  public boolean tick(LiveLimits limits) {
    quietS += heard ? 0 : tickS;
    heard = false;
    boolean wasSilent = silent;
    silent = quietS >= limits.silenceS();
    return silent && !wasSilent;
  }

  public double quietS() {
    return quietS;
  }

  /** Plans the next tick of a running drive, and returns when it is due. */
  public long planTick(long nowMs, LiveLimits limits) {
    return plan(nowMs, (silent ? limits.endS() - limits.silenceS() : limits.silenceS()) / TICKS);
  }

  /** Plans the one tick of an ended drive, at which it is forgotten. */
  public long planLastTick(long nowMs) {
    silent = true;
    return plan(nowMs, LiveLimits.REMEMBER_S);
  }

  private long plan(long nowMs, double lengthS) {
    tickS = Math.max(lengthS, 0.01);
    timerMs = nowMs + Math.round(1000 * tickS);
    return timerMs;
  }

  @Override
  public void persist(Fields fields) {
    timerMs = fields.count("timer-ms", timerMs);
    tickS = fields.number("tick", tickS);
    quietS = fields.number("quiet", quietS);
    heard = fields.flag("heard", heard);
    silent = fields.flag("silent", silent);
  }
}
