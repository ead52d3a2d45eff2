# An example of a --config file for a mixed fleet. docs/settings.md gives the order of the layers.

# For every vehicle.
integrity.alert-limit: 25

# Profiles. A vehicle gets one from the section below, or names one itself with "type".
types:
  van:
    imu.axes: forward-right-down
    gnss.lever-arm: [0.4, 0.0, 1.6]
  shuttle:
    gnss.lever-arm: [0.0, 0.0, 2.3]
    lidar:
      lever-arm: [1.2, 0.0, 2.1]
      stamp: end
      sweep: clockwise
    integrity.alert-limit: 3
  drone:
    kind: aerial
    imu.axes: forward-right-down
    gnss.lever-arm: [0.0, 0.0, 0.1]
    # Its radio link delivers rows out of order.
    input.lateness: 5

# By the vehicle's name, in which * stands for any text. An exact name goes before a pattern.
vehicles:
  van-*: {type: van}
  shuttle-*: {type: shuttle}
  drone-*: {type: drone}
  van-17:
    # Its antenna was moved to the rear of the roof.
    gnss.lever-arm: [-1.8, 0.0, 1.6]
