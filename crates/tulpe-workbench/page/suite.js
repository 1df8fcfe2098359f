// The results of the test suite.

import { go } from "./address.js";
import { box, button, element, prose } from "./dom.js";
import { ask } from "./server.js";

/** @typedef {import("./server.js").Verdict} Verdict */

/** @type {import("./main.js").GrammarView} */
export async function suite(grammar, signal) {
  if (!grammar.has_suite) return element("p", {}, "This grammar has no test suite. Name one in its tulpe.toml.");
  const { verdicts } = await ask("suite", signal);
  const failed = verdicts.filter(({ fault }) => fault !== null);
  const known = verdicts.filter(({ known_failure }) => known_failure !== null).length;
  const heading =
    failed.length === 0
      ? `All ${verdicts.length} sentences are as stated${known > 0 ? `, but for ${known} known to fail` : ""}.`
      : `${failed.length} of ${verdicts.length} sentences fail.`;
  const sections = [...new Set(verdicts.map(({ section }) => section))].map((name) =>
    section(
      name,
      verdicts.filter((own) => own.section === name),
    ),
  );
  return box(
    "stack",
    box(
      "card list failures",
      element("h2", { className: failed.length > 0 ? "bad" : "" }, heading),
      ...failed.map(line),
    ),
    box("card list", ...sections),
  );
}

/**
 * @param {string} name
 * @param {Verdict[]} verdicts
 */
function section(name, verdicts) {
  const share = (/** @type {boolean} */ grammatical) => {
    const own = verdicts.filter((verdict) => verdict.grammatical === grammatical);
    return `${own.filter(({ parsed }) => parsed).length}/${own.length}`;
  };
  const figures = element("span", { className: "faint" }, ` · coverage ${share(true)}, overgeneration ${share(false)}`);
  return element(
    "details",
    {},
    element("summary", { className: verdicts.some(({ fault }) => fault) ? "bad" : "" }, name || "Sentences", figures),
    ...verdicts.map(line),
  );
}

/** @param {Verdict} verdict */
function line({ sentence, axiom, formalism, distance, k, grammatical, fault, known_failure }) {
  const own = Object.entries({ axiom, formalism, distance, k }).filter(([, value]) => value !== null);
  const settings = Object.fromEntries(own.map(([field, value]) => [field, String(value)]));
  const open = () => go({ sentence, tab: "", ...settings, lent: Object.keys(settings).join(",") });
  return button(
    open,
    element("span", {}, grammatical ? "" : "* ", element("bdi", {}, sentence || "the empty sentence")),
    known_failure !== null && element("span", { className: "faint" }, "known: ", ...prose(known_failure)),
    fault !== null && element("span", { className: "bad" }, ...prose(fault)),
  );
}
