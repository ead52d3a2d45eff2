import { changed, go, incidentAddress, spanChanges } from "../address.js";
import { fill, h } from "../dom.js";
import { count, dateTime, duration, percent, period } from "../format.js";
import { statusBadge } from "../parts/badges.js";
import { all, card, chooser, empty, facts } from "../parts/cards.js";
import { evidenceCards } from "../parts/evidence.js";
import { incidentList, named, when } from "../parts/lists.js";
import { sensorName, STATES, STATUSES } from "../words.js";

/** @type {Page<VehicleData>} */
export const vehicle = {
  parameters: ["vehicle", "drive", "from", "to"],
  build(main) {
    const title = h("div", { class: "title" });
    const drives = chooser("Drive", (drive) => go(changed({ drive, ...spanChanges(null) })));
    const parts = chooser("Part", (href) => href && go(href));
    const totals = h("div");
    const evidence = evidenceCards("Health and detectors");
    const incidents = card("incidents", "Incidents");
    const findings = card("findings", "Findings");
    const idle = card("idle", "Detectors that could not run");
    const columns = h(
      "div",
      { class: "columns wide-first" },
      h("div", {}, evidence.timeline),
      h("div", {}, evidence.map, incidents.element, findings.element, idle.element),
    );
    const nothing = h(
      "div",
      { class: "card" },
      empty(
        "This drive has no usable sample. ",
        h("a", { href: "quality" }, "Data quality"),
        " says why.",
      ),
    );
    main.replaceChildren(
      h(
        "div",
        { class: "top" },
        title,
        h("div", { class: "controls" }, drives.element, parts.element),
      ),
      totals,
      columns,
      nothing,
    );

    return (data) => {
      const { drive } = data;
      document.title = `${drive.vehicle} · Plumbline`;
      fill(title, heading(data));
      const listed = data.drives.rows.some((one) => one.drive === drive.drive);
      drives.offer([...data.drives.rows, ...(listed ? [] : [drive])].map(driveOption), drive.drive);
      const options = partOptions(data);
      parts.offer([["", "Go to…"], ...options], "");
      parts.element.hidden = options.length === 0;
      fill(totals, driveFacts(drive));
      columns.hidden = !data.evidence;
      nothing.hidden = !columns.hidden;
      if (!data.evidence) return;
      evidence.show(data.evidence, drive, data.evidence.incidents.rows);
      incidents.list(
        data.evidence.incidents,
        (rows) => incidentList(rows, false),
        "None in this window.",
      );
      findings.list(
        data.findings,
        (rows) => h("ul", { class: "rows" }, rows.map(findingRow)),
        "No set-up mistake was found.",
      );
      const { coverage } = data.evidence;
      idle.list(
        all(coverage.filter(({ ran }) => !ran)),
        (rows) => h("ul", { class: "rows" }, rows.map(idleRow)),
        coverage.length ? "All of them ran." : "This is known once a part of the drive has ended.",
      );
    };
  },
};

/** @param {VehicleData} data */
function heading({ standing, headline }) {
  const meaning = STATUSES.find(([status]) => status === standing.status)?.[2] ?? "";
  return [
    h(
      "nav",
      { class: "crumbs", "aria-label": "Breadcrumbs" },
      h("a", { href: "./" }, "Fleet"),
      "Vehicle",
    ),
    h("h1", {}, named(standing.vehicle), statusBadge(standing.status)),
    h(
      "p",
      { class: "lead" },
      headline
        ? [headline.story, " ", h("a", { href: incidentAddress(headline) }, "See the evidence")]
        : standing.reason || meaning,
    ),
  ];
}

/**
 * @param {Drive} drive
 * @returns {[string, string]}
 */
function driveOption({ drive, start_time }) {
  return [drive, start_time === null ? drive : `${drive} (${dateTime(start_time).slice(0, 16)})`];
}

/**
 * The segments of a drive that is not all in view at first.
 * @param {VehicleData} data
 * @returns {[string, string][]}
 */
function partOptions({ segments, drive, evidence }) {
  const inView = (/** @type {Span} */ { from, to }) =>
    evidence && evidence.window.from <= from && to <= evidence.window.to;
  if (segments.length === 1 && segments.every(inView)) return [];
  return segments.map((span, i) => [
    changed({
      drive: drive.drive,
      ...spanChanges({ from: span.from, to: Math.max(span.to, span.from + 1) }),
    }),
    `${segments.length === 1 ? "Whole drive" : i + 1}: ${period(span)}`,
  ]);
}

/** @param {Drive} drive */
function driveFacts({ durations, segments, complete }) {
  const remark = [segments > 1 && `in ${count(segments, "part")}`, !complete && "in progress"];
  return facts([
    ["This drive", duration(durations.total), remark.filter(Boolean).join(", ")],
    ...STATES.map((state) => {
      const share = percent(durations.total ? durations[state] / durations.total : 0);
      return /** @type {[string, Child]} */ ([
        state,
        [h("i", { class: `swatch level-${state}` }), share],
      ]);
    }),
  ]);
}

/** @param {Finding} finding */
function findingRow({ kind, time, message }) {
  return h(
    "li",
    { class: "finding" },
    h("strong", {}, kind),
    h("small", {}, when(time)),
    h("p", {}, message),
  );
}

/** @param {Coverage} coverage */
function idleRow({ detector, sensor, reason }) {
  return h(
    "li",
    { class: "finding" },
    h("span", {}, `${sensorName(sensor)} · ${detector}`),
    h("small", {}, reason),
  );
}
