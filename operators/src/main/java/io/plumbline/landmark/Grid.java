package io.plumbline.landmark;

import io.plumbline.geo.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Things by their Earth-fixed place, which must not change once they are added. */
final class Grid<T> {
  private record Cell(int x, int y, int z) {}

  private final Map<Cell, List<T>> cells = new HashMap<>();
  private final double cellM;
  private final Function<T, Vec3> placeOf;

  /** Queries are quickest when their radius is about half of {@code cellM}. */
  Grid(double cellM, Function<T, Vec3> placeOf) {
    this.cellM = cellM;
    this.placeOf = placeOf;
  }

  void add(T thing) {
    cells.computeIfAbsent(cell(placeOf.apply(thing)), cell -> new ArrayList<>()).add(thing);
  }

  List<T> near(Vec3 centreM, double radiusM) {
    Cell low = cell(centreM.minus(Vec3.all(radiusM)));
    Cell high = cell(centreM.plus(Vec3.all(radiusM)));
    List<T> found = new ArrayList<>();
    for (int x = low.x; x <= high.x; x++) {
      for (int y = low.y; y <= high.y; y++) {
        for (int z = low.z; z <= high.z; z++) {
          for (T thing : cells.getOrDefault(new Cell(x, y, z), List.of())) {
            if (placeOf.apply(thing).minus(centreM).norm() <= radiusM) {
              found.add(thing);
            }
          }
        }
      }
    }
    return found;
  }

  private Cell cell(Vec3 placeM) {
    return new Cell(index(placeM.x()), index(placeM.y()), index(placeM.z()));
  }

  private int index(double metres) {
    return (int) Math.floor(metres / cellM);
  }
}
