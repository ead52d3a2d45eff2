import { changed, incidentAddress, parameter, vehicleAddress } from "../address.js";
import { fill, h } from "../dom.js";
import { coordinates, count, dateTime, number, period } from "../format.js";
import { fleetMap } from "../map/fleet.js";
import { icon, stateBar, statusBadge } from "../parts/badges.js";
import { card } from "../parts/cards.js";
import { filterForm, FILTERS, isFiltered } from "../parts/filters.js";
import { incidentList, named, when } from "../parts/lists.js";
import { placeName, STATUSES } from "../words.js";

/** Up to so many leave room for the incidents below them. */
const FEW_VEHICLES = 5;

/** @type {Page<FleetData>} */
export const fleet = {
  parameters: [...FILTERS, "status", "limit"],
  build(main) {
    document.title = "Fleet · Plumbline";
    const title = h("div", { class: "title" });
    const filters = filterForm();
    const statuses = h("nav", { class: "statuses", "aria-label": "Vehicles by status" });
    const vehicles = card("vehicles", "Vehicles, most urgent first");
    const map = fleetMap();
    const places = card("places", "Bad places");
    const open = card("open", "Open incidents");
    const recent = card("recent", "Recent incidents");
    const left = h("div", {}, vehicles.element);
    const right = h("div", {}, map.element, places.element, open.element, recent.element);
    main.replaceChildren(
      h("div", { class: "top" }, title, filters.element),
      statuses,
      h("div", { class: "columns" }, left, right),
    );
    /** @type {Place[]} */
    let listed = [];
    places.body.addEventListener("click", ({ target }) => {
      const place = target instanceof HTMLButtonElement && listed[Number(target.value)];
      if (place) map.visit(place);
    });

    return (data) => {
      fill(title, h("h1", {}, headline(data)), h("p", {}, subtitle(data)), silence(data));
      filters.show(data.sensors, data.extent);
      fill(
        statuses,
        STATUSES.map(([status, label, meaning]) =>
          tile(status, label, meaning, data.statuses[status]),
        ),
      );
      const none = isFiltered()
        ? "No vehicle matches these filters."
        : "No drive has been written yet. This page fills as the job runs.";
      vehicles.list(
        data.vehicles,
        (rows) => h("ol", { class: "rows" }, rows.map(vehicleRow)),
        none,
        true,
      );
      const shorter = data.vehicles.rows.length <= FEW_VEHICLES ? left : right;
      if (open.element.parentElement !== shorter) shorter.append(open.element, recent.element);
      map.show(data);
      listed = data.places.rows;
      places.list(
        data.places,
        (rows) => h("ul", { class: "rows" }, rows.map(placeRow)),
        "None found. It takes several vehicles at one place to tell.",
        true,
      );
      open.list(data.open_incidents, (rows) => incidentList(rows, true), "None is open.", true);
      recent.list(
        data.recent_incidents,
        (rows) => incidentList(rows, true),
        "None has ended.",
        true,
      );
    };
  },
};

/** @param {FleetData} data */
function headline({ statuses }) {
  const total = Object.values(statuses).reduce((sum, amount) => sum + amount);
  const urgent = statuses.open + statuses.vehicle + statuses.incidents + statuses.degraded;
  const of = (/** @type {number} */ part) => `${number(part)} of ${count(total, "vehicle")}`;
  if (total === 0) return isFiltered() ? "No vehicle matches" : "No vehicles yet";
  if (urgent > 0 && total === 1) return "1 vehicle needs attention";
  if (urgent > 0) return `${of(urgent)} need${urgent === 1 ? "s" : ""} attention`;
  if (statuses.unjudged > 0) return `${of(statuses.unjudged)} could not be judged`;
  return `No vehicle fault found in ${count(total, "vehicle")}`;
}

/** @param {FleetData} data */
function subtitle({ extent, unfinished_drives, places }) {
  return [
    extent ? `Data from ${period(extent)}` : "The tables hold no samples",
    unfinished_drives > 0 && ` · ${count(unfinished_drives, "drive")} in progress`,
    places.total > 0 && [" · ", h("a", { href: "#places" }, count(places.total, "bad place"))],
  ];
}

/** @param {FleetData} data */
function silence({ silent_since }) {
  if (silent_since === null) return null;
  return h(
    "p",
    { class: "notice is-unjudged", role: "status" },
    icon("unjudged"),
    `No vehicle has been heard since ${dateTime(silent_since)} UTC. `,
    "Unless the fleet is parked, check the gateways and the broker.",
  );
}

/**
 * A count that is also a filter. A second click takes the filter off.
 * @param {Status} status
 * @param {string} label
 * @param {string} meaning
 * @param {number} vehicles
 */
function tile(status, label, meaning, vehicles) {
  const chosen = parameter("status") === status;
  return h(
    "a",
    {
      class: `tile is-${status}${vehicles ? "" : " zero"}`,
      href: changed({ status: chosen ? null : status }),
      title: meaning,
      "aria-current": chosen ? "true" : null,
      "data-key": status,
    },
    icon(status),
    h("b", {}, number(vehicles)),
    h("span", {}, label),
  );
}

/** @param {{standing: Standing, headline: Incident | null}} row */
function vehicleRow({ standing, headline }) {
  const { vehicle, status, reason, faults, latest } = standing;
  const href = vehicleAddress(vehicle, headline?.drive ?? latest.drive);
  const why = headline ? h("a", { href: incidentAddress(headline) }, headline.story) : reason;
  return h(
    "li",
    { class: `vehicle is-${status}` },
    h("h3", {}, h("a", { href }, named(vehicle)), statusBadge(status)),
    stateBar(standing.durations),
    why && h("p", { class: "why" }, why),
    h(
      "small",
      {},
      `${count(faults.total, "incident")} in ${count(standing.drives, "drive")}`,
      latest.end_time !== null && [" · last data ", when(latest.end_time)],
    ),
  );
}

/**
 * @param {Place} place
 * @param {number} index
 */
function placeRow(place, index) {
  return h(
    "li",
    { class: "place" },
    h(
      "button",
      { type: "button", class: "link", value: String(index), title: "Show on the map" },
      placeName(place),
    ),
    h("small", {}, coordinates(place, 4)),
    h("p", {}, place.summary),
  );
}
