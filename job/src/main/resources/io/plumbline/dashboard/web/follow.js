// Loads a page's data, and loads it again every few seconds so that it follows a running job.

import { byId, fill, h, keepingFocus } from "./dom.js";
import { timeOfDay } from "./format.js";

const EVERY_MS = 3000;
const GIVE_UP_MS = 70_000;

/** A slow database is left alone for this many times as long as its answer took. */
const REST = 5;

/**
 * @template Data
 * @param {string} name
 * @param {Page<Data>} page
 */
export function follow(name, page) {
  const main = byId("main");
  const pause = byId("pause");
  /** @type {((data: Data) => void) | null} */
  let show = null;
  let shown = "";
  let paused = false;
  let dragging = false;
  let timer = 0;
  let request = new AbortController();

  /** @param {boolean} asked whether the user is waiting for it */
  async function load(asked) {
    clearTimeout(timer);
    request.abort();
    const own = (request = new AbortController());
    const started = performance.now();
    if (asked) main.setAttribute("aria-busy", "true");
    if (asked || !(paused || document.hidden)) {
      const answer = await ask(`api/v1/${name}?${query(page.parameters)}`, own.signal);
      if (own.signal.aborted) return;
      main.removeAttribute("aria-busy");
      if ("problem" in answer) report(answer.problem, show !== null);
      else if (asked || !dragging) present(answer.text, asked);
    }
    timer = setTimeout(() => load(false), Math.max(EVERY_MS, REST * (performance.now() - started)));
  }

  /**
   * @param {string} text
   * @param {boolean} asked
   */
  function present(text, asked) {
    byId("problem").hidden = true;
    byId("updated").textContent = `Updated ${timeOfDay(Date.now() / 1000)} UTC`;
    main.classList.remove("stale");
    pause.hidden = false;
    if (asked || text !== shown) {
      shown = text;
      const update = (show ??= page.build(main));
      keepingFocus(() => update(JSON.parse(text)));
    }
  }

  pause.addEventListener("click", () => {
    paused = !paused;
    pause.textContent = paused ? "Resume" : "Pause";
    load(false);
  });
  addEventListener("pointerdown", () => (dragging = true));
  for (const end of ["pointerup", "pointercancel", "contextmenu"]) {
    addEventListener(end, () => (dragging = false));
  }
  addEventListener("popstate", () => load(true));
  document.addEventListener("visibilitychange", () => document.hidden || load(!show));
  load(true);
}

/** @param {string[]} names */
function query(names) {
  const all = [...new URLSearchParams(location.search)];
  return new URLSearchParams(all.filter(([name]) => names.includes(name)));
}

/**
 * @param {string} path
 * @param {AbortSignal} signal
 * @returns {Promise<{text: string} | {problem: string}>}
 */
async function ask(path, signal) {
  try {
    // A page opened as user:token@host may not fetch addresses that repeat those.
    const response = await fetch(new URL(path, location.origin + location.pathname), {
      signal: AbortSignal.any([signal, AbortSignal.timeout(GIVE_UP_MS)]),
    });
    const text = await response.text();
    if (response.ok) return { text };
    const ours = response.headers.get("Content-Type")?.startsWith("application/json");
    return { problem: ours ? JSON.parse(text).error : `The server answered ${response.status}.` };
  } catch {
    return { problem: "The dashboard's server does not answer." };
  }
}

/**
 * What is on the screen stays, but must not pass for current.
 * @param {string} problem
 * @param {boolean} showing
 */
function report(problem, showing) {
  const banner = byId("problem");
  const then = showing ? "What is shown below is out of date. Trying again…" : "Trying again…";
  fill(banner, h("strong", {}, problem), " ", then);
  banner.hidden = false;
  if (showing) byId("main").classList.add("stale");
  else fill(byId("main"), h("p", { class: "waiting" }, h("a", { href: "./" }, "Go to the fleet")));
}
