package io.plumbline.ksfd;

import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The metrics that a vehicle's sensors allow. Each comes into being with its first residual. */
final class Metrics implements Persistent {

  private final boolean paper;
  private final List<Metric> all = new ArrayList<>();

  Metrics(Settings settings) {
    paper = settings.get(MonitorSettings.KSFD_CUTOFFS) == MonitorSettings.Cutoffs.PAPER;
  }

  List<Metric> all() {
    return all;
  }

  @Nullable Metric find(Relation relation, int axis) {
    for (Metric metric : all) {
      if (metric.relation == relation && metric.axis == axis) {
        return metric;
      }
    }
    return null;
  }

  /** Whether the newest block of a relation is loud on any axis. */
  boolean isLoud(Relation relation) {
    for (Metric metric : all) {
      if (metric.relation == relation && metric.isLoud(0)) {
        return true;
      }
    }
    return false;
  }

  List<Metric> raised() {
    List<Metric> raised = new ArrayList<>();
    for (Metric metric : all) {
      if (metric.isRaised()) {
        raised.add(metric);
      }
    }
    return raised;
  }

  /** See {@link Metric#put}. Null if a figure is NaN. */
  @Nullable Metric put(
      Relation relation, int axis, double residual, double noise, double manoeuvre, double slack) {
    if (!Double.isFinite(residual + noise + manoeuvre + slack)) {
      return null;
    }
    Metric metric = get(relation, axis);
    metric.put(residual, noise, manoeuvre, slack);
    return metric;
  }

  private Metric get(Relation relation, int axis) {
    Metric metric = find(relation, axis);
    if (metric == null) {
      metric = new Metric(relation, axis, paper);
      all.add(metric);
      all.sort(Comparator.comparing((Metric m) -> m.relation).thenComparingInt(m -> m.axis));
    }
    return metric;
  }

  @Override
  public void persist(Fields fields) {
    String present =
        all.stream().map(m -> m.relation.name() + m.axis).collect(Collectors.joining(" "));
    for (String key : fields.text("present", present).split(" ", -1)) {
      if (!key.isEmpty()) {
        int last = key.length() - 1;
        fields.part(key, get(Relation.valueOf(key.substring(0, last)), key.charAt(last) - '0'));
      }
    }
  }
}
