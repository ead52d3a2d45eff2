# The built-in defaults. Copy what you change to a --config file or a vehicle.yaml.

# The vehicle's name. If empty, the folder's name.
vehicle: ""

# The drive's name. If empty, the folder's name.
drive: ""

# The vehicle's type: a name under types in the --config file, whose settings it takes.
type: ""

# ground or aerial. A ground vehicle is taken to roll forward or back, and to stand still at
# times.
kind: ground

imu:
  # Where the IMU's x, y and z point. A few degrees of tilt are learned.
  axes: forward-left-up
  # m/s2 or g; or m/s, if each row holds the change of velocity since the row before.
  accel-unit: m/s2
  # rad/s or deg/s; or rad or deg, if each row holds the angle turned since the row before.
  gyro-unit: rad/s
  # The clock that stamps the IMU, magnetometer and attitude: utc, gps, tai, or the seconds by
  # which it is ahead of UTC.
  clock: utc
  # The noise of one accelerometer reading, in m/s2, as a Gaussian mixture; or learned, from the
  # vibration.
  accel-noise: learned
  # The same for one gyro reading, in rad/s.
  gyro-noise: learned

gnss:
  # From the IMU to the antenna, in metres forward, left and up.
  lever-arm: [0.0, 0.0, 0.0]
  # The horizontal standard deviation, in metres, of a fix that states neither its accuracy nor
  # its type.
  accuracy: 2
  # The clock that stamps the fixes and pseudoranges, as for imu.clock.
  clock: utc
  # What the fixes' heights are measured from: ellipsoid, sea-level, or the metres by which that
  # level lies above the WGS 84 ellipsoid. A number is added to each height.
  height-datum: ellipsoid

filter:
  # 15, or 21 to learn the scale factors of the gyros and accelerometers too.
  states: 21
  # plumbline, or a published baseline that excludes no fix and fuses no landmark: ekf, fading,
  # offaf or lidar-adaptive.
  method: plumbline

detect:
  # The chance that one chi-squared test raises an alarm on a healthy sensor.
  false-alarm: 0.000001
  # Seconds of driving for which fixes that disagree with the track are excluded, before the
  # track is reset to them. Standing still counts a third.
  lock-out: 45

landmark:
  # healthy learns the landmark test's threshold from healthy fixes alone; paper is the
  # published statistic and rule.
  threshold: healthy

ksfd:
  # savitzky-golay, a centred polynomial fit, or aise, the published adaptive estimator.
  differentiator: savitzky-golay
  # dynamic learns them from the healthy past and scales them with manoeuvre and range; paper
  # fixes each at twice its metric after 20 s.
  cutoffs: dynamic

raim:
  # plumbline tests pseudoranges and odometry against the track, with learned noise; paper is
  # the published test; gnss-only is its baseline, which uses one epoch's ranges alone.
  method: plumbline

integrity:
  # The chance, at one epoch, that the position error may exceed its protection level.
  risk: 0.00001
  # A position whose horizontal protection level exceeds this many metres is not trusted.
  alert-limit: 50

speed:
  # The clock that stamps the wheel speed, as for imu.clock.
  clock: utc

lidar:
  # The clock that stamps scans, poles and odometry, as for imu.clock.
  clock: utc
  # From the IMU to the scanner, in metres forward, left and up. It does not apply to poles.csv.
  lever-arm: [0.0, 0.0, 0.0]
  # The scanner's roll, pitch and yaw on the vehicle, in degrees. Rz(yaw) Ry(pitch) Rx(roll)
  # turns its points to forward, left and up.
  rotation: [0.0, 0.0, 0.0]
  # The moment of the sweep that a scan's time names: start, middle, end or unknown.
  stamp: unknown
  # How the scanner turns, looking down its z axis: clockwise, counter-clockwise or unknown. A
  # direction needs lidar.stamp too. deskewed says that all points have been moved to the scan's
  # time.
  sweep: unknown
  # Where a sweep begins, in degrees from the scanner's x axis toward its y axis.
  sweep-start: 180
  # How many seconds one sweep takes.
  sweep-time: 0.1
  # The standard deviation on each axis, in metres, of a row of poles.csv that states none.
  pole-accuracy: 0.15
  # How scans are matched to each other: ndt, icp or none. auto is icp for a drive with
  # pseudoranges, and otherwise ndt.
  matching: auto
  # feedback gives the filter each match that passes its tests. The published baselines leave
  # the filter alone and report a track of the scans: exclusion with those tests, and plain
  # without.
  solution: feedback

radar:
  # The clock that stamps the radar, as for imu.clock.
  clock: utc

scanners:
  # From the IMU to the 2D scanner called NAME, in metres forward, left and up. A scanner with
  # no name takes lidar.lever-arm and lidar.rotation.
  NAME.lever-arm: [0.0, 0.0, 0.0]
  # That scanner's roll, pitch and yaw, in degrees, as for lidar.rotation. It sweeps its own x-y
  # plane.
  NAME.rotation: [0.0, 0.0, 0.0]

lines:
  # The file of the planes that 2D scanners' lines are matched to, from the drive's folder.
  map: planes.csv
  # The noise of a line's range, in metres, as a Gaussian mixture: weights, means and standard
  # deviations, as in 0.9 N(-0.01, 0.02) + 0.1 N(0.03, 0.06). The command fit finds it.
  range-noise: N(0, 0.05)
  # The same for its bearing, in radians.
  bearing-noise: N(0, 0.01)

gmm:
  # sequential excludes faulty scanners, and sets thresholds by the mixture. paper fuses every
  # matched line and takes the chi-squared threshold; gaussian also takes the noise to have no
  # mean.
  method: sequential
  # The chance, at one scan, that a test of the lines is in alarm though all scanners are
  # healthy.
  false-alarm: 0.000001

topics:
  # The topic of a log that gives the IMU. If empty, it is found by its type; none leaves it
  # out.
  imu: ""
  # The same for the fixes.
  gnss: ""
  # The same for wheel speed.
  speed: ""
  # The same for the magnetometer.
  mag: ""
  # The same for point clouds.
  lidar: ""
  # The same for 2D scans. It may be a list, with one topic for each scanner.
  scanners: ""

input:
  # check tests the IMU's units and axes and the clocks against the motion, which can delay an
  # early alarm. trust takes them as declared, so a mistake is blamed on a sensor.
  setup: check
  # How many seconds a row may come after a newer one and still be put in its place.
  lateness: 2
  # How many seconds all streams may pause together before a new segment starts.
  max-pause: 60
  # How many rows travel through the job together. It changes speed, never results.
  packet-size: 500

output:
  # worst keeps each second's worst epoch, and its worst check for each detector, sensor and
  # subject. full keeps them all.
  detail: worst
  # How many days the database keeps epochs, checks, rejects and passes (15 at least), of all
  # vehicles alike. Age is that of the data, so a backfill of older drives keeps only their
  # other tables.
  retention: forever
