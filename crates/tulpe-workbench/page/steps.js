// A derivation, one operation at a time.

import { get, go } from "./address.js";
import { box, button, element } from "./dom.js";
import { figures } from "./figure.js";
import { ask } from "./server.js";

/** @type {import("./main.js").SentenceView} */
export async function steps(_analysis, grammar, signal) {
  if (grammar.sets === null) return element("p", {}, "An RCG has no steps of substitution and adjunction.");
  const { steps: count, description, figures: pictures } = await ask("step", signal);
  const step = Number(get("step"));
  const move = (/** @type {string} */ id, /** @type {string} */ text, /** @type {number} */ to) =>
    Object.assign(
      button(() => go({ step: to }), text),
      { id, disabled: to < 0 || to >= count },
    );
  const bar = box(
    "bar",
    move("previous-step", "‹ Back", step - 1),
    move("next-step", "Next ›", step + 1),
    element("span", { className: "faint" }, `Step ${step + 1} of ${count}`),
    element("strong", { id: "operation" }, description),
  );
  return box("linked steps", bar, figures(pictures));
}
