import { incidentAddress, vehicleAddress } from "../address.js";
import { fill, h } from "../dom.js";
import { count, duration, number } from "../format.js";
import { all, card, facts, table } from "../parts/cards.js";
import { filterForm, FILTERS } from "../parts/filters.js";
import { named, when } from "../parts/lists.js";
import { sensorName } from "../words.js";

const AROUND_S = 60;

/** @type {Page<QualityData>} */
export const quality = {
  parameters: [...FILTERS, "limit"],
  build(main) {
    document.title = "Data quality · Plumbline";
    const title = h(
      "div",
      { class: "title" },
      h("h1", {}, "Data quality"),
      h("p", {}, "What the monitor could not use, did not get, or could not judge."),
    );
    const filters = filterForm();
    const totals = h("div");
    const rejects = card("rejects", "Rejected input");
    const gaps = card("gaps", "Gaps");
    const idle = card("idle", "Detectors that could not run");
    const findings = card("findings", "Findings");
    main.replaceChildren(
      h("div", { class: "top" }, title, filters.element),
      totals,
      rejects.element,
      h(
        "div",
        { class: "columns" },
        h("div", {}, idle.element, gaps.element),
        h("div", {}, findings.element),
      ),
    );

    return (data) => {
      filters.show([], null);
      fill(
        totals,
        facts([
          ["Drives", number(data.drives)],
          ["Samples used", data.samples.toLocaleString("en")],
          ["Rows rejected", data.rejected_rows.toLocaleString("en")],
          ["Gaps", number(data.gaps.total)],
          ["Findings", number(data.findings.total)],
        ]),
      );
      rejects.list(data.rejects, rejectTable, "No row was rejected.", true);
      gaps.list(data.gaps, gapTable, "No sensor dropped out, and no clock jumped.", true);
      idle.list(
        all(data.idle_detectors),
        idleTable,
        "None is reported. A drive reports them when it ends.",
      );
      findings.list(data.findings, findingTable, "No set-up mistake was found.", true);
    };
  },
};

/** @param {QualityData["rejects"]["rows"]} rows */
function rejectTable(rows) {
  return table(
    ["Vehicle", "Rows", "Kind", "Source", "The first of them"],
    rows.map(({ vehicle, drive, rejects, kind, source, position, reason, payload }) => [
      vehicle && drive ? vehicleLink(vehicle, drive) : named(vehicle || "Unknown"),
      number(rejects),
      kind,
      h("code", {}, source, h("b", {}, `:${position}`)),
      [reason, payload && h("code", { class: "payload" }, payload)],
    ]),
  );
}

/** @param {QualityData["gaps"]["rows"]} rows */
function gapTable(rows) {
  return table(
    ["Vehicle", "When (UTC)", "What", "Length"],
    rows.map((gap) => {
      const { vehicle, drive, time, number, sensor } = gap;
      const href =
        number === null
          ? vehicleAddress(vehicle, drive, { from: time - AROUND_S, to: time + AROUND_S })
          : incidentAddress({ ...gap, number });
      const jump = gap.duration < 0 ? "Clock stepped back" : "Pause or clock jump";
      const streams = sensor ? ` (${sensor})` : "";
      const what = number === null ? jump + streams : `No ${sensorName(sensor)} data`;
      return [
        vehicleLink(vehicle, drive),
        when(time),
        h("a", { href }, what),
        duration(Math.abs(gap.duration)),
      ];
    }),
  );
}

/** @param {QualityData["idle_detectors"]} rows */
function idleTable(rows) {
  return table(
    ["Detector", "Why not", "Vehicles"],
    rows.map(({ detector, sensor, reason, vehicles }) => [
      `${sensorName(sensor)} · ${detector}`,
      reason,
      [
        vehicles.rows.map((name, i) => [
          i > 0 && ", ",
          h("a", { href: vehicleAddress(name) }, named(name)),
        ]),
        vehicles.total > vehicles.rows.length &&
          ` and ${count(vehicles.total - vehicles.rows.length, "other")}`,
      ],
    ]),
  );
}

/** @param {Finding[]} rows */
function findingTable(rows) {
  return table(
    ["Vehicle", "Finding"],
    rows.map(({ vehicle, drive, kind, message, time }) => [
      drive ? vehicleLink(vehicle, drive) : "The fleet",
      [h("strong", {}, kind), " ", h("small", {}, when(time)), h("p", {}, message)],
    ]),
  );
}

/**
 * @param {string} vehicle
 * @param {string} drive
 */
function vehicleLink(vehicle, drive) {
  return h("a", { href: vehicleAddress(vehicle, drive), title: `Drive ${drive}` }, named(vehicle));
}
