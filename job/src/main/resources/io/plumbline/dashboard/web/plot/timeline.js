// The card with the health lanes and all plots, and the controls of their time axis.

import { changed, go, parameter, spanChanges } from "../address.js";
import { fill, h } from "../dom.js";
import { period } from "../format.js";
import { legend } from "../parts/badges.js";
import { card, empty } from "../parts/cards.js";
import { laneChart } from "./lanes.js";
import { plotChart } from "./plot.js";

const SHORTEST_S = 1;
const LONGEST_S = 1e9;

/**
 * @param {string} title
 * @param {(time: number | null) => void} hover
 */
export function timelineCard(title, hover) {
  const section = card("timeline", title);
  const tools = h("div", { class: "tools" });
  const figures = h("div", { class: "figures" });
  section.body.append(tools, figures);
  /** @type {import("uplot")[]} */
  let charts = [];
  let width = 0;
  let redraw = () => {};
  // Drawing changes the card's height, which must not happen inside the observer's own call.
  new ResizeObserver(() =>
    requestAnimationFrame(() => figures.clientWidth === width || redraw()),
  ).observe(figures);

  return {
    element: section.element,
    /**
     * @param {Evidence} evidence
     * @param {Drive} drive
     * @param {Incident[]} incidents those to shade
     */
    show(evidence, drive, incidents) {
      const { window, protection, plots } = evidence;
      // Zooming names the drive, so that a newer one does not take its place.
      const at = (/** @type {Span | null} */ span) =>
        changed({ drive: drive.drive, ...spanChanges(span && bounded(span)) });
      fill(section.note, period(window));
      fill(tools, controls(window, at));
      redraw = () => {
        width = figures.clientWidth;
        const axis = { window, width, hover, zoom: (/** @type {Span} */ span) => go(at(span)) };
        const drawn = [
          laneChart(evidence, axis),
          ...[protection, ...plots]
            .filter(({ tests }) => tests > 0)
            .map((plot) => plotChart(plot, spans(incidents, plot), axis)),
        ];
        charts.forEach((chart) => chart.destroy());
        charts = drawn.map(({ chart }) => chart);
        figures.replaceChildren(
          ...drawn.map(({ element }) => element),
          plots.length
            ? key()
            : empty("No detector made a test in this window, or its tests are no longer kept."),
        );
      };
      redraw();
    },
  };
}

/**
 * @param {Span} window
 * @param {(span: Span | null) => string} at
 */
function controls({ from, to }, at) {
  const step = (to - from) / 2;
  /** @type {[string, Span | null][]} */
  const moves = [
    ["← Earlier", { from: from - step, to: to - step }],
    ["Later →", { from: from + step, to: to + step }],
    ["Zoom in", { from: from + step / 2, to: to - step / 2 }],
    ["Zoom out", { from: from - step, to: to + step }],
  ];
  if (parameter("from") || parameter("to")) moves.push(["Reset", null]);
  return [
    moves.map(([label, span]) =>
      h("a", { class: "button", href: at(span), "data-key": label }, label),
    ),
    h("span", { class: "hint" }, "Drag across a chart to zoom"),
  ];
}

/** @param {Span} span */
function bounded({ from, to }) {
  const half = Math.min(LONGEST_S, Math.max(SHORTEST_S, to - from)) / 2;
  return { from: (from + to) / 2 - half, to: (from + to) / 2 + half };
}

/**
 * @param {Incident[]} incidents
 * @param {Plot} plot
 */
function spans(incidents, plot) {
  return incidents
    .filter(
      ({ sensor }) => incidents.length === 1 || [sensor, "position", ""].includes(plot.sensor),
    )
    .map(({ start_time, last_time }) => ({ from: start_time, to: last_time }));
}

function key() {
  return legend([
    [h("i", { class: "stroke stroke-statistic" }), "statistic"],
    [h("i", { class: "stroke stroke-threshold" }), "threshold"],
    [h("i", { class: "dot" }), "alarm"],
    [h("i", { class: "swatch shade" }), "incident"],
    [h("span"), "High values are drawn on a logarithmic scale."],
  ]);
}
