// A Leaflet map of tracks, bad places and marks. Leaflet takes strings for HTML, so it is only
// ever given nodes.

import { colour, fill, h } from "../dom.js";
import { legend } from "../parts/badges.js";
import { card, empty } from "../parts/cards.js";
import { placeName, STATES } from "../words.js";
import { addGrid } from "./grid.js";

/**
 * @typedef {object} Mark
 * @property {Spot} at
 * @property {Node} icon
 * @property {string} label written beside it where there is room; may be empty
 * @property {string} hint shown under the pointer
 * @property {string} [href]
 *
 * @typedef {{line: TrackPoint[], hint: string, href?: string}} Trail
 */

/** @type {Record<string, L.PathOptions>} Width and dashes tell the states apart without colour. */
const STROKES = {
  trusted: { weight: 2.5 },
  initialising: { weight: 3, dashArray: "1 6" },
  degraded: { weight: 6 },
  unverified: { weight: 5, dashArray: "7 4", lineCap: "butt" },
};

const MAX_ZOOM = 21;
const CLOSEST_FIT = 18;
const MAX_NAMED_PLACES = 12;
const LETTER_PX = 6.6;

/** @param {string} title */
export function mapCard(title) {
  const section = card("map", title);
  const frame = h("div", {
    class: "map",
    role: "group",
    "aria-label": `${title}. Arrow keys pan; plus and minus zoom.`,
  });
  const nothing = empty("No position is known here.");
  const strokes = STATES.map(
    (state) => /** @type {[Node, string]} */ ([h("i", { class: `stroke stroke-${state}` }), state]),
  );
  const key = h("div");
  section.body.append(frame, nothing, key);

  /** @type {L.Map | null} Leaflet measures its frame, which must first be on the page. */
  let leaflet = null;
  const map = () => (leaflet ??= open(frame).on("moveend", () => tidy()));
  const drawn = L.layerGroup();
  const cursor = L.circleMarker([0, 0], {
    radius: 6,
    color: "#fff",
    weight: 2,
    fillColor: colour("ink"),
    fillOpacity: 1,
    interactive: false,
  });
  let tidy = () => {};
  let handled = false;
  for (const event of ["pointerdown", "keydown"])
    frame.addEventListener(event, () => (handled = true));

  return {
    ...section,
    /**
     * @param {Trail[]} trails
     * @param {Place[]} places
     * @param {Mark[]} marks the most important first
     * @param {[Node, string][]} keys for the legend
     */
    draw(trails, places, marks, keys) {
      const any = trails.length + places.length + marks.length > 0;
      frame.hidden = !any;
      nothing.hidden = any;
      const area = /** @type {[Node, string]} */ ([h("i", { class: "area" }), "bad place"]);
      fill(key, any && legend([...strokes, ...(places.length ? [area] : []), ...keys].map(copy)));
      drawn.clearLayers().addTo(map().invalidateSize());
      places.forEach((place) => drawn.addLayer(circle(place)));
      for (const state of Object.keys(STROKES)) {
        trails.forEach((trail) => drawn.addLayer(stretches(trail, state)));
      }
      const all = [...(places.length <= MAX_NAMED_PLACES ? places.map(placeMark) : []), ...marks];
      const labels = all.map((mark) => h("bdi", { class: "map-label" }, mark.label));
      all.forEach((mark, i) => drawn.addLayer(marker(mark, labels[i] ?? null, all.length - i)));
      tidy = () => spread(map(), all, labels);
      tidy();
    },
    /** @param {Spot[]} spots */
    fit(spots) {
      if (!spots.length) return;
      handled = false;
      map().fitBounds(L.latLngBounds(unwrapped(spots)), {
        padding: [44, 24],
        maxZoom: CLOSEST_FIT,
        animate: false,
      });
    },
    /**
     * Whether a spot is out of view, although the user has not moved the map.
     * @param {Spot | undefined} spot
     */
    hasLost(spot) {
      return !handled && spot !== undefined && !map().getBounds().contains([spot.lat, spot.lon]);
    },
    /** Keeps the present view as if the user had moved the map. */
    hold() {
      handled = true;
    },
    /** @param {Spot | null} spot */
    point(spot) {
      if (spot) cursor.setLatLng([spot.lat, spot.lon]).addTo(map()).bringToFront();
      else cursor.remove();
    },
  };
}

/** @param {HTMLElement} frame */
function open(frame) {
  const { tiles, credit = "" } = document.body.dataset;
  const map = L.map(frame, {
    preferCanvas: true,
    attributionControl: false,
    scrollWheelZoom: false,
    zoomAnimation: false,
    zoomSnap: 0.1,
    minZoom: 0,
    maxZoom: MAX_ZOOM,
  });
  // The wheel scrolls the page until the map has been chosen.
  map.on("focus click", () => map.scrollWheelZoom.enable());
  map.on("blur mouseout", () => map.scrollWheelZoom.disable());
  addGrid(map);
  L.control.scale({ imperial: false, position: "topright" }).addTo(map);
  frame.append(h("span", { class: "north", "aria-hidden": "true" }, "↑ N"));
  if (credit) frame.append(h("span", { class: "credit" }, credit));
  map.setView([0, 0], 1);
  // Added once the map has been fitted, so that no tiles of the whole world are fetched first.
  if (tiles)
    queueMicrotask(() => L.tileLayer(tiles, { maxNativeZoom: 19, maxZoom: MAX_ZOOM }).addTo(map));
  return map;
}

/**
 * The parts of a trail that are in one state, each up to the point after it.
 * @param {Trail} trail
 * @param {string} state
 */
function stretches({ line, hint, href }, state) {
  const points = unwrapped(line);
  const parts = [];
  for (let start = 0, end = 1; end <= line.length; end++) {
    if (line[end]?.state === line[start]?.state) continue;
    if (line[start]?.state === state) parts.push(points.slice(start, end + 1));
    start = end;
  }
  const layer = L.polyline(parts, { color: colour(state), ...STROKES[state] });
  layer.bindTooltip(h("span", {}, hint ? `${hint}: ${state}` : state), { sticky: true });
  return href ? layer.on("click", () => location.assign(href)) : layer;
}

/**
 * Longitudes that go on past ±180°, so that a track does not leap across the world.
 * @param {Spot[]} spots
 * @returns {L.LatLngTuple[]}
 */
function unwrapped(spots) {
  const first = spots[0]?.lon ?? 0;
  const across = spots.every(({ lon }) => Math.abs(lon) > 170);
  return spots.map(({ lat, lon }) => [
    lat,
    across ? lon - 360 * Math.round((lon - first) / 360) : lon,
  ]);
}

/** @param {Place} place */
function circle({ lat, lon, radius, summary }) {
  const color = colour("place");
  return L.circle([lat, lon], {
    radius,
    color,
    weight: 1.5,
    dashArray: "4 3",
    fillOpacity: 0.14,
  }).bindTooltip(h("span", {}, summary), { sticky: true });
}

/**
 * @param {Place} place
 * @returns {Mark}
 */
function placeMark(place) {
  return {
    at: place,
    icon: h("i", { class: "area" }),
    label: placeName(place),
    hint: place.summary,
  };
}

/**
 * Marks take no keyboard focus: each is also in a list beside the map.
 * @param {Mark} mark
 * @param {HTMLElement | null} label
 * @param {number} height
 */
function marker({ at, icon, hint, href }, label, height) {
  const html = h("span", {}, icon, label);
  const layer = L.marker([at.lat, at.lon], {
    icon: L.divIcon({ html, className: "mark", iconSize: [18, 18] }),
    keyboard: false,
    zIndexOffset: 1000 * height,
  });
  layer.bindTooltip(h("span", {}, hint), { direction: "top", offset: [0, -8] });
  return href ? layer.on("click", () => location.assign(href)) : layer;
}

/**
 * Puts each label right or left of its mark, and hides it if it would cover a more important one.
 * @param {L.Map} map
 * @param {Mark[]} marks
 * @param {HTMLElement[]} labels
 */
function spread(map, marks, labels) {
  const view = L.bounds([0, 0], map.getSize());
  /** @type {L.Bounds[]} */
  const taken = [];
  marks.forEach(({ at, label }, i) => {
    const { x, y } = map.latLngToContainerPoint([at.lat, at.lon]);
    const width = 16 + LETTER_PX * Math.min(label.length, 26);
    const sides = [1, -1].map((side) => L.bounds([x + 9 * side, y - 9], [x + width * side, y + 9]));
    const free = sides.find((box) => view.contains(box) && !taken.some((one) => one.overlaps(box)));
    labels[i]?.toggleAttribute("hidden", !label || !free);
    labels[i]?.classList.toggle("left", free === sides[1]);
    if (label && free) taken.push(free, L.bounds([x - 9, y - 9], [x + 9, y + 9]));
  });
}

/**
 * @param {[Node, string]} entry
 * @returns {[Node, string]}
 */
function copy([mark, label]) {
  return [mark.cloneNode(true), label];
}
