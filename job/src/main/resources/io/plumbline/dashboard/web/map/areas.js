// A fleet's drives may lie on different continents, and one view of them all shows only dots.

const AREA_M = 60_000;

/**
 * Groups pins into areas, in the order of each area's first pin.
 * @param {Pin[]} pins
 */
export function areasOf(pins) {
  /** @type {{centre: Pin, pins: Pin[]}[]} */
  const areas = [];
  for (const pin of pins) {
    const area = areas.find(({ centre }) => isNear(centre, pin));
    if (area) area.pins.push(pin);
    else areas.push({ centre: pin, pins: [pin] });
  }
  return areas;
}

/**
 * @param {Spot} a
 * @param {Spot} b
 */
export function isNear(a, b) {
  return L.latLng(a.lat, a.lon).distanceTo([b.lat, b.lon]) < AREA_M;
}
