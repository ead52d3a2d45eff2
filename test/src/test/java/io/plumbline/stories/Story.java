package io.plumbline.stories;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Landmark;
import io.plumbline.landmark.LandmarkIndex;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Injector;
import io.plumbline.simulate.motion.Truth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A simulated drive, and things that can happen to it. Times are seconds from its start. */
record Story(SimulatedDrive drive, List<Sample> samples, Settings settings, List<Landmark> map) {
  static final double START = SimulatedDrive.START_TIME;

  /** A car with wheel speed and 5 Hz RTK fixes that state their accuracy and velocity. */
  static final Story CAR =
      of(Scenario.HEALTHY, 300, "5 Hz", "rtk-fixed", "claims", "with velocity", "Wheel");

  /** When the car drives at over 6 m/s for 20 s, well after its alignment. */
  static final int DRIVING = CAR.firstTime(80, 20, 6, 100);

  /** The first vehicle of a fleet whose description has all of these words. */
  static Story of(Scenario scenario, int seconds, String... traits) {
    SimulatedDrive drive =
        IntStream.range(1, 500)
            .mapToObj(number -> scenario.drive(1, number, seconds))
            .filter(d -> Arrays.stream(traits).allMatch(d.describe().toString()::contains))
            .findFirst()
            .orElseThrow();
    List<Sample> samples = new ArrayList<>();
    drive.forEach(samples::add);
    return new Story(drive, samples, drive.settings(), drive.map());
  }

  /** The first second from {@code from} on after which the speed stays in a range for a while. */
  int firstTime(int from, int seconds, double lowMps, double highMps) {
    DoubleFunction<Truth> truth = drive.truth();
    int run = 0;
    for (int t = from; t < drive.seconds(); t++) {
      double speed = truth.apply(START + t).velocityEnuMps().norm();
      run = speed >= lowMps && speed <= highMps ? run + 1 : 0;
      if (run > seconds) {
        return t - seconds;
      }
    }
    throw new AssertionError("The simulated drive never does that");
  }

  Story with(Sensor target, Fault.Kind kind, double at, double seconds, double size) {
    return edit(new Injector(List.of(Fault.of(target, kind, START + at, seconds, size)), 1)::apply);
  }

  Story set(String key, String value) {

    return new Story(drive, samples, settings.with(key, value), map);
  }

  Story from(double time) {
    return edit(sample -> sample.time() < START + time ? null : sample);
  }

  Story without(Class<? extends Sample> stream) {
    return edit(sample -> stream.isInstance(sample) ? null : sample);
  }

  Story fixes(double from, double to, UnaryOperator<Fix> change) {
    return edit(
        s ->
            s instanceof Fix fix && s.time() >= START + from && s.time() < START + to
                ? change.apply(fix)
                : s);
  }

  Story stating(double sdM) {
    return fixes(
        0,
        1e9,
        f ->
            new Fix(
                f.time(),
                f.position(),
                Vec3.all(sdM),
                f.velocityEnuMps(),
                f.satellites(),
                f.type()));
  }

  Story imu(UnaryOperator<ImuSample> change) {
    return edit(sample -> sample instanceof ImuSample imu ? change.apply(imu) : sample);
  }

  /** Null drops a sample. */
  Story edit(UnaryOperator<Sample> change) {
    List<Sample> edited =
        samples.stream()
            .map(change)
            .filter(Objects::nonNull)
            .sorted(Comparator.comparingDouble(Sample::time))
            .toList();
    return new Story(drive, edited, settings, map);
  }

  Story mapped(List<Landmark> landmarks) {
    return new Story(drive, samples, settings, landmarks);
  }

  Told run() {
    return runRestoringEvery(0);
  }

  Told runRestoringEvery(int count) {
    return Told.of(
        drive, samples, settings, map.isEmpty() ? LandmarkMap.NONE : LandmarkIndex.of(map), count);
  }
}
