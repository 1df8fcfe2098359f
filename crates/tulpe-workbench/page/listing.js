// What the lists of trees and of classes have in common.

import { get, go } from "./address.js";
import { amount, box, button, element } from "./dom.js";

/** @param {string} name */
export function nameButton(name) {
  return Object.assign(
    button(() => go({ name }), name),
    { id: `name-${name}`, dir: "auto", ariaCurrent: String(name === get("name")) },
  );
}

/**
 * The chosen name, how much it stands for, and a pager.
 * @param {{total: number, pages: number}} found
 * @param {string[]} unit the singular and the plural
 * @param {Node[]} notes
 */
export function heading({ total, pages }, [singular, plural], ...notes) {
  const page = Number(get("page"));
  const turn = (/** @type {string} */ id, /** @type {string} */ text, /** @type {number} */ to) =>
    Object.assign(
      button(() => go({ page: to }), text),
      { id, disabled: to < 0 || to >= pages },
    );
  const size = element("span", { className: "faint" }, `${amount(total)} ${total === 1 ? singular : plural}`);
  const pager =
    pages > 1
      ? [turn("previous-page", "‹", page - 1), `${page + 1} of ${pages}`, turn("next-page", "›", page + 1)]
      : [];
  return box("bar", element("strong", { dir: "auto" }, get("name")), ...notes, size, ...pager);
}
