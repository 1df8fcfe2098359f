// Why a sentence has no parse.

import { box, element, prose } from "./dom.js";
import { figures } from "./figure.js";

/** @param {import("./server.js").Explanation} explanation */
export function explanation({ summary, findings }) {
  const cards = findings.map(({ message, details, figures: pictures }) =>
    box(
      "card finding",
      element("h2", {}, ...prose(message)),
      details.length > 0 && element("ul", {}, ...details.map((line) => element("li", {}, ...prose(line)))),
      figures(pictures),
    ),
  );
  return box("stack", element("div", { className: "bad" }, ...prose(summary)), ...cards);
}
