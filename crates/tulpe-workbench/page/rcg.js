// The sentence's RCG and its forest.

import { amount, box, element } from "./dom.js";
import { ask } from "./server.js";

/** @type {import("./main.js").SentenceView} */
export async function rcg(_analysis, _grammar, signal) {
  const { clauses, forest } = await ask("rcg", signal);
  return box("stack", listing("Clauses", clauses), listing("Forest", forest));
}

/**
 * @param {string} title
 * @param {import("./server.js").Listing} listing
 */
function listing(title, { total, found, lines }) {
  const sizes = [
    `${amount(total)} in all`,
    found < total && `${amount(found)} found`,
    lines.length < found && `${amount(lines.length)} shown`,
  ];
  const heading = element(
    "h2",
    {},
    title,
    element("span", { className: "faint" }, ` · ${sizes.filter(Boolean).join(", ")}`),
  );
  return box(
    "card",
    heading,
    element(
      "div",
      { className: "lines", tabIndex: 0 },
      ...lines.map(({ text, used }) => box(used ? "used" : "", text)),
      lines.length === 0 && box("faint", "No line fits the search."),
    ),
  );
}
