package io.plumbline.simulate.scene;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.scene.Shape.Box;
import io.plumbline.simulate.scene.Shape.Cylinder;
import java.util.ArrayList;
import java.util.List;

/** A slightly crooked grid of streets that a whole fleet shares, with its posts and parked cars. */
public final class Town {
  private static final double PARKING_M = 5;
  private static final double KERB_M = 6.5;

  /** Nothing stands this near to the middle of a junction. */
  private static final double CLEAR_M = 18;

  public record Junction(int column, int row) {}

  /** The street between two neighbouring junctions. */
  public record Block(Vec3 fromM, Vec3 toM) {
    public Vec3 middleM() {
      return fromM.toward(toM, 0.5);
    }
  }

  private final int size;
  private final Vec3[][] junctionsM;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Cylinder> posts = new ArrayList<>();
  private final Scene scene;

  /** It has {@code size} streets each way, and its middle is at {@code origin}. */
  public Town(Dice dice, Geodetic origin, int size) {
    this.size = size;
    scene = new Scene(new Terrain(dice.fork("terrain"), origin));
    junctionsM = new Vec3[size][size];
    double[] columnsM = lines(dice, size);
    double[] rowsM = lines(dice, size);
    double turnRad = dice.between(0, Math.PI / 2);
    Vec3 along = new Vec3(Math.cos(turnRad), Math.sin(turnRad), 0);
    for (int column = 0; column < size; column++) {
      for (int row = 0; row < size; row++) {
        junctionsM[column][row] =
            along
                .times(columnsM[column] + dice.between(-14, 14))
                .plus(leftOf(along).times(rowsM[row] + dice.between(-14, 14)));
        if (column > 0) {
          blocks.add(new Block(junctionsM[column - 1][row], junctionsM[column][row]));
        }
        if (row > 0) {
          blocks.add(new Block(junctionsM[column][row - 1], junctionsM[column][row]));
        }
      }
    }
    blocks.forEach(block -> furnish(dice, block));
  }

  static Vec3 leftOf(Vec3 ahead) {
    return new Vec3(-ahead.y(), ahead.x(), 0);
  }

  int size() {
    return size;
  }

  public Scene scene() {
    return scene;
  }

  public List<Block> blocks() {
    return blocks;
  }

  /** The lamp posts and trunks, which a surveyor would map. */
  public List<Cylinder> posts() {
    return posts;
  }

  public Vec3 at(Junction junction) {
    return junctionsM[junction.column()][junction.row()];
  }

  List<Junction> neighbours(Junction of) {
    return List.of(
            new Junction(of.column() + 1, of.row()),
            new Junction(of.column(), of.row() + 1),
            new Junction(of.column() - 1, of.row()),
            new Junction(of.column(), of.row() - 1))
        .stream()
        .filter(j -> Math.min(j.column(), j.row()) >= 0 && Math.max(j.column(), j.row()) < size)
        .toList();
  }

  private static double[] lines(Dice dice, int size) {
    double[] linesM = new double[size];
    for (int i = 1; i < size; i++) {
      linesM[i] = linesM[i - 1] + dice.between(170, 250);
    }
    double middleM = linesM[size - 1] / 2;
    for (int i = 0; i < size; i++) {
      linesM[i] -= middleM;
    }
    return linesM;
  }

  private void furnish(Dice dice, Block block) {
    Vec3 wayM = block.toM().minus(block.fromM());
    double endM = wayM.norm() - CLEAR_M;
    for (double atM = CLEAR_M; atM < endM; atM += dice.between(4, 22)) {
      Vec3 footM = beside(block, atM, dice.sign() * (KERB_M + dice.between(0.3, 2.2)));
      posts.add(new Cylinder(footM, dice.between(0.07, 0.25), dice.between(4, 9)));
      scene.add(posts.get(posts.size() - 1));
    }
    // What no map has: signs that look like landmarks, and bushes and cars that hide them.
    for (double atM = CLEAR_M + dice.between(0, 40); atM < endM; atM += dice.between(10, 70)) {
      Vec3 footM = beside(block, atM, dice.sign() * (KERB_M + dice.between(0.2, 3)));
      scene.add(Street.clutter(dice, footM));
    }
    for (double atM = CLEAR_M + dice.between(5, 30); atM < endM - 5; atM += dice.between(8, 40)) {
      Vec3 sizeM = dice.chance(0.15) ? new Vec3(6, 2.1, 2.6) : new Vec3(4.4, 1.8, 1.4);
      Vec3 floorM = beside(block, atM, dice.sign() * PARKING_M).plus(new Vec3(0, 0, 0.2));
      scene.add(new Box(floorM, Math.atan2(wayM.y(), wayM.x()), sizeM));
    }
  }

  private Vec3 beside(Block block, double alongM, double leftM) {
    Vec3 wayM = block.toM().minus(block.fromM());
    Vec3 ahead = wayM.times(1 / wayM.norm());
    Vec3 atM = block.fromM().plus(ahead.times(alongM)).plus(leftOf(ahead).times(leftM));
    return new Vec3(atM.x(), atM.y(), scene.terrain().heightM(atM.x(), atM.y()));
  }
}
