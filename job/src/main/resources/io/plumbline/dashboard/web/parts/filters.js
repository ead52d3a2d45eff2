import { changed, go, parameter } from "../address.js";
import { h } from "../dom.js";
import { iso } from "../format.js";
import { sensorName } from "../words.js";
import { chooser } from "./cards.js";

export const FILTERS = ["vehicle", "sensor", "from", "to", "last"];

const TYPING_MS = 250;

/** @type {[string, string][]} They count back from the newest data, which may be years old. */
const PERIODS = [
  ["", "All time"],
  ["900", "Latest 15 minutes"],
  ["3600", "Latest hour"],
  ["86400", "Latest 24 hours"],
  ["604800", "Latest 7 days"],
  ["2592000", "Latest 30 days"],
  ["between", "Between…"],
];

export function isFiltered() {
  return [...FILTERS, "status"].some(parameter);
}

/** The form that narrows a page by vehicle, sensor and time. */
export function filterForm() {
  let between = false;
  let typing = 0;
  const name = h("input", {
    type: "search",
    name: "vehicle",
    placeholder: "Any name",
    maxlength: "200",
  });
  name.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(() => go(changed({ vehicle: name.value.trim() }), true), TYPING_MS);
  });
  const sensor = chooser("Sensor", (value) => go(changed({ sensor: value })));
  const time = chooser("Time", (value) => {
    between = value === "between";
    go(changed({ last: between ? null : value, from: null, to: null }));
  });
  const ends = [timeField("from", "From (UTC)"), timeField("to", "To (UTC)")];
  const clear = h("a", { class: "button", href: location.pathname, "data-key": "clear" }, "Clear");
  clear.addEventListener("click", () => (between = false));
  const element = h(
    "form",
    { class: "controls", role: "search", "aria-label": "Filters" },
    h("label", { class: "field" }, h("span", {}, "Vehicle"), name),
    sensor.element,
    time.element,
    ends.map((end) => end.element),
    clear,
  );
  element.addEventListener("submit", (event) => event.preventDefault());

  return {
    element,
    /**
     * @param {string[]} sensors those that can be chosen
     * @param {Span | null} extent of all the data
     */
    show(sensors, extent) {
      if (document.activeElement !== name) name.value = parameter("vehicle");
      const offered = [...new Set(["", ...sensors, parameter("sensor")])];
      sensor.offer(
        offered.map((one) => [one, one ? sensorName(one) : "All sensors"]),
        parameter("sensor"),
      );
      sensor.element.hidden = offered.length === 1;
      const last = parameter("last");
      const ranged = !last && (between || Boolean(parameter("from") || parameter("to")));
      const listed = PERIODS.some(([value]) => value === last);
      time.offer(
        listed ? PERIODS : [...PERIODS, [last, `Latest ${last} s`]],
        ranged ? "between" : last,
      );
      ends.forEach((end) => end.show(ranged, extent));
      clear.hidden = !isFiltered();
    },
  };
}

/**
 * @param {"from" | "to"} side
 * @param {string} label
 */
function timeField(side, label) {
  const input = h("input", {
    type: "datetime-local",
    name: side,
    step: "1",
    max: "2300-01-01T00:00",
  });
  input.addEventListener("change", () => go(changed({ [side]: input.value }), true));
  const element = h("label", { class: "field" }, h("span", {}, label), input);
  return {
    element,
    /**
     * @param {boolean} visible
     * @param {Span | null} extent
     */
    show(visible, extent) {
      element.hidden = !visible;
      if (document.activeElement === input) return;
      const time = parameter(side) ? seconds(parameter(side)) : extent?.[side];
      input.value = time !== undefined && Number.isFinite(time) ? iso(time).slice(0, 19) : "";
    },
  };
}

/** @param {string} text Unix seconds, or ISO 8601 that is in UTC unless it says otherwise */
function seconds(text) {
  if (Number.isFinite(Number(text))) return Number(text);
  return Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text) / 1000;
}
