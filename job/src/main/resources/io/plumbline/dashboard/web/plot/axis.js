// The time axis that all of a page's charts share: one window, one cursor, and drag to zoom.

import { colour } from "../dom.js";
import { iso } from "../format.js";

/**
 * @typedef {object} Axis
 * @property {Span} window
 * @property {number} width of a chart, in pixels
 * @property {(window: Span) => void} zoom
 * @property {(time: number | null) => void} hover
 */

/** Room for the names of lanes, and for the numbers of plots. */
export const GUTTER_PX = 100;
export const MARGIN_PX = 28;
export const AXIS_PX = 25;

const LEAST_DRAG_PX = 6;
const DAY_S = 86_400;

/** @returns {import("uplot").Axis} */
export function axisLook() {
  return {
    font: `11px ${getComputedStyle(document.body).fontFamily}`,
    stroke: colour("muted"),
    grid: { stroke: colour("faint"), width: 1 },
    ticks: { show: false },
    gap: 7,
  };
}

/**
 * The options that every chart has.
 * @param {Axis} axis
 * @param {number} height
 */
export function chartOptions({ window, width, zoom, hover }, height) {
  /** @type {import("uplot").Axis} */
  const time = {
    ...axisLook(),
    size: AXIS_PX,
    space: window.to - window.from > DAY_S ? 96 : 56,
    values: (_chart, ticks, _index, _space, step) =>
      ticks.map((tick) => tickLabel(tick, step, window)),
  };
  /** @type {import("uplot").Options} */
  const options = {
    width,
    height,
    padding: [6, MARGIN_PX, 0, 0],
    legend: { show: false },
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    cursor: {
      y: false,
      points: { show: false },
      sync: { key: "time" },
      drag: { x: true, y: false, setScale: false, dist: LEAST_DRAG_PX },
    },
    scales: { x: { range: () => [window.from, window.to] } },
    series: [{}],
    plugins: [
      {
        hooks: {
          setSelect(chart) {
            const { left, width } = chart.select;
            // A drag is mirrored on every chart, but only the one with the event may zoom.
            if (width >= LEAST_DRAG_PX && chart.cursor.event) {
              zoom({ from: chart.posToVal(left, "x"), to: chart.posToVal(left + width, "x") });
            }
          },
          setCursor(chart) {
            if (chart.cursor.event) hover(cursorTime(chart));
          },
        },
      },
    ],
  };
  return { options, time };
}

/** @param {import("uplot")} chart */
export function cursorTime(chart) {
  const left = chart.cursor.left ?? -1;
  return left < 0 ? null : chart.posToVal(left, "x");
}

/**
 * @param {number} time
 * @param {number} step
 * @param {Span} window
 */
function tickLabel(time, step, window) {
  const text = iso(Math.round(time * 1000) / 1000);
  if (step >= DAY_S) return text.slice(0, 10);
  if (window.to - window.from > DAY_S) return `${text.slice(5, 10)} ${text.slice(11, 16)}`;
  return text.slice(11, step >= 60 ? 16 : step >= 1 ? 19 : 22);
}
