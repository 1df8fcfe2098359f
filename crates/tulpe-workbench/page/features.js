// Choosing which features the pictures show.

import { get, go } from "./address.js";
import { button, element, part } from "./dom.js";
import { ask } from "./server.js";

/** @param {string} field a field of the address that is a list */
function items(field) {
  return get(field).split(",").filter(Boolean);
}

/**
 * Adds an item to a list in the address, or takes it out.
 * @param {string} field
 * @param {string} item
 */
function toggle(field, item) {
  const others = items(field).filter((other) => other !== item);
  go({ [field]: (others.length < items(field).length ? others : [...others, item]).join(",") });
}

/**
 * Opens or closes the node that a click is on.
 * @param {EventTarget?} target
 */
export function toggleNode(target) {
  const key = target instanceof Element && target.closest("[data-node]")?.getAttribute("data-node");
  if (key) toggle("open", key);
}

/**
 * Offers each feature of the grammar, while features are shown.
 * @param {boolean} hasPictures
 * @param {AbortSignal} signal
 */
export async function showFeatures(hasPictures, signal) {
  const isShown = hasPictures && get("features") === "true";
  const names = isShown ? (await ask("features", signal)).names : [];
  const chip = (/** @type {string} */ name, /** @type {boolean} */ isOn, /** @type {() => void} */ action) =>
    Object.assign(button(action, name), { id: `feature-${name}`, ariaPressed: String(isOn) });
  const chosen = items("only");
  part("feature-names").hidden = !isShown;
  part("feature-names").replaceChildren(
    ...(names.length === 0
      ? [element("span", { className: "faint" }, "This grammar has no features to show.")]
      : [
          chip("All", chosen.length === 0, () => go({ only: "" })),
          ...[...new Set([...names, ...chosen])].map((name) =>
            chip(name, chosen.includes(name), () => toggle("only", name)),
          ),
        ]),
  );
}
