import { incidentAddress, vehicleAddress } from "../address.js";
import { fill, h } from "../dom.js";
import { coordinates, duration } from "../format.js";
import { icon, verdictBadge } from "../parts/badges.js";
import { all, card, facts } from "../parts/cards.js";
import { evidenceCards } from "../parts/evidence.js";
import { incidentList, lasting, named, when } from "../parts/lists.js";
import { blame, incidentName, placeName } from "../words.js";

/** @type {Page<IncidentData>} */
export const incident = {
  parameters: ["vehicle", "drive", "segment", "number", "from", "to"],
  build(main) {
    const title = h("div", { class: "title" });
    const share = shareField();
    const details = h("div");
    const evidence = evidenceCards("Evidence");
    const places = card("places", "Bad places along this track");
    const nearby = card("nearby", "Other vehicles within 150 m");
    const others = card("incidents", "This vehicle's other incidents in view");
    main.replaceChildren(
      h("div", { class: "top" }, title, share.element),
      details,
      h(
        "div",
        { class: "columns wide-first" },
        h("div", {}, evidence.timeline),
        h("div", {}, evidence.map, places.element, nearby.element, others.element),
      ),
    );

    return (data) => {
      const own = data.incident;
      document.title = `${incidentName(own)} on ${own.vehicle} · Plumbline`;
      fill(title, heading(own));
      share.show();
      fill(details, incidentFacts(data));
      evidence.show({ ...data.evidence, plots: witnessesFirst(data) }, data.drive, [own]);
      places.element.hidden = data.evidence.places.length === 0;
      places.list(
        all(data.evidence.places),
        (rows) =>
          h(
            "ul",
            { class: "rows" },
            rows.map((place) =>
              h(
                "li",
                { class: "place" },
                h("strong", {}, placeName(place)),
                h("p", {}, place.summary),
              ),
            ),
          ),
        "",
      );
      nearby.list(
        data.nearby,
        (rows) => incidentList(rows, true),
        "No other vehicle has had an incident on this sensor here.",
      );
      const rest = data.evidence.incidents.rows.filter(
        (one) => incidentAddress(one) !== incidentAddress(own),
      );
      others.list(all(rest), (rows) => incidentList(rows, false), "None.");
    };
  },
};

/** @param {Incident} incident */
function heading(incident) {
  const { vehicle, drive, status, story } = incident;
  return [
    h(
      "nav",
      { class: "crumbs", "aria-label": "Breadcrumbs" },
      h("a", { href: "./" }, "Fleet"),
      h("a", { href: vehicleAddress(vehicle, drive) }, named(vehicle)),
      "Incident",
    ),
    h(
      "h1",
      {},
      h("span", {}, incidentName(incident), " on ", named(vehicle)),
      status === "open" && h("span", { class: "badge is-open" }, icon("open"), "Open"),
    ),
    h("p", { class: "lead" }, story),
  ];
}

/** @param {IncidentData} data */
function incidentFacts({ incident, drive }) {
  const { start_time, raised_time, end_time, lat, lon, verdict, detectors } = incident;
  const unended =
    incident.status === "open" && !drive.complete
      ? "still going on"
      : "had not cleared when the data ended";
  return facts([
    ["Verdict", verdictBadge(verdict), blame(verdict).meaning],
    ["Began (UTC)", when(start_time), `reported ${duration(raised_time - start_time)} later`],
    ["Lasted", lasting(incident), end_time === null ? unended : ["until ", when(end_time)]],
    [
      "Where",
      lat === null || lon === null ? "Not known" : coordinates({ lat, lon }, 5),
      ["on drive ", named(drive.drive)],
    ],
    ["Raised by", detectors.replaceAll(",", ", ") || "The monitor"],
  ]);
}

/**
 * The detectors that raised the incident come before those that only agree or stayed quiet.
 * @param {IncidentData} data
 */
function witnessesFirst({ incident, evidence }) {
  const raised = (/** @type {Plot} */ plot) =>
    Number(plot.alarms > 0 && incident.detectors.split(",").includes(plot.detector));
  return evidence.plots.toSorted((a, b) => raised(b) - raised(a));
}

/** The page's address, to be copied. The clipboard is closed to pages on plain HTTP. */
function shareField() {
  const input = h("input", { id: "share", type: "text", readonly: "" });
  const button = h("button", { type: "button", "aria-live": "polite" }, "Copy link");
  input.addEventListener("focus", () => input.select());
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(input.value);
      button.textContent = "Copied";
    } catch {
      input.focus();
      button.textContent = "Press Ctrl-C";
    }
  });
  return {
    element: h(
      "div",
      { class: "controls" },
      h("label", { class: "field" }, h("span", {}, "Link to this view"), input),
      button,
    ),
    show() {
      const link = location.origin + location.pathname + location.search;
      if (input.value !== link) button.textContent = "Copy link";
      input.value = link;
    },
  };
}
