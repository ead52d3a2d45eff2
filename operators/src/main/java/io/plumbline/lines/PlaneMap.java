package io.plumbline.lines;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.packet.PlanarRows;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.PlaneSet;
import io.plumbline.sample.PlaneSet.Plane;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The planes that a drive has been sent. Past the limit, the oldest make room. */
public final class PlaneMap implements Persistent {
  /** No line is matched to a plane that is further away. */
  static final double REACH_M = 100;

  private static final double CELL_M = 20;

  private PlaneSet all = new PlaneSet(0, List.of());

  // Not state: the planes around one cell of one frame, kept for speed.
  private @Nullable Geodetic origin;
  private Vec3 cellM = Vec3.ABSENT;
  private List<Wall> near = List.of();

  public void add(PlaneSet more) {
    Set<Plane> planes = new LinkedHashSet<>(all.planes());
    more.planes().forEach(planes::remove);
    planes.addAll(more.planes());
    all =
        new PlaneSet(
            0, planes.stream().skip(Math.max(0, planes.size() - PlanarRows.MAX_PLANES)).toList());
    origin = null;
  }

  public PlaneSet planes() {
    return all;
  }

  public boolean isEmpty() {
    return all.planes().isEmpty();
  }

  /** Those within reach of a place, and a few more, in the east, north and up of {@code anchor}. */
  List<Wall> near(Geodetic anchor, Vec3 placeM) {
    Vec3 cell =
        new Vec3(
                Math.rint(placeM.x() / CELL_M),
                Math.rint(placeM.y() / CELL_M),
                Math.rint(placeM.z() / CELL_M))
            .times(CELL_M);
    if (!anchor.equals(origin) || !cell.equals(cellM)) {
      origin = anchor;
      cellM = cell;
      near = new ArrayList<>();
      Vec3 anchorEcefM = anchor.toEcef();
      Rotation enuFromEcef = anchor.ecefFromEnu().inverse();
      for (int i = 0; i < all.planes().size(); i++) {
        Plane plane = all.planes().get(i);
        Vec3 cornerM = enuFromEcef.apply(plane.corner().toEcef().minus(anchorEcefM));
        if (cornerM.minus(cell).norm()
            < REACH_M + CELL_M + plane.aEnuM().norm() + plane.bEnuM().norm()) {
          Rotation turn = enuFromEcef.times(plane.corner().ecefFromEnu());
          double sdM = plane.sdM() > 0 ? plane.sdM() : 0;
          near.add(new Wall(i, cornerM, turn.apply(plane.aEnuM()), turn.apply(plane.bEnuM()), sdM));
        }
      }
    }
    return near;
  }

  @Override
  public void persist(Fields fields) {
    // In the order of their coming, which the rows of a sample would not keep.
    int width = StreamKind.PLANES.columns().size();
    double[] flat =
        fields.numbers(
            "planes", PlanarRows.values(all).stream().flatMapToDouble(Arrays::stream).toArray());
    if (isEmpty()) {
      all =
          new PlaneSet(
              0,
              IntStream.range(0, flat.length / width)
                  .mapToObj(
                      i -> PlanarRows.plane(Arrays.copyOfRange(flat, i * width, (i + 1) * width)))
                  .toList());
    }
  }
}
