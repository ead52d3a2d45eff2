// What the tables' terms are called on the pages. A term that is not listed is shown as it is.

import { capital } from "./format.js";

/** @type {[Status, string, string][]} The most urgent first: status, label and meaning. */
export const STATUSES = [
  ["open", "Still failing", "A fault had not cleared at its latest data."],
  ["vehicle", "Check vehicle", "Its fault is put down to the vehicle itself."],
  ["incidents", "Had incidents", "It is not known whether the vehicle or the place was at fault."],
  ["unjudged", "Cannot tell", "It is silent, or too little could be judged to call it healthy."],
  ["degraded", "Degraded", "Its position was degraded, though there was no incident."],
  ["place", "Place at fault", "All its incidents are put down to a place or to the map."],
  ["clear", "No fault found", "Its position was judged, and there was no incident."],
];

/** @type {("trusted" | "degraded" | "unverified" | "initialising")[]} */
export const STATES = ["trusted", "degraded", "unverified", "initialising"];

const SENSORS = new Map([
  ["gnss", "GNSS"],
  ["imu", "IMU"],
  ["lidar", "LiDAR"],
  ["speed", "Wheel speed"],
  ["mag", "Magnetometer"],
  ["attitude", "Attitude unit"],
  ["unknown", "Unknown sensor"],
]);

const PLACES = new Map([
  ["lasting", "Lasting bad place"],
  ["new", "New bad place"],
  ["stale-map", "Stale map"],
]);

const DETECTORS = new Map([
  ["gmm", "how far all scanners' lines are from the planes, in chi-squared"],
  ["gmm-gaussian", "the same, if the noise is taken to be Gaussian with no mean"],
  ["gmm-sequential", "the logarithm of the odds that this scanner is faulty"],
  ["protection level", "how far off the position can be"],
  ["innovation", "each reading against its prediction"],
  ["innovation-windowed", "scatter over ten fixes"],
  ["innovation-cumulative", "slow drift"],
  ["innovation-total", "chi-squared summed over all fixes so far"],
  ["ndt", "how far a scan's match is from its prediction"],
  ["landmark", "metres from where mapped poles put it"],
  ["raim", "how far it is from what the others make of it, in sigmas"],
  ["raim-ambiguous", "the odds of a rival explanation: one of these is faulty"],
  ["silence", "seconds with no data"],
  ["stuck", "a reading that stopped changing"],
  ["invalid-points", "share of a scan that is unusable"],
]);

/** @param {string} sensor */
export function sensorName(sensor) {
  return SENSORS.get(sensor) ?? capital(sensor);
}

/** @param {Incident} incident */
export function incidentName({ sensor, subject, kind }) {
  return [sensorName(sensor), subject, kind].filter(Boolean).join(" ");
}

/** @param {Place} place */
export function placeName({ verdict }) {
  return PLACES.get(verdict) ?? capital(verdict);
}

/** @param {Plot} plot */
export function detectorMeaning({ detector, sensor, subject }) {
  if (detector === "landmark" && sensor === "lidar") {
    return subject ? "metres from its place in the map" : "radians by which the scanner has turned";
  }
  if (detector === "raim" && sensor === "gnss") return "unit variance of all ranges and odometry";
  if (detector === "raim" && sensor === "unknown") return "metres between the ranges and the track";
  if (detector === "ndt" && sensor === "gnss") return "each fix against the path of the scans";
  if (detector === "ndt" && subject === "mounting") return "radians by which it has turned";
  if (detector === "ksfd") return subject ? "" : "how far the sensors disagree about the motion";
  if (detector === "innovation" && sensor === "imu") return "witnesses that object together";
  return DETECTORS.get(detector) ?? "";
}

/**
 * @param {string} verdict
 * @returns {{label: string, meaning: string}}
 */
export function blame(verdict) {
  switch (verdict) {
    case "vehicle":
      return { label: "Vehicle at fault", meaning: "The place does not explain it." };
    case "place":
      return { label: "Place at fault", meaning: "Other vehicles failed here too." };
    case "map":
      return { label: "Map at fault", meaning: "Other vehicles also disagree with the map here." };
    default:
      return { label: "Undecided", meaning: "It may be the vehicle or the place." };
  }
}
