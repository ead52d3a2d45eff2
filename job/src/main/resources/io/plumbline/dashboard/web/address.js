// A page's whole state is in its address, so every view can be shared and Back always works.

/** @typedef {Record<string, string | number | null>} Changes null removes a parameter */

/** @param {string} name */
export function parameter(name) {
  return new URLSearchParams(location.search).get(name) ?? "";
}

/**
 * This page's address, with some parameters changed.
 * @param {Changes} changes
 */
export function changed(changes) {
  return address(location.pathname, changes, location.search);
}

/**
 * Shows this page at another address without loading it anew.
 * @param {string} href
 * @param {boolean} [replace] whether Back should skip the present view
 */
export function go(href, replace = false) {
  history[replace ? "replaceState" : "pushState"](null, "", href);
  dispatchEvent(new PopStateEvent("popstate"));
}

export function keepPageOnOwnLinks() {
  addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[data-key]");
    const plain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
    if (link instanceof HTMLAnchorElement && plain) {
      event.preventDefault();
      go(link.href);
    }
  });
}

/**
 * @param {string} vehicle
 * @param {string | null} [drive]
 * @param {Span | null} [window]
 */
export function vehicleAddress(vehicle, drive = null, window = null) {
  return address("vehicle", { vehicle, drive, ...spanChanges(window) });
}

/** @param {IncidentKey} incident */
export function incidentAddress({ vehicle, drive, segment, number }) {
  return address("incident", { vehicle, drive, segment, number });
}

/**
 * @param {Span | null} window
 * @returns {Changes}
 */
export function spanChanges(window) {
  return {
    from: window && Math.floor(window.from * 100) / 100,
    to: window && Math.ceil(window.to * 100) / 100,
  };
}

/**
 * @param {string} path
 * @param {Changes} changes
 * @param {string} [search]
 */
function address(path, changes, search = "") {
  const query = new URLSearchParams(search);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null || value === "") query.delete(name);
    else query.set(name, String(value));
  }
  return query.size ? `${path}?${query}` : path;
}
