// Numbers and times as the pages show them. All times are UTC, as in the incidents' summaries.

const DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** @param {number} time Unix seconds */
export function iso(time) {
  return new Date(time * 1000).toISOString();
}

/** @param {number} time */
export function dateTime(time) {
  return `${iso(time).slice(0, 10)} ${timeOfDay(time)}`;
}

/** @param {number} time */
export function timeOfDay(time) {
  return iso(time).slice(-13, -5);
}

/** @param {Span} span */
export function period({ from, to }) {
  const sameDay = iso(from).slice(0, 10) === iso(to).slice(0, 10);
  return `${dateTime(from)} to ${sameDay ? timeOfDay(to) : dateTime(to)} UTC`;
}

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.round(seconds);
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  if (whole < 120) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  if (whole < 172_800) return `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
  return count(Math.round(whole / 86_400), "day");
}

/** @param {number} value */
export function number(value) {
  const size = Math.abs(value);
  if (size >= 1e7 || (size > 0 && size < 1e-3)) return value.toExponential(1);
  return (size >= 100 ? WHOLE : DIGITS).format(value);
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${WHOLE.format(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/**
 * Rounding never makes a part look like all or nothing.
 * @param {number} share
 */
export function percent(share) {
  if (share <= 0 || share >= 1) return share <= 0 ? "0 %" : "100 %";
  return `${Math.min(99.9, Math.max(0.1, 100 * share)).toFixed(1)} %`;
}

/**
 * @param {number} lat
 * @param {number} digits
 */
export function latitude(lat, digits) {
  return `${Math.abs(lat).toFixed(digits)}° ${lat < 0 ? "S" : "N"}`;
}

/**
 * @param {number} lon which may have gone round the Earth
 * @param {number} digits
 */
export function longitude(lon, digits) {
  const wrapped = lon - 360 * Math.round(lon / 360);
  return `${Math.abs(wrapped).toFixed(digits)}° ${wrapped < 0 ? "W" : "E"}`;
}

/**
 * @param {Spot} spot
 * @param {number} digits
 */
export function coordinates({ lat, lon }, digits) {
  return `${latitude(lat, digits)}, ${longitude(lon, digits)}`;
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
