package io.plumbline.landmark;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Site.Visit;
import io.plumbline.schema.View;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Builds a map from views. Each drive's views must come in order; how the drives are interleaved
 * makes no difference.
 */
public final class MapBuilder {
  private static final int MIN_SIGHTINGS = 4;
  private static final double MIN_BASELINE_M = 3;

  /** Of the scans taken within its usual range, on the passes that saw it. */
  private static final double MIN_SHARE_OF_SCANS = 0.3;

  /** Successive sightings share most of their error: a pass is worth this many at most. */
  private static final int INDEPENDENT_SIGHTINGS = 4;

  /** No pole is a true cylinder, and every pass misjudges its axis alike. */
  private static final double SHAPE_SD_M = 0.03;

  /** Why a thing is left out. */
  public enum Flaw {
    MOVING,
    SELDOM_SEEN,
    ONE_VIEWPOINT,
    MISSED_BY_PASSES
  }

  /** A landmark, and the evidence for it. */
  public record Entry(Landmark landmark, int sightings, int passes) {}

  /** The landmarks in the order of their ids, and how many things were left out. */
  public record Result(List<Entry> entries, Map<Flaw, Integer> leftOut) {}

  private final Map<String, Survey> surveys = new TreeMap<>();

  public void add(String drive, View view) {
    surveys.computeIfAbsent(drive, name -> new Survey()).add(view);
  }

  public Result build() {
    Map<Flaw, Integer> leftOut = new EnumMap<>(Flaw.class);
    Grid<Viewpoint> viewpoints = new Grid<>(Overlay.NEIGHBOURHOOD_M, Viewpoint::placeM);
    Overlay overlay = new Overlay();
    for (Survey survey : surveys.values()) {
      survey.viewpoints().forEach(viewpoints::add);
      List<Encounter> all = survey.encounters();
      List<Encounter> still = all.stream().filter(Encounter::standsStill).toList();
      leftOut.merge(Flaw.MOVING, all.size() - still.size(), Integer::sum);
      overlay.add(still);
    }
    Grid<Site> kept = new Grid<>(2 * Overlay.NEIGHBOURHOOD_M, Site::anchorM);
    List<Site> sites = new ArrayList<>();
    for (Site site : overlay.sites()) {
      Flaw flaw = flaw(site, viewpoints);
      if (flaw == null) {
        sites.add(site);
        kept.add(site);
      } else {
        leftOut.merge(flaw, 1, Integer::sum);
      }
    }
    leftOut.values().removeIf(count -> count == 0);
    return new Result(numbered(sites.stream().map(site -> entry(site, kept)).toList()), leftOut);
  }

  private static @Nullable Flaw flaw(Site site, Grid<Viewpoint> viewpoints) {
    List<Encounter> encounters = site.visits().stream().map(Visit::encounter).toList();
    double rangeM = encounters.stream().mapToDouble(Encounter::meanRangeM).average().orElseThrow();
    int chances = 0;
    int missed = 0;
    for (List<Viewpoint> pass : passes(viewpoints.near(site.anchorM(), Math.min(rangeM, 100)))) {
      if (pass.stream().anyMatch(viewpoint -> site.visitsOn(viewpoint) > 0)) {
        chances += pass.size();
      } else if (pass.size() >= MIN_SIGHTINGS) {
        missed++;
      }
    }
    if (site.sightings() < Math.max(MIN_SIGHTINGS, MIN_SHARE_OF_SCANS * chances)) {
      return Flaw.SELDOM_SEEN;
    }
    if (encounters.stream().allMatch(encounter -> encounter.baselineM() < MIN_BASELINE_M)) {
      return Flaw.ONE_VIEWPOINT;
    }
    return missed >= encounters.size() ? Flaw.MISSED_BY_PASSES : null;
  }

  private static List<List<Viewpoint>> passes(List<Viewpoint> viewpoints) {
    viewpoints.sort(Comparator.comparingDouble(Viewpoint::travelledM));
    List<List<Viewpoint>> passes = new ArrayList<>();
    Map<Survey, List<Viewpoint>> latest = new HashMap<>();
    for (Viewpoint next : viewpoints) {
      List<Viewpoint> pass = latest.get(next.survey());
      if (pass == null || !pass.get(pass.size() - 1).isOnThePassOf(next)) {
        pass = new ArrayList<>();
        passes.add(pass);
        latest.put(next.survey(), pass);
      }
      pass.add(next);
    }
    return passes;
  }

  /** The place is the mean of the aligned visits, moved by the passes' weighted mean shift. */
  private static Entry entry(Site site, Grid<Site> sites) {
    int visits = site.visits().size();
    Vec3 offM = Vec3.ZERO;
    double sightingM2 = SHAPE_SD_M * SHAPE_SD_M;
    for (Visit visit : site.visits()) {
      offM = offM.plus(visit.alignedM().minus(site.anchorM()).times(1.0 / visits));
      Encounter encounter = visit.encounter();
      sightingM2 +=
          Math.pow(encounter.spreadM() / visits, 2)
              / Math.min(encounter.sightings() - 1, INDEPENDENT_SIGHTINGS);
    }
    List<Visit> passes = passesBy(site, sites);
    double weight = passes.stream().mapToDouble(Visit::weight).sum();
    Vec3 shiftM =
        passes.stream()
            .map(p -> p.shiftM().times(p.weight() / weight))
            .reduce(Vec3.ZERO, Vec3::plus);
    // chi2 has 2 (n - 1) degrees of freedom; tracks that disagree beyond their claims widen the sd.
    double chi2 =
        passes.stream()
            .mapToDouble(p -> p.weight() * Math.pow(p.shiftM().minus(shiftM).norm(), 2))
            .sum();
    double trackM2 = Math.max(1, chi2 / (2 * Math.max(1, passes.size() - 1))) / weight;
    Geodetic place = Geodetic.fromEcef(site.anchorM().plus(offM).plus(shiftM));
    Landmark landmark =
        new Landmark(
            "p-" + Geohash.of(place),
            place.latDeg(),
            place.lonDeg(),
            Math.sqrt(trackM2 + sightingM2));
    return new Entry(landmark, site.sightings(), visits);
  }

  /**
   * One visit of each pass that went by. A pass that missed this site but saw its neighbours counts
   * too, or neighbours would be moved by different shifts and lose their pattern.
   */
  private static List<Visit> passesBy(Site site, Grid<Site> sites) {
    List<Site> around = sites.near(site.anchorM(), Overlay.NEIGHBOURHOOD_M);
    around.sort(Comparator.comparingDouble(other -> other.anchorM().minus(site.anchorM()).norm()));
    List<Visit> passes = new ArrayList<>();
    Map<Survey, List<Viewpoint>> counted = new HashMap<>();
    for (Site other : around) {
      for (Visit visit : other.visits()) {
        Viewpoint from = visit.encounter().nearest();
        List<Viewpoint> known = counted.computeIfAbsent(from.survey(), s -> new ArrayList<>());
        if (known.stream().noneMatch(from::isOnThePassOf)) {
          known.add(from);
          passes.add(visit);
        }
      }
    }
    return passes;
  }

  /** Tells apart the landmarks that share a geohash, from south to north. */
  private static List<Entry> numbered(List<Entry> entries) {
    List<Entry> sorted = new ArrayList<>(entries);
    sorted.sort(
        Comparator.comparing((Entry entry) -> entry.landmark.id())
            .thenComparingDouble(entry -> entry.landmark.latDeg()));
    Map<String, Integer> uses = new HashMap<>();
    List<Entry> numbered = new ArrayList<>();
    for (Entry entry : sorted) {
      Landmark at = entry.landmark;
      int use = uses.merge(at.id(), 1, Integer::sum);
      String id = use == 1 ? at.id() : at.id() + "-" + use;
      numbered.add(
          new Entry(
              new Landmark(id, at.latDeg(), at.lonDeg(), at.sdM()), entry.sightings, entry.passes));
    }
    return numbered;
  }
}
