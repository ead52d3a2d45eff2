// One statistic against its threshold.

import { colour, fill, h } from "../dom.js";
import { capital, count, number, timeOfDay } from "../format.js";
import { icon } from "../parts/badges.js";
import { detectorMeaning, sensorName } from "../words.js";
import { axisLook, chartOptions, cursorTime, GUTTER_PX } from "./axis.js";

const HEIGHT_PX = 104;
const LEAST_GAP_S = 2.5;
const REACH_PX = 12;

/**
 * @param {Plot} plot
 * @param {Span[]} shaded the incidents that it bears on
 * @param {import("./axis.js").Axis} axis
 */
export function plotChart(plot, shaded, axis) {
  const protection = plot.sensor === "position";
  const points = withGaps(plot.points, axis.window);
  const threshold = Math.max(0, ...points.map((point) => point.threshold ?? 0));
  const values = points.flatMap(({ statistic }) => statistic ?? []);
  const [low, high] = [Math.min(0, ...values), Math.max(threshold, ...values) || 1];
  const readout = h("span", { class: "readout" }, tally(plot));
  const element = h("figure", { class: "plot" }, h("figcaption", {}, heading(plot), readout));
  const { options, time } = chartOptions(axis, HEIGHT_PX);
  const alone = (/** @type {number} */ i) =>
    [i - 1, i + 1].every((j) => (points[j]?.statistic ?? null) === null);
  const chart = new uPlot(
    {
      ...options,
      // Linear near zero and then logarithmic, so that both the threshold and a peak show. A
      // protection level is usually far below its limit, and turns logarithmic sooner.
      scales: {
        ...options.scales,
        y: {
          distr: 4,
          asinh: (threshold || high) / (protection ? 50 : 4),
          range: () => [low, 1.3 * high],
        },
      },
      axes: [
        time,
        {
          ...axisLook(),
          size: GUTTER_PX,
          splits: () => [
            0,
            ...(protection && threshold > 0 && high < 2.5 * threshold ? [threshold / 10] : []),
            threshold,
            ...(threshold > 0 && high < 2.5 * threshold ? [] : [high]),
          ],
          filter: (_chart, splits) => splits,
          values: (_chart, splits) =>
            splits.map((value) => number(value) + (protection ? " m" : "")),
        },
      ],
      series: [
        {},
        {
          stroke: colour("ink"),
          width: 1,
          dash: [5 * devicePixelRatio, 4 * devicePixelRatio],
          spanGaps: true,
          points: { show: plot.points.length === 1 },
        },
        {
          stroke: colour("line"),
          width: 1.25,
          points: {
            show: false,
            size: 3,
            fill: colour("line"),
            filter: () => points.map((_, i) => i).filter(alone),
          },
        },
        {
          stroke: colour("alarm"),
          paths: () => null,
          points: { show: true, size: 5, width: 0, fill: colour("alarm") },
        },
      ],
      hooks: {
        drawClear: [(chart) => shade(chart, shaded)],
        setCursor: [(chart) => fill(readout, reading(chart, points, plot) ?? tally(plot))],
      },
    },
    [
      points.map(({ time }) => time),
      points.map(({ threshold }) => threshold),
      points.map(({ statistic }) => statistic),
      points.map(({ alarm, statistic }) => (alarm ? (statistic ?? high) : null)),
    ],
    element,
  );
  return { element, chart };
}

/** @param {Plot} plot */
function heading(plot) {
  const { detector, sensor, subject } = plot;
  const name =
    sensor === "position"
      ? capital(detector)
      : [sensorName(sensor), sensor ? detector : detector.toUpperCase(), subject]
          .filter(Boolean)
          .join(" · ");
  return h(
    "span",
    {},
    h("strong", {}, name),
    " ",
    h("span", { class: "meaning" }, detectorMeaning(plot)),
  );
}

/**
 * @param {Plot} plot
 * @returns {Child}
 */
function tally(plot) {
  const { alarms, worst } = plot;
  if (!worst || (worst.statistic === null && !alarms)) return "Could not judge";
  const over =
    plot.sensor === "position" ? `${count(alarms, "epoch")} over` : count(alarms, "alarm");
  return [
    alarms ? h("b", { class: "is-open" }, icon("open"), over) : "No alarm",
    ` · worst ${against(worst, plot)}`,
  ];
}

/**
 * @param {PlotPoint} point
 * @param {Plot} plot
 */
function against({ statistic, threshold }, { sensor }) {
  if (statistic === null) return "not judged";
  const [unit, limit] = sensor === "position" ? [" m", "alert limit"] : ["", "threshold"];
  return (
    number(statistic) + unit + (threshold === null ? "" : `, ${limit} ${number(threshold)}${unit}`)
  );
}

/**
 * @param {import("uplot")} chart
 * @param {PlotPoint[]} points
 * @param {Plot} plot
 */
function reading(chart, points, plot) {
  const point = points[chart.cursor.idx ?? -1];
  if (!point || cursorTime(chart) === null) return null;
  if (Math.abs(chart.valToPos(point.time, "x") - (chart.cursor.left ?? 0)) > REACH_PX) return null;
  const subject = point.subject === plot.subject ? "" : ` ${point.subject}`;
  return `${timeOfDay(point.time)}${subject}: ${against(point, plot)}${point.alarm ? ", alarm" : ""}`;
}

/**
 * Breaks the line where there were no tests.
 * @param {PlotPoint[]} points
 * @param {Span} window
 */
function withGaps(points, window) {
  const longest = Math.max(LEAST_GAP_S, (window.to - window.from) / 200);
  return points.flatMap((point, i) => {
    const before = points[i - 1];
    if (!before || point.time - before.time <= longest) return [point];
    const time = (before.time + point.time) / 2;
    return [
      { time, statistic: null, threshold: null, alarm: false, subject: point.subject },
      point,
    ];
  });
}

/**
 * @param {import("uplot")} chart
 * @param {Span[]} spans
 */
function shade(chart, spans) {
  const { left, top, width, height } = chart.bbox;
  chart.ctx.save();
  chart.ctx.fillStyle = colour("shade");
  for (const { from, to } of spans) {
    const start = Math.max(left, chart.valToPos(from, "x", true));
    const end = Math.min(left + width, chart.valToPos(to, "x", true));
    if (end >= start) chart.ctx.fillRect(start, top, Math.max(2, end - start), height);
  }
  chart.ctx.restore();
}
