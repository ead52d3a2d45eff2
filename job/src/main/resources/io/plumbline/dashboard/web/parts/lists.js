// Lists that several pages share.

import { incidentAddress } from "../address.js";
import { h } from "../dom.js";
import { dateTime, duration, iso } from "../format.js";
import { incidentName } from "../words.js";
import { icon, verdictBadge } from "./badges.js";

/** @param {number} time */
export function when(time) {
  return h("time", { datetime: iso(time) }, dateTime(time));
}

/**
 * A name that the user gave. Its own writing direction must not turn the text around it.
 * @param {string} name
 */
export function named(name) {
  return h("bdi", {}, name);
}

/** @param {Incident} incident */
export function lasting({ start_time, last_time, status }) {
  const length = duration(last_time - start_time);
  return status === "closed" ? length : `at least ${length}`;
}

/**
 * @param {Incident[]} incidents
 * @param {boolean} withVehicle
 */
export function incidentList(incidents, withVehicle) {
  return h(
    "ul",
    { class: "rows" },
    incidents.map((incident) =>
      h(
        "li",
        { class: "incident" },
        h(
          "div",
          {},
          h(
            "a",
            { href: incidentAddress(incident), title: incident.story },
            incidentName(incident),
            withVehicle && [" on ", named(incident.vehicle)],
          ),
          h("small", {}, when(incident.start_time), ` · ${lasting(incident)}`),
        ),
        incident.status === "open" && h("span", { class: "badge is-open" }, icon("open"), "Open"),
        incident.verdict !== "undecided" && verdictBadge(incident.verdict),
      ),
    ),
  );
}
