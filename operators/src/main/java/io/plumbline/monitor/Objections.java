package io.plumbline.monitor;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * For how long each witness has objected to the inertial estimate. Every innovation compares one
 * witness with the IMU, so one that objects is itself at fault, and two that object together point
 * at the IMU.
 */
final class Objections implements Persistent {
  private static final double JOINT_S = 0.6;

  /** Wheels do not slide sideways for this long, so the constraint needs no second witness. */
  private static final double ALONE_S = 3;

  /** One witness. A moment's agreement does not wipe out its objection. */
  static final class Witness implements Persistent {
    boolean objects;
    private double seconds;

    private void age(double dt) {
      seconds = objects ? Math.min(seconds + dt, ALONE_S + 1) : Math.max(0, seconds - 2 * dt);
    }

    private int count() {
      return seconds > JOINT_S ? 1 : 0;
    }

    @Override
    public void persist(Fields fields) {
      objects = fields.flag("objects", objects);
      seconds = fields.number("seconds", seconds);
    }
  }

  final Witness drift = new Witness();
  final Witness velocity = new Witness();
  final Witness wheel = new Witness();
  final Witness constraint = new Witness();

  void age(double dt) {
    drift.age(dt);
    velocity.age(dt);
    wheel.age(dt);
    constraint.age(dt);
  }

  /** How many independent witnesses object; a receiver's positions and velocities are one. */
  int count() {
    return Math.max(drift.count(), velocity.count())
        + wheel.count()
        + constraint.count()
        + (constraint.seconds > ALONE_S ? 1 : 0);
  }

  /** Whether the track or the constraint objects, as they would to a wrong heading. */
  boolean doubtHeading() {
    return drift.count() + constraint.count() > 0;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("drift", drift);
    fields.part("velocity", velocity);
    fields.part("wheel", wheel);
    fields.part("constraint", constraint);
  }
}
