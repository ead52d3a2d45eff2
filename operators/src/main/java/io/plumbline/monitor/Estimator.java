package io.plumbline.monitor;

import io.plumbline.detect.FixJudge;
import io.plumbline.detect.VelocityJudge;
import io.plumbline.detect.WheelJudge;
import io.plumbline.navigation.Acquisition;
import io.plumbline.navigation.Navigator;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** The filter and the judges that feed it: all that must start again if its numbers go bad. */
final class Estimator implements Persistent {
  final Acquisition acquisition = new Acquisition();
  final Navigator navigator;
  final FixJudge fixes;
  final VelocityJudge velocities;
  final WheelJudge wheels;

  Estimator(Settings settings) {
    navigator = new Navigator(settings);
    fixes = new FixJudge(navigator, settings);
    velocities = new VelocityJudge(navigator.filter(), settings);
    wheels = new WheelJudge(navigator.filter(), settings);
  }

  boolean isInertial() {
    return navigator.filter().state().isInertial();
  }

  @Override
  public void persist(Fields fields) {
    fields.part("acquisition", acquisition);
    fields.part("navigator", navigator);
    fields.part("fixes", fixes);
    fields.part("velocities", velocities);
    fields.part("wheels", wheels);
  }
}
