// The results of the test: the suite, what has changed since its baseline, and the kept parses.

import { go } from "./address.js";
import { box, button, element, prose } from "./dom.js";
import { ask } from "./server.js";

/**
 * @typedef {import("./server.js").Verdict} Verdict
 * @typedef {import("./server.js").KeptVerdict} KeptVerdict
 * @typedef {import("./server.js").TestReport} TestReport
 */

/** @type {import("./main.js").GrammarView} */
export async function suite(grammar, signal) {
  if (!grammar.has_suite && !grammar.has_kept)
    return element("p", {}, "This grammar has no test suite. Name one in its tulpe.toml.");
  const report = await ask("suite", signal);
  const { verdicts, kept, errors, warnings } = report;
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
      element("h2", { className: report.status === "passed" ? "" : "bad" }, heading(report)),
      ...errors.map((error) => element("p", { className: "bad" }, ...prose(error))),
      ...warnings.map((warning) => element("p", { className: "faint" }, ...prose(warning))),
      ...verdicts.filter(({ fault }) => fault !== null).map(line),
      ...(kept ?? []).filter(({ fault }) => fault !== null).map(keptLine),
    ),
    ...report.suites.map(changes),
    sections.length > 0 && box("card list", ...sections),
    kept && box("card list kept", element("h2", {}, `Kept in ${report.treebank}`), ...kept.map(keptLine)),
  );
}

/** @param {TestReport} report */
function heading({ status, verdicts, kept, errors }) {
  const sentences = verdicts.filter(({ bad_line }) => !bad_line);
  const failed = (/** @type {{fault: string?}[]} */ all) => all.filter(({ fault }) => fault !== null).length;
  const known = verdicts.filter(({ known_failure }) => known_failure !== null).length;
  const parts =
    status === "passed"
      ? [
          sentences.length > 0 &&
            `All ${sentences.length} sentences are as stated${known > 0 ? `, but for ${known} known to fail` : ""}.`,
          kept && `All ${kept.length} kept parses come first.`,
        ]
      : [
          failed(sentences) > 0 && `${failed(sentences)} of ${sentences.length} sentences fail.`,
          sentences.length < verdicts.length && `Lines that cannot be used: ${verdicts.length - sentences.length}.`,
          kept && failed(kept) > 0 && `${failed(kept)} of ${kept.length} kept parses fail.`,
          errors.length > 0 && "A file cannot be used.",
        ];
  return parts.filter(Boolean).join(" ");
}

/** @param {TestReport["suites"][number]} suite */
function changes({ changes: changed, renamed }) {
  if (changed === null || renamed === null) return null;
  const change = (/** @type {import("./server.js").Change} */ { sentence, counts, lost, gained }) =>
    element(
      "details",
      {},
      element("summary", {}, element("bdi", {}, sentence), ` (${counts.join(" → ")})`),
      element("pre", {}, [...lost.map((parse) => `- ${parse}`), ...gained.map((parse) => `+ ${parse}`)].join("\n")),
    );
  return box(
    "card list changes",
    element("h2", {}, changed.length === 0 ? "No change since the baseline" : "Changes since the baseline"),
    ...renamed.map(([old, now]) => element("p", {}, ...prose(`\`${old}\` is now called \`${now}\`.`))),
    ...changed.map(change),
  );
}

/** @param {KeptVerdict} verdict */
function keptLine({ sentence, settings, found, fault }) {
  const own = Object.entries(settings).filter(([field]) => ["axiom", "formalism", "distance", "k"].includes(field));
  const lent = own.map(([field]) => field).join(",");
  return button(
    () => go({ sentence, tab: "", ...Object.fromEntries(own), lent, kept: found ? "true" : "" }),
    element("bdi", {}, sentence),
    fault !== null && element("span", { className: "bad" }, ...prose(fault)),
  );
}

/**
 * @param {string} name
 * @param {Verdict[]} verdicts
 */
function section(name, verdicts) {
  const share = (/** @type {boolean} */ grammatical) => {
    const own = verdicts.filter((verdict) => verdict.grammatical === grammatical && !verdict.bad_line);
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
function line({ sentence, axiom, formalism, distance, k, grammatical, fault, known_failure, bad_line }) {
  const own = Object.entries({ axiom, formalism, distance, k }).filter(([, value]) => value !== null);
  const settings = Object.fromEntries(own.map(([field, value]) => [field, String(value)]));
  const open = () => go({ sentence, tab: "", ...settings, lent: Object.keys(settings).join(",") });
  return button(
    open,
    element("span", {}, grammatical || bad_line ? "" : "* ", element("bdi", {}, sentence || "the empty sentence")),
    known_failure !== null && element("span", { className: "faint" }, "known: ", ...prose(known_failure)),
    fault !== null && element("span", { className: "bad" }, ...prose(fault)),
  );
}
