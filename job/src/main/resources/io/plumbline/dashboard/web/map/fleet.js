// The fleet's map: each vehicle's last position, the tracks of the most urgent, and the bad places.

import { vehicleAddress } from "../address.js";
import { h } from "../dom.js";
import { coordinates, count } from "../format.js";
import { icon } from "../parts/badges.js";
import { chooser } from "../parts/cards.js";
import { STATUSES } from "../words.js";
import { areasOf, isNear } from "./areas.js";
import { mapCard } from "./map.js";

const METRES_A_DEGREE = 111_195;

/** Among more, only the vehicles that need attention have a name and an icon. */
const FEW_PINS = 10;
const MAX_NAMED = 25;

export function fleetMap() {
  const map = mapCard("Map");
  /** @type {(area: string) => void} */
  let fit = () => {};
  /** @type {string | null} */
  let fitted = null;
  let area = "0";
  const areas = chooser("Area", (value) => fit((area = value)));
  map.note.append(areas.element);

  return {
    element: map.element,
    /** @param {FleetData} data */
    show({ pins, tracks, places }) {
      const isQuiet = (/** @type {Pin} */ { status }) =>
        pins.length > FEW_PINS && ["clear", "place"].includes(status);
      map.draw(
        tracks.flatMap(({ vehicle, drive, lines }) =>
          lines.map((line) => ({ line, hint: vehicle, href: vehicleAddress(vehicle, drive) })),
        ),
        places.rows,
        pins.map((pin, rank) => mark(pin, isQuiet(pin), rank < MAX_NAMED)),
        pins.some(isQuiet) ? [[dot(), "vehicle with no fault of its own"]] : [],
      );
      const groups = areasOf(pins);
      const spots = [...pins, ...tracks.flatMap(({ lines }) => lines.flat())];
      fit = (chosen) => {
        const centre = groups[Number(chosen)]?.centre;
        const near = spots.filter((spot) => !centre || isNear(centre, spot));
        map.fit(near.length ? near : places.rows);
      };
      // The first view is of the area of the vehicle that most needs attention.
      if (fitted !== location.search || (area === "0" && map.hasLost(pins[0]))) fit((area = "0"));
      if (spots.length) fitted = location.search;
      /** @type {[string, string][]} */
      const options = groups.map(({ centre, pins }, i) => [
        String(i),
        `${coordinates(centre, 1)} (${count(pins.length, "vehicle")})`,
      ]);
      areas.offer([...options, ["all", `All ${groups.length} areas`]], area);
      areas.element.hidden = groups.length < 2;
    },
    /** @param {Place} place */
    visit({ lat, lon, radius }) {
      const reach = (2 * radius) / METRES_A_DEGREE;
      map.fit([-reach, reach].map((north) => ({ lat: lat + north, lon })));
      map.hold();
      map.element.scrollIntoView({ block: "nearest" });
    },
  };
}

/**
 * @param {Pin} pin
 * @param {boolean} quiet
 * @param {boolean} named
 */
function mark(pin, quiet, named) {
  return {
    at: pin,
    icon: quiet ? dot() : h("span", { class: named ? "pin" : "pin small" }, icon(pin.status)),
    label: named && !quiet ? pin.vehicle : "",
    hint: `${pin.vehicle}: ${STATUSES.find(([status]) => status === pin.status)?.[1]}`,
    href: vehicleAddress(pin.vehicle),
  };
}

function dot() {
  return h("i", { class: "quiet" });
}
