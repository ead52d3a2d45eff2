// Every status has a shape and a word as well as a colour.

import { h, styled } from "../dom.js";
import { percent } from "../format.js";
import { blame, STATES, STATUSES } from "../words.js";

const SVG = "http://www.w3.org/2000/svg";
const DISC = "M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1z";

/** @type {Record<Status, [string, string]>} A filled outline, and the white strokes on it. */
const SHAPES = {
  open: ["M5 1h6l4 4v6l-4 4H5l-4-4V5z", "M8 4.5v4M8 11.4v.1"],
  vehicle: ["M8 .8 15.8 14.5H.2z", "M8 6v3M8 11.9v.1"],
  incidents: ["M8 .3 15.7 8 8 15.7 .3 8z", "M8 5v3.2M8 11v.1"],
  unjudged: [DISC, "M6 6.2a2 2 0 1 1 3 1.7c-.7.4-1 .7-1 1.2M8 11.7v.1"],
  degraded: ["M1.5 1.5h13v13h-13z", "M5 8h6"],
  place: [
    "M8 .5a6 6 0 0 0-6 6c0 4 6 9.3 6 9.3s6-5.3 6-9.3a6 6 0 0 0-6-6z",
    "M8 5.6a.9.9 0 1 0 .01 0",
  ],
  clear: [DISC, "m5 8.3 2.1 2.1L11 6"],
};

/** @param {Status} status */
export function icon(status) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", `icon is-${status}`);
  svg.setAttribute("aria-hidden", "true");
  for (const shape of SHAPES[status]) {
    svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", shape);
  }
  return svg;
}

/** @param {Status} status */
export function statusBadge(status) {
  const [, label = status, meaning = null] = STATUSES.find(([name]) => name === status) ?? [];
  return h("span", { class: `badge is-${status}`, title: meaning }, icon(status), label);
}

/** @param {string} verdict */
export function verdictBadge(verdict) {
  const { label, meaning } = blame(verdict);
  const status = verdict === "vehicle" ? "vehicle" : "place";
  return ["vehicle", "place", "map"].includes(verdict)
    ? h("span", { class: `badge is-${status}`, title: meaning }, icon(status), label)
    : h("span", { class: "badge", title: meaning }, label);
}

/**
 * The share of time in each state. What is in none stays hatched, as not judged.
 * @param {Durations} durations
 */
export function stateBar(durations) {
  const share = (/** @type {number} */ seconds) =>
    durations.total ? seconds / durations.total : 0;
  const text = STATES.map((state) => `${state} ${percent(share(durations[state]))}`).join(", ");
  return h(
    "span",
    { class: "shares", title: text },
    h(
      "span",
      { class: "share-bar level-none", role: "img", "aria-label": text },
      STATES.map((state) =>
        styled(h("i", { class: `level-${state}` }), { width: `${100 * share(durations[state])}%` }),
      ),
    ),
    `${percent(share(durations.trusted))} trusted`,
  );
}

/** @param {[Node, string][]} entries */
export function legend(entries) {
  return h(
    "ul",
    { class: "legend", "aria-label": "Legend" },
    entries.map(([mark, label]) => h("li", {}, mark, label)),
  );
}
