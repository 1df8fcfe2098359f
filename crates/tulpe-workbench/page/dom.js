// Making elements. Whatever comes from a grammar or a sentence goes in as text.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {Partial<HTMLElementTagNameMap[Name]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Name]}
 */
export function element(name, properties = {}, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children.filter((child) => child !== false && child !== null && child !== undefined));
  return made;
}

/**
 * @param {string} className
 * @param {Child[]} children
 */
export function box(className, ...children) {
  return element("div", { className }, ...children);
}

/**
 * @param {() => void} onclick
 * @param {Child[]} children
 */
export function button(onclick, ...children) {
  return element("button", { onclick }, ...children);
}

/**
 * One of the page's own elements, most of which are fields.
 * @param {string} id
 */
export function part(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * A message with its `names` set off, and its "words" kept in their own direction.
 * @param {string} message
 */
export function prose(message) {
  const set = (/** @type {string} */ piece, /** @type {number} */ place) =>
    place % 2 === 0
      ? piece
      : piece.startsWith("`")
        ? element("code", { dir: "auto" }, piece.slice(1, -1))
        : element("bdi", {}, piece);
  return message.split(/(`[^`]+`|"[^"]+")/).map(set);
}

/** @param {string | number} count a decimal number, or `infinite` */
export function amount(count) {
  return count === "infinite" ? "∞" : BigInt(count).toLocaleString("en");
}
