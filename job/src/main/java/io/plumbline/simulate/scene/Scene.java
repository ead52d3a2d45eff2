package io.plumbline.simulate.scene;

import io.plumbline.geo.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** Ground, and the solids that stand or move on it. It knows nothing of streets or sensors. */
public final class Scene {
  private static final double CELL_M = 40;

  private record Cell(int east, int north) {}

  private final Terrain terrain;
  private final Map<Cell, List<Shape>> standing = new HashMap<>();
  private final List<DoubleFunction<Shape>> moving = new ArrayList<>();
  private double largestRadiusM;

  public Scene(Terrain terrain) {
    this.terrain = terrain;
  }

  public Terrain terrain() {
    return terrain;
  }

  public void add(Shape shape) {
    Cell cell = new Cell(cell(shape.footM().x()), cell(shape.footM().y()));
    standing.computeIfAbsent(cell, unused -> new ArrayList<>()).add(shape);
    largestRadiusM = Math.max(largestRadiusM, shape.radiusM());
  }

  /** Adds a solid whose place depends on the seconds since the drive's start. */
  void addMoving(DoubleFunction<Shape> shape) {
    moving.add(shape);
  }

  /** The solids that may reach within a horizontal distance of a point, at one time. */
  public List<Shape> near(Vec3 pointM, double rangeM, double timeS) {
    List<Shape> shapes = new ArrayList<>();
    double reachM = rangeM + largestRadiusM;
    for (int east = cell(pointM.x() - reachM); east <= cell(pointM.x() + reachM); east++) {
      for (int north = cell(pointM.y() - reachM); north <= cell(pointM.y() + reachM); north++) {
        shapes.addAll(standing.getOrDefault(new Cell(east, north), List.of()));
      }
    }
    moving.forEach(shape -> shapes.add(shape.apply(timeS)));
    shapes.removeIf(s -> s.footM().minus(pointM).horizontalNorm() > rangeM + s.radiusM());
    return shapes;
  }

  private static int cell(double metres) {
    return (int) Math.floor(metres / CELL_M);
  }
}
