package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.COUNT;
import static io.plumbline.navigation.States.MOUNT_YAW;
import static io.plumbline.navigation.States.POSITION;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Improves the filter's past poses with what it measured later. It notes the filter's steps while a
 * marked pose waits. Once the oldest has waited for twice the lag, one backward pass releases all
 * that have waited for the lag. So each pose gains from one to two lags of later measurements.
 */
public final class Smoother implements Persistent {
  /** When it holds this many numbers (16 MB), the older half of the poses goes early. */
  static final int MOST_NUMBERS = 2_000_000;

  /** The states that place a scan. No other is smoothed. */
  private static final int[] POSE =
      IntStream.concat(
              IntStream.range(0, States.GYRO_BIAS),
              IntStream.of(
                  States.MOUNT_PITCH,
                  MOUNT_YAW,
                  States.FIX_CLOCK,
                  States.LIDAR_YAW,
                  States.SCAN_CLOCK))
          .toArray();

  /**
   * A marked pose, smoothed.
   *
   * @param note what was given with the mark
   * @param horizontalSdM the root mean variance of east and north
   * @param headingRad2 the variance of the direction of the vehicle's nose
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Pose(NavState state, double[] note, double horizontalSdM, double headingRad2) {}

  private final List<Mark> marks = new ArrayList<>();
  private int numbers;

  /** Keeps the filter's present pose, whose covariance must be up to date. */
  public void mark(Filter filter, double[] note) {
    Mark mark = new Mark();
    Fields.restore(mark.state, Fields.save(filter.state()));
    mark.note = note;
    Arrays.setAll(mark.rows, k -> filter.covariance(POSE[k / COUNT], k % COUNT));
    marks.add(mark);
    numbers += mark.numbers();
  }

  /** The poses that are due at a time on the filter's clock, oldest first. A lag of 0 takes all. */
  public List<Pose> release(Filter filter, double lagS) {
    double now = filter.state().time;
    boolean full = numbers > MOST_NUMBERS;
    if (marks.isEmpty() || (!full && lagS > 0 && now - marks.get(0).state.time < 2 * lagS)) {
      return List.of();
    }
    int due = full ? (marks.size() + 1) / 2 : 0;
    while (due < marks.size() && (lagS == 0 || now - marks.get(due).state.time >= lagS)) {
      due++;
    }
    List<Pose> poses = new ArrayList<>();
    Adjoint adjoint = new Adjoint();
    for (int m = marks.size() - 1; m >= 0; m--) {
      Mark mark = marks.get(m);
      for (int k = mark.later.used - 1; k >= 0; ) {
        int length = (int) mark.later.values[k];
        adjoint.undo(Arrays.copyOfRange(mark.later.values, k - length, k));
        k -= length + 1;
      }
      if (m < due) {
        numbers -= mark.numbers();
        poses.add(mark.smooth(adjoint));
      }
    }
    marks.subList(0, due).clear();
    Collections.reverse(poses);
    return poses;
  }

  /** Takes one of {@link Adjoint}'s steps. */
  void note(double[] step) {
    if (!marks.isEmpty()) {
      marks.get(marks.size() - 1).later.add(step);
      numbers += step.length + 1;
    }
  }

  @Override
  public void persist(Fields fields) {
    int count = fields.integer("marks", marks.size());
    while (marks.size() < count) {
      marks.add(new Mark());
    }
    for (int m = 0; m < count; m++) {
      fields.part("mark-" + m, marks.get(m));
    }
    numbers = fields.integer("numbers", numbers);
  }

  /** Steps in order, each followed by its length so that they can be read backward. */
  private static final class Steps {
    double[] values = {};
    int used;

    void add(double[] step) {
      if (used + step.length >= values.length) {
        values = Arrays.copyOf(values, (used + step.length) * 3 / 2 + 1);
      }
      System.arraycopy(step, 0, values, used, step.length);
      used += step.length;
      values[used++] = step.length;
    }
  }

  /** A forward pose, its rows of P, and the filter's steps from there to the next mark. */
  private static final class Mark implements Persistent {
    final NavState state = new NavState();
    final Steps later = new Steps();
    double[] rows = new double[POSE.length * COUNT];
    double[] note = {};

    int numbers() {
      return rows.length + note.length + later.used;
    }

    Pose smooth(Adjoint adjoint) {
      double[][] p = new double[COUNT][];
      double[] error = new double[COUNT];
      for (int k = 0; k < POSE.length; k++) {
        p[POSE[k]] = Arrays.copyOfRange(rows, k * COUNT, (k + 1) * COUNT);
        error[POSE[k]] = adjoint.correction(p[POSE[k]]);
      }
      state.correct(error);
      double horizontalM2 =
          variance(new StateRow().with(POSITION, 1), p, adjoint)
              + variance(new StateRow().with(POSITION + 1, 1), p, adjoint);
      StateRow nose = new StateRow().with(ATTITUDE + 2, 1).with(MOUNT_YAW, -1);
      return new Pose(state, note, Math.sqrt(horizontalM2 / 2), variance(nose, p, adjoint));
    }

    private static double variance(StateRow h, double[][] p, Adjoint adjoint) {
      double[] hp = h.times(p);
      return Math.max(0, h.dot(hp) - adjoint.varianceRemoved(hp));
    }

    @Override
    public void persist(Fields fields) {
      fields.part("state", state);
      rows = fields.numbers("rows", rows);
      note = fields.numbers("note", note);
      later.values = fields.numbers("steps", Arrays.copyOf(later.values, later.used));
      later.used = later.values.length;
    }
  }
}
