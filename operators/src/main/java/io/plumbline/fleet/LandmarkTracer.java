package io.plumbline.fleet;

import io.plumbline.landmark.Landmark;
import io.plumbline.schema.Pass;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * Files what a vehicle found of each landmark under the cell that the map has it in. Nearly all are
 * at their places, and those of one cell share a row.
 */
final class LandmarkTracer implements Persistent {
  /** Long enough to drive through a cell. */
  private static final double GATHER_S = 20;

  private static final class Seen implements Persistent {
    long cell;
    int segment;
    double time;
    String ids = "";

    @Override
    public void persist(Fields fields) {
      cell = fields.count("cell", cell);
      segment = fields.integer("segment", segment);
      time = fields.number("time", time);
      ids = fields.text("ids", ids);
    }
  }

  private final IntSupplier numbers;
  private final List<Seen> gathering = new ArrayList<>();

  LandmarkTracer(IntSupplier numbers) {
    this.numbers = numbers;
  }

  void add(LandmarkPass found, List<Pass> out) {
    flushBefore(found.time(), out);
    Landmark mark = found.landmark();
    long cell = Cells.at(mark.latDeg(), mark.lonDeg());
    if (found.outcome().equals(Passes.SEEN)) {
      gather(cell, found);
      return;
    }
    Pass pass = Passes.of(cell, found.time(), found.segment(), numbers.getAsInt(), found.outcome());
    pass.setSubject(mark.id());
    pass.setLat(mark.latDeg());
    pass.setLon(mark.lonDeg());
    pass.setSize(Double.isFinite(found.displacedM()) ? found.displacedM() : null);
    out.add(pass);
  }

  void flushBefore(double time, List<Pass> out) {
    while (!gathering.isEmpty() && gathering.get(0).time + GATHER_S < time) {
      Seen seen = gathering.remove(0);
      Pass pass = Passes.of(seen.cell, seen.time, seen.segment, numbers.getAsInt(), Passes.SEEN);
      pass.setSubject(seen.ids);
      out.add(pass);
    }
  }

  private void gather(long cell, LandmarkPass found) {
    for (Seen seen : gathering) {
      if (seen.cell == cell) {
        seen.ids += Passes.ID_SEPARATOR + found.landmark().id();
        return;
      }
    }
    Seen seen = new Seen();
    seen.cell = cell;
    seen.segment = found.segment();
    seen.time = found.time();
    seen.ids = found.landmark().id();
    gathering.add(seen);
  }

  @Override
  public void persist(Fields fields) {
    int count = fields.integer("count", gathering.size());
    for (int i = 0; i < count; i++) {
      if (i == gathering.size()) {
        gathering.add(new Seen());
      }
      fields.part(Integer.toString(i), gathering.get(i));
    }
  }
}
