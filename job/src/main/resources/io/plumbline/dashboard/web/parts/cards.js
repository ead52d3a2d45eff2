import { changed, parameter } from "../address.js";
import { fill, h } from "../dom.js";
import { number } from "../format.js";

const MAX_LIMIT = 2000;

/**
 * A titled section of a page.
 * @param {string} id
 * @param {string} title
 */
export function card(id, title) {
  const note = h("span", { class: "note" });
  const body = h("div");
  const element = h(
    "section",
    { id, class: "card", "aria-labelledby": `${id}-title` },
    h("header", {}, h("h2", { id: `${id}-title` }, title), note),
    body,
  );
  return {
    element,
    body,
    note,
    /**
     * Shows a list, or says that it is empty.
     * @template Row
     * @param {Listing<Row>} listing
     * @param {(rows: Row[]) => Child} render
     * @param {string} ifEmpty
     * @param {boolean} [growing] whether the page's limit parameter brings more rows
     */
    list({ rows, total }, render, ifEmpty, growing = false) {
      const cut = rows.length < total;
      fill(note, total > 0 && (cut ? `${number(rows.length)} of ${number(total)}` : number(total)));
      fill(
        body,
        rows.length ? render(rows) : empty(ifEmpty),
        cut && growing && more(id, rows.length),
      );
    },
  };
}

/**
 * @template Row
 * @param {Row[]} rows
 * @returns {Listing<Row>}
 */
export function all(rows) {
  return { rows, total: rows.length };
}

/** @param {Child[]} message */
export function empty(...message) {
  return h("p", { class: "empty" }, message);
}

/**
 * A table whose rows become labelled blocks on a narrow screen.
 * @param {string[]} headings
 * @param {Child[][]} rows
 */
export function table(headings, rows) {
  return h(
    "table",
    {},
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        headings.map((heading) => h("th", { scope: "col" }, heading)),
      ),
    ),
    h(
      "tbody",
      {},
      rows.map((cells) =>
        h(
          "tr",
          {},
          cells.map((cell, i) => h("td", { "data-label": headings[i] ?? "" }, h("div", {}, cell))),
        ),
      ),
    ),
  );
}

/** @param {[string, Child, Child?][]} entries a name, its value, and a remark */
export function facts(entries) {
  return h(
    "dl",
    { class: "facts" },
    entries.map(([name, value, remark]) =>
      h("div", {}, h("dt", {}, name), h("dd", {}, value, remark ? h("small", {}, remark) : null)),
    ),
  );
}

/**
 * A select that keeps its focus while its options change.
 * @param {string} label
 * @param {(value: string) => void} choose
 */
export function chooser(label, choose) {
  const select = h("select", { name: label.toLowerCase() });
  select.addEventListener("change", () => choose(select.value));
  return {
    element: h("label", { class: "field" }, h("span", {}, label), select),
    /**
     * @param {[string, string][]} options each value and its text
     * @param {string} chosen
     */
    offer(options, chosen) {
      fill(
        select,
        options.map(([value, text]) => h("option", { value }, text)),
      );
      select.value = chosen;
    },
  };
}

/**
 * @param {string} id
 * @param {number} shown
 */
function more(id, shown) {
  if (Number(parameter("limit")) >= MAX_LIMIT) return empty("Use the filters to see the rest.");
  const href = changed({ limit: Math.min(MAX_LIMIT, 4 * shown) });
  return h("a", { class: "more", href, "data-key": `more-${id}` }, "Show more");
}
