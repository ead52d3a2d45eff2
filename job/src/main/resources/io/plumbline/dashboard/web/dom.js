// All of a page is built here from nodes and never from markup, so users' text stays text.

/**
 * Makes an element. An attribute that is null is left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | null>} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null) element.setAttribute(name, value);
  }
  element.append(...nodes(children));
  return element;
}

/**
 * Replaces an element's children, unless they are the same: a selection then survives an update.
 * @param {HTMLElement} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  const fresh = nodes(children);
  const old = element.childNodes;
  if (fresh.length !== old.length || fresh.some((node, i) => !node.isEqualNode(old[i] ?? null))) {
    element.replaceChildren(...fresh);
  }
}

/**
 * Runs an update, and gives the keyboard's focus back to the link that took the focused one's place.
 * @param {() => void} update
 */
export function keepingFocus(update) {
  const focused = document.activeElement;
  const name = focused?.hasAttribute("data-key") ? "data-key" : "href";
  const twins = () =>
    [...document.querySelectorAll("a")].filter(
      (link) => link.getAttribute(name) === focused?.getAttribute(name),
    );
  const index = twins().findIndex((link) => link === focused);
  update();
  if (!focused?.isConnected) twins()[index]?.focus({ preventScroll: true });
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The frame has no #${id}`);
  return element;
}

/**
 * Sets an inline style, which the content security policy allows scripts but not attributes.
 * @template {HTMLElement} Styled
 * @param {Styled} element
 * @param {Partial<CSSStyleDeclaration>} style
 */
export function styled(element, style) {
  Object.assign(element.style, style);
  return element;
}

/**
 * A colour of the style sheet, for what is drawn on a canvas.
 * @param {string} name
 */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/**
 * @param {Child[]} children
 * @returns {Node[]}
 */
function nodes(children) {
  return children.flatMap((child) => {
    if (Array.isArray(child)) return nodes(child);
    if (!child) return [];
    return typeof child === "string" ? [document.createTextNode(child)] : [child];
  });
}
