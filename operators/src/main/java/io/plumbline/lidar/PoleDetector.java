package io.plumbline.lidar;

import io.plumbline.geo.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the poles and trunks in one scan. The stages are those of Wang et al. (2022): crop, ground,
 * voxels, clusters and boxes. Clustering each level by itself keeps a trunk apart from its crown,
 * and a last look at the rays around each candidate tells what stands free from the edge of a wall.
 */
public final class PoleDetector {
  /** Two stems nearer than this are one. */
  private static final double APART_M = 0.5;

  private static final double POST_SPACING_M = 3.5;
  private static final int MAX_CANDIDATES = 1_000;

  /** Bounds the time spent on a cloud that is far denser than any scanner's. */
  private static final long MAX_POINTS_INSPECTED = 4_000_000;

  /**
   * A pole or trunk.
   *
   * @param positionM a point on its axis, in the scanner's frame, at about breast height
   * @param sdM the standard deviation of that point on each horizontal axis
   */
  public record Detection(Vec3 positionM, double sdM) {}

  private PoleDetector() {}

  /**
   * The poles and trunks, best defined first.
   *
   * @param xyz x, y and z of each point in metres, from the scanner, forward-left-up, in any order
   * @param count the number of points
   */
  public static List<Detection> detect(float[] xyz, int count) {
    Cloud cloud = new Cloud(xyz, count);
    Ground ground = new Ground(cloud);
    List<Stem> stems = Stem.stack(Slices.compactClusters(cloud, ground));

    List<Shaft> shafts = shafts(cloud, ground, stems);
    List<Vec3> posts = shafts.stream().filter(Shaft::isShort).map(Shaft::faceM).toList();
    return distinct(
        shafts.stream()
            .filter(shaft -> shaft.isPole() && !isInARow(shaft, posts))
            .map(Shaft::detection)
            .sorted(Comparator.comparingDouble(Detection::sdM))
            .toList());
  }

  private static List<Shaft> shafts(Cloud cloud, Ground ground, List<Stem> stems) {
    List<Shaft> shafts = new ArrayList<>();
    long inspected = 0;
    for (Stem stem : stems.subList(0, Math.min(stems.size(), MAX_CANDIDATES))) {
      double groundZ = ground.heightM(stem.x(), stem.y());
      Silhouette picture = new Silhouette(cloud, stem.x(), stem.y(), groundZ);
      Shaft shaft = Shaft.in(picture);
      if (shaft != null) {
        // Voxels place a stem only roughly, so judge it from a picture that is centred on it.
        shaft = Shaft.in(new Silhouette(cloud, shaft.faceM().x(), shaft.faceM().y(), groundZ));
      }
      if (shaft != null) {
        shafts.add(shaft);
      }
      inspected += picture.pointsInspected();
      if (inspected > MAX_POINTS_INSPECTED) {
        break;
      }
    }
    return shafts;
  }

  /** The posts of a fence or a line of bollards are alike, and would be taken for one another. */
  private static boolean isInARow(Shaft shaft, List<Vec3> posts) {
    Vec3 placeM = shaft.faceM();
    return shaft.isLow()
        && posts.stream()
            .mapToDouble(post -> post.minus(placeM).horizontalNorm())
            .anyMatch(apartM -> apartM >= APART_M && apartM < POST_SPACING_M);
  }

  private static List<Detection> distinct(List<Detection> found) {
    List<Detection> kept = new ArrayList<>();
    for (Detection next : found) {
      if (kept.stream()
          .allMatch(k -> k.positionM().minus(next.positionM()).horizontalNorm() >= APART_M)) {
        kept.add(next);
      }
    }
    return List.copyOf(kept);
  }
}
