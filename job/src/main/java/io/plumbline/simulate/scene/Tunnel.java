package io.plumbline.simulate.scene;

import io.plumbline.geo.Vec3;
import io.plumbline.simulate.scene.Shape.Panel;

/** Two smooth walls and a roof that follow the road without a step, between two portals. */
public final class Tunnel {
  private static final double HALF_WIDTH_M = 6;
  private static final double HEIGHT_M = 5.5;
  private static final double PANEL_M = 10;

  private Tunnel() {}

  public static void add(Scene scene, Road road, double fromM, double toM) {
    int panels = (int) Math.ceil((toM - fromM) / PANEL_M);
    double lengthM = (toM - fromM) / panels;
    for (int i = 0; i < panels; i++) {
      double atM = fromM + i * lengthM;
      for (int side = -1; side <= 1; side += 2) {
        double leftM = side * HALF_WIDTH_M;
        scene.add(wall(road.at(atM, leftM), road.at(atM + lengthM, leftM), -1, HEIGHT_M + 1));
      }
      Vec3 startM = road.at(atM, 0);
      Vec3 endM = road.at(atM + lengthM, 0);
      Vec3 alongM = endM.minus(startM);
      // Roof panels overlap a little, which closes the wedges that a bend leaves.
      scene.add(
          new Panel(
              startM.toward(endM, 0.5).plus(new Vec3(0, 0, HEIGHT_M)),
              alongM.times(0.51),
              Vec3.UNIT_Z.cross(alongM).times((HALF_WIDTH_M + 0.1) / lengthM)));
    }
    addPortal(scene, road, fromM);
    addPortal(scene, road, toM);
  }

  private static void addPortal(Scene scene, Road road, double atM) {
    scene.add(wall(road.at(atM, -HALF_WIDTH_M), road.at(atM, HALF_WIDTH_M), HEIGHT_M - 0.3, 10));
    for (int side = -1; side <= 1; side += 2) {
      scene.add(wall(road.at(atM, side * HALF_WIDTH_M), road.at(atM, side * 30), -1, 10));
    }
  }

  private static Panel wall(Vec3 startM, Vec3 endM, double bottomM, double topM) {
    return new Panel(
        startM.toward(endM, 0.5).plus(new Vec3(0, 0, (bottomM + topM) / 2)),
        endM.minus(startM).times(0.5001),
        new Vec3(0, 0, (topM - bottomM) / 2));
  }
}
