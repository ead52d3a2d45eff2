package io.plumbline.navigation;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The drift hypotheses that ride along with the filter: many recent onsets and a few old ones. */
public final class DriftProbes implements Persistent {
  private static final int PER_KIND = 6;
  private static final double MAX_AGE_S = 90;

  /** Oldest first. */
  private final List<DriftProbe> probes = new ArrayList<>();

  /** Two columns for each probe; null from when one is started until they are next needed. */
  private double @Nullable [][] drags;

  /** What the updates of one fusion add to the drags. */
  private @Nullable OuterProducts pulls;

  private boolean wheelUsed;

  public List<DriftProbe> all() {
    return Collections.unmodifiableList(probes);
  }

  /** Starts a probe, and makes room by dropping the one that its neighbours best stand in for. */
  public void start(DriftProbe.Kind kind, double time) {
    drags = null;
    probes.removeIf(probe -> time - probe.onset() > MAX_AGE_S);
    probes.add(new DriftProbe(kind, time));
    List<DriftProbe> alike = probes.stream().filter(probe -> probe.kind() == kind).toList();
    if (alike.size() <= PER_KIND) {
      return;
    }
    DriftProbe spare = alike.get(1);
    double leastLoss = Double.POSITIVE_INFINITY;
    for (int i = 1; i < alike.size() - 1; i++) {
      DriftProbe probe = alike.get(i);
      double hole = alike.get(i + 1).onset() - alike.get(i - 1).onset();
      // A probe that is on to something is worth keeping.
      double loss = hole / (time - probe.onset() + 2) * (1 + probe.chiSquared(1, 0.05) / 10);
      if (loss < leastLoss) {
        leastLoss = loss;
        spare = probe;
      }
    }
    probes.remove(spare);
  }

  /** Whether measurements of wheel speed have been fused since the last call. */
  public boolean takeWheelUse() {
    boolean used = wheelUsed;
    wheelUsed = false;
    return used;
  }

  public void clear() {
    probes.clear();
  }

  void update(Measurement m, double time, double[] u, double sd, double normalised) {
    wheelUsed |= m.stream == Measurement.Stream.WHEEL;
    if (probes.isEmpty()) {
      return;
    }
    if (pulls == null) {
      pulls = new OuterProducts(drags(), 1);
    }
    // drag += u g', for all probes at once
    double[] signatures = pulls.leftTimes(m.jacobian);
    double perSd = 1 / sd;
    for (DriftProbe probe : probes) {
      probe.update(m, time, signatures, perSd, normalised);
    }
    pulls.add(u, signatures);
  }

  /** Ends a run of updates. */
  void flush() {
    if (pulls != null) {
      pulls.flush();
      pulls = null;
    }
  }

  void propagate(Transition transition) {
    if (!probes.isEmpty()) {
      transition.applyToRows(drags());
    }
  }

  void forget(int state) {
    if (!probes.isEmpty()) {
      Arrays.fill(drags()[state], 0);
    }
  }

  private double[][] drags() {
    double[][] matrix = drags;
    if (matrix == null) {
      matrix = new double[States.COUNT][];
      Arrays.setAll(matrix, i -> new double[2 * probes.size()]);
      for (int k = 0; k < probes.size(); k++) {
        probes.get(k).moveTo(matrix, 2 * k);
      }
      drags = matrix;
    }
    return matrix;
  }

  @Override
  public void persist(Fields fields) {
    wheelUsed = fields.flag("wheel-used", wheelUsed);
    int count = fields.integer("count", probes.size());
    while (probes.size() < count) {
      probes.add(new DriftProbe(DriftProbe.Kind.POSITION, 0));
    }
    for (int i = 0; i < count; i++) {
      fields.part(Integer.toString(i), probes.get(i));
    }
  }
}
