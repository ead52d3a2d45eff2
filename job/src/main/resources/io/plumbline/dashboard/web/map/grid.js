// Meridians and parallels with their degrees, so that the map reads with no tiles under it.

import { colour, h } from "../dom.js";
import { latitude, longitude } from "../format.js";

const LEAST_APART_PX = 110;

/** @param {L.Map} map */
export function addGrid(map) {
  const canvas = h("canvas", { class: "grid", "aria-hidden": "true" });
  map.getContainer().prepend(canvas);
  map.on("move zoom resize viewreset", () => draw(map, canvas));
}

/**
 * @param {L.Map} map
 * @param {HTMLCanvasElement} canvas
 */
function draw(map, canvas) {
  const size = map.getSize();
  canvas.width = size.x * devicePixelRatio;
  canvas.height = size.y * devicePixelRatio;
  const pen = canvas.getContext("2d");
  if (!pen || !size.x || !size.y) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
  pen.fillStyle = colour("muted");
  pen.strokeStyle = colour("map-grid");
  const view = map.getBounds();
  const centre = map.getCenter();
  for (const { degrees, digits } of lines(view.getWest(), view.getEast(), size.x)) {
    const x = Math.round(map.latLngToContainerPoint([centre.lat, degrees]).x) + 0.5;
    pen.strokeRect(x, -1, 0, size.y + 2);
    pen.fillText(longitude(degrees, digits), x + 4, size.y - 5);
  }
  pen.textAlign = "right";
  const [south, north] = [Math.max(-85, view.getSouth()), Math.min(85, view.getNorth())];
  for (const { degrees, digits } of lines(south, north, size.y * 1.3)) {
    const y = Math.round(map.latLngToContainerPoint([degrees, centre.lng]).y) + 0.5;
    pen.strokeRect(-1, y, size.x + 2, 0);
    if (y > 50 && y < size.y - 20) pen.fillText(latitude(degrees, digits), size.x - 5, y - 4);
  }
}

/**
 * Round degrees between two, at 1, 2 or 5 times a power of ten.
 * @param {number} low
 * @param {number} high
 * @param {number} pixels
 */
function lines(low, high, pixels) {
  const least = ((high - low) / pixels) * LEAST_APART_PX;
  if (!(least > 0)) return [];
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
  const digits = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, i) => ({ degrees: (first + i) * step, digits }));
}
