package io.plumbline.evaluation;

import static io.plumbline.score.FigureText.exceeded;
import static io.plumbline.score.FigureText.metres;

import io.plumbline.score.BoundScore;
import io.plumbline.score.FixScore;
import io.plumbline.score.Rules;
import io.plumbline.score.Score;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The real recordings and their variants, with no fault added, all in one run. */
final class RealDrives implements AutoCloseable {
  private static final Rules CITY_RULES = Rules.DEFAULTS.withWarmUp(120);

  private final Trial trial;

  private RealDrives(Trial trial) {
    this.trial = trial;
  }

  static RealDrives run(Path data, List<Variant> variants) throws IOException {
    Trial trial = new Trial();
    try {
      for (Variant variant : variants) {
        variant.write(data, trial.drives());
      }
      trial.run("full");
      return new RealDrives(trial);
    } catch (IOException | RuntimeException e) {
      trial.close();
      throw e;
    }
  }

  Path folder(Variant variant) {
    return trial.drives().resolve(variant.drive());
  }

  Path results() {
    return trial.results();
  }

  Score score(Variant variant) {
    Rules rules = Variant.CITY.contains(variant) ? CITY_RULES : Rules.DEFAULTS;
    return trial.score(folder(variant), rules).total();
  }

  Markdown cityTable() {
    Markdown table =
        new Markdown(
            "Real GNSS errors in a city",
            "Every fix from 120 s after the IMU starts. Bad is over 5 m off, and good under 0.5 m.",
            "Drive",
            "Bad fixes flagged",
            "Good fixes flagged",
            "Our RMS",
            "Raw RMS",
            "Our RMS with no fix",
            "Incidents");
    for (Variant variant : Variant.CITY) {
      Score score = score(variant);
      FixScore fixes = score.fixes();
      table.row(
          variant.title(),
          fixes.bad(),
          fixes.good(),
          metres(fixes.errorM().rms()),
          metres(fixes.rawErrorM().rms()),
          metres(fixes.gapErrorM().rms()),
          score.incidents());
    }
    return table;
  }

  Markdown boundsTable() {
    Markdown table =
        new Markdown(
            "Protection levels on real drives",
            "Every epoch; on `tokyo`, from 120 s after the IMU starts.",
            "Drive",
            "Horizontal: given",
            "Exceeded",
            "Median",
            "Vertical: given",
            "Exceeded",
            "Median");
    for (Variant variant : Variant.values()) {
      BoundScore bounds = score(variant).bounds();
      table.row(
          variant.title(),
          bounds.horizontal().given().percent(),
          exceeded(bounds.horizontal()),
          metres(bounds.horizontal().medianM()),
          bounds.vertical().given().percent(),
          exceeded(bounds.vertical()),
          metres(bounds.vertical().medianM()));
    }
    return table;
  }

  Markdown healthyTable() {
    Markdown table =
        new Markdown(
            "Healthy real drives",
            "Every fix while the IMU runs, alignment included.",
            "Drive",
            "Incidents",
            "Fixes not judged",
            "Our RMS",
            "Our worst error",
            "Raw RMS");
    for (Variant variant : Variant.HEALTHY) {
      Score score = score(variant);
      FixScore fixes = score.fixes();
      table.row(
          variant.title(),
          score.incidents(),
          fixes.unjudged(),
          metres(fixes.errorM().rms()),
          metres(fixes.errorM().max()),
          metres(fixes.rawErrorM().rms()));
    }
    return table;
  }

  @Override
  public void close() throws IOException {
    trial.close();
  }
}
