// The views of one parse.

import { get, go } from "./address.js";
import { choices } from "./choices.js";
import { box, button, element, prose } from "./dom.js";
import { figures } from "./figure.js";

/** @type {import("./main.js").SentenceView} */
export async function parses(analysis, grammar, signal) {
  const pictures = figures(analysis.figures);
  pictures.classList.add("linked");
  if (analysis.figures.length === 0)
    pictures.append(element("p", { className: "bad" }, ...prose(analysis.message ?? "There is no such parse.")));
  for (const warning of analysis.warnings) pictures.prepend(element("p", { className: "bad" }, ...prose(warning)));
  const isOpen = grammar.sets !== null && (analysis.total !== "1" || get("chosen") !== "" || grammar.treebank !== null);
  return box("split", pictures, isOpen && choices(analysis, grammar, signal));
}

/**
 * What is shown before there is a sentence.
 * @param {import("./server.js").Grammar} grammar
 */
export function welcome({ examples, warnings }) {
  const example = (/** @type {string} */ sentence) =>
    Object.assign(
      button(() => go({ sentence }), sentence),
      { dir: "auto" },
    );
  return box(
    "stack",
    examples.length > 0 &&
      box("card list", element("h2", {}, "Try a sentence of the test suite"), ...examples.map(example)),
    warnings.length > 0 && box("card", element("h2", {}, "Warnings"), element("pre", {}, warnings.join("\n"))),
  );
}
