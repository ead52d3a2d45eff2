// One drive's timeline and track, tied together: the map marks the time under the pointer.

import { incidentAddress } from "../address.js";
import { timeOfDay } from "../format.js";
import { mapCard } from "../map/map.js";
import { timelineCard } from "../plot/timeline.js";
import { incidentName } from "../words.js";
import { icon } from "./badges.js";
import { h } from "../dom.js";

/** @param {string} title of the timeline */
export function evidenceCards(title) {
  const map = mapCard("Track");
  /** @type {TrackPoint[]} */
  let points = [];
  let fitted = "";
  const timeline = timelineCard(title, (time) =>
    map.point(time === null ? null : nearest(points, time)),
  );
  return {
    map: map.element,
    timeline: timeline.element,
    /**
     * @param {Evidence} evidence
     * @param {Drive} drive
     * @param {Incident[]} incidents those to mark
     */
    show(evidence, drive, incidents) {
      points = evidence.track.flat();
      timeline.show(evidence, drive, incidents);
      map.draw(
        evidence.track.map((line) => ({ line, hint: "" })),
        evidence.places,
        [...incidents.flatMap((one) => incidentMark(one, incidents.length === 1)), ...ends(points)],
        incidents.length ? [[icon("incidents"), "incident"]] : [],
      );
      // A growing track moves the map only when it has left it, and never once the user has.
      if (fitted !== location.search || map.hasLost(points.at(-1))) map.fit(points);
      if (points.length) fitted = location.search;
    },
  };
}

/**
 * @param {Incident} incident
 * @param {boolean} labelled
 */
function incidentMark(incident, labelled) {
  const { lat, lon, story } = incident;
  if (lat === null || lon === null) return [];
  const label = labelled ? incidentName(incident) : "";
  return [
    {
      at: { lat, lon },
      icon: icon("incidents"),
      label,
      hint: story,
      href: incidentAddress(incident),
    },
  ];
}

/**
 * The track's first and last point, which show the way it was driven.
 * @param {TrackPoint[]} points
 */
function ends(points) {
  return [points[0], points.at(-1)].flatMap((at, i) => {
    if (!at) return [];
    const label = `${i ? "to" : "from"} ${timeOfDay(at.time)}`;
    return [{ at, icon: h("i", { class: i ? "end" : "end start" }), label, hint: label }];
  });
}

/**
 * @param {TrackPoint[]} points
 * @param {number} time
 */
function nearest(points, time) {
  const off = (/** @type {TrackPoint} */ point) => Math.abs(point.time - time);
  return points.length
    ? points.reduce((best, point) => (off(point) < off(best) ? point : best))
    : null;
}
