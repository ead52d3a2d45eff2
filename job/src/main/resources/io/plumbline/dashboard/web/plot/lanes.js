// The health timeline: a lane for the position, and one for each sensor.

import { incidentAddress } from "../address.js";
import { h, styled } from "../dom.js";
import { capital, period } from "../format.js";
import { legend } from "../parts/badges.js";
import { incidentName, sensorName } from "../words.js";
import { AXIS_PX, chartOptions, GUTTER_PX, MARGIN_PX } from "./axis.js";

const LANE_PX = 26;

/** The worse is drawn over the better. */
const LEVELS = [
  "watched",
  "passed",
  "trusted",
  "initialising",
  "degraded",
  "unverified",
  "incident",
  "alarm",
];

/** @type {[string, string][]} */
const KEY = [
  ["trusted", "trusted, or passed"],
  ["watched", "witness, no alarm"],
  ["degraded", "degraded"],
  ["unverified", "unverified"],
  ["initialising", "initialising"],
  ["incident", "incident"],
  ["alarm", "alarm"],
  ["none", "not judged"],
];

/**
 * @param {Evidence} evidence
 * @param {import("./axis.js").Axis} axis
 */
export function laneChart(evidence, axis) {
  const lanes = [evidence.position, ...evidence.sensors];
  const { options, time } = chartOptions(axis, lanes.length * LANE_PX + AXIS_PX + 6);
  const element = h("figure", { class: "lanes" });
  const chart = new uPlot(
    {
      ...options,
      padding: [6, MARGIN_PX, 0, GUTTER_PX],
      series: [{}, {}],
      axes: [time, { show: false }],
    },
    [
      [axis.window.from, axis.window.to],
      [null, null],
    ],
    element,
  );
  chart.over.prepend(...lanes.map((lane) => row(lane, evidence)));
  const shown = KEY.filter(
    ([level]) => ["trusted", "none"].includes(level) || lanes.some(({ levels }) => level in levels),
  );
  element.append(
    legend(shown.map(([level, label]) => [h("i", { class: `swatch level-${level}` }), label])),
  );
  return { element, chart };
}

/**
 * @param {Lane} lane
 * @param {Evidence} evidence
 */
function row({ name, note, levels }, { window, incidents }) {
  const title = ["position", "unknown"].includes(name) ? capital(name) : sensorName(name);
  const said = LEVELS.filter((level) => level in levels).join(", ") || "not judged";
  return styled(
    h(
      "div",
      { class: "lane", role: "group", "aria-label": `${title}: ${said}` },
      h("span", { class: "lane-name" }, title),
      h(
        "div",
        { class: "lane-bar level-none" },
        note && h("span", { class: "lane-note" }, `Not judged: ${note}`),
        LEVELS.map((level) =>
          (levels[level] ?? []).map((span) =>
            placed(
              h("i", { class: `level-${level}`, title: `${capital(level)}: ${period(span)}` }),
              span,
              window,
            ),
          ),
        ),
        incidents.rows
          .filter(({ sensor }) => sensor.replace(/^(accel|gyro)-.*/, "imu") === name)
          .map((one) => link(one, window)),
      ),
    ),
    { height: `${LANE_PX}px` },
  );
}

/**
 * For the pointer only: the keyboard reaches each incident in the list.
 * @param {Incident} incident
 * @param {Span} window
 */
function link(incident, window) {
  const anchor = h("a", {
    href: incidentAddress(incident),
    title: incident.story,
    "aria-label": incidentName(incident),
    draggable: "false",
    tabindex: "-1",
  });
  return placed(anchor, { from: incident.start_time, to: incident.last_time }, window);
}

/**
 * @param {HTMLElement} element
 * @param {Span} span
 * @param {Span} window
 */
function placed(element, span, window) {
  if (span.to < window.from || span.from > window.to) return null;
  const [left = 0, right = 0] = [span.from, span.to].map(
    (time) => 100 * Math.min(1, Math.max(0, (time - window.from) / (window.to - window.from))),
  );
  // The least width of three pixels must also fit at the right edge.
  return styled(element, { left: `min(${left}%, 100% - 3px)`, width: `${right - left}%` });
}
