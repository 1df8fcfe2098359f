// The frame of the page: its fields follow the address, and the view follows them.

import { get, go } from "./address.js";
import { browser } from "./browser.js";
import { amount, element, part, prose } from "./dom.js";
import { explanation } from "./explanation.js";
import { showFeatures } from "./features.js";
import { light } from "./figure.js";
import { parses, welcome } from "./parses.js";
import { rcg } from "./rcg.js";
import { ask } from "./server.js";
import { steps } from "./steps.js";
import { suite } from "./suite.js";

/**
 * @typedef {import("./server.js").Grammar} Grammar
 * @typedef {import("./server.js").Analysis} Analysis
 * @typedef {(analysis: Analysis, grammar: Grammar, signal: AbortSignal) => Promise<Element>} SentenceView
 * @typedef {(grammar: Grammar, signal: AbortSignal) => Promise<Element>} GrammarView
 */

const SENTENCE_VIEWS = new Map(Object.entries({ parses, steps, rcg }));
const GRAMMAR_VIEWS = new Map(Object.entries({ grammar: browser, suite }));
const TABS = [...SENTENCE_VIEWS.keys(), ...GRAMMAR_VIEWS.keys()];
const WATCH_EVERY_MS = 100;
const BUSY_AFTER_MS = 150;

let work = new AbortController();
/** @type {{name: string, grammar: Grammar}?} */
let known = null;
let shownSentence = "";

function tab() {
  return TABS.includes(get("tab")) ? get("tab") : "parses";
}

async function render() {
  work.abort();
  const { signal } = (work = new AbortController());
  const busy = setTimeout(() => (part("busy").hidden = signal.aborted), BUSY_AFTER_MS);
  const focusedBefore = document.activeElement?.id;
  let view;
  try {
    if (known?.name !== get("grammar")) {
      known = { name: get("grammar"), grammar: await ask("grammar", signal) };
      showCheck(known.grammar);
    }
    showFields(known.grammar);
    const hasPictures = known.grammar.sets !== null && !["rcg", "suite"].includes(tab());
    [view] = await Promise.all([currentView(known.grammar, signal), showFeatures(hasPictures, signal)]);
  } catch (error) {
    view = element(
      "p",
      { className: "bad" },
      ...prose(signal.aborted ? "Cancelled." : /** @type {Error} */ (error).message),
    );
  }
  clearTimeout(busy);
  if (signal !== work.signal) return;
  const scrolled = part("names")?.scrollTop;
  const focused = document.activeElement?.id || focusedBefore;
  part("busy").hidden = true;
  part("view").replaceChildren(view);
  part("names")?.scrollTo(0, scrolled ?? (part(`name-${get("name")}`)?.offsetTop ?? 0) - 100);
  if (focused && document.activeElement === document.body) part(focused)?.focus({ preventScroll: true });
}

/** @type {GrammarView} */
async function currentView(grammar, signal) {
  const ofSentence = SENTENCE_VIEWS.get(tab());
  if (!ofSentence || get("sentence") !== shownSentence) showCount(null);
  if (get("sentence") !== shownSentence) part("sentence").value = shownSentence = get("sentence");
  if (!ofSentence) return (GRAMMAR_VIEWS.get(tab()) ?? suite)(grammar, signal);
  if (get("sentence") === "") return welcome(grammar);
  const analysis = await ask("parse", signal);
  if (!["0", "infinite"].includes(analysis.count) && parseNumber() >= BigInt(analysis.count))
    go({ parse: String(BigInt(analysis.count) - 1n) }, "replaceState");
  showCount(analysis);
  const hasForest = tab() === "rcg" && analysis.explanation?.stage === "features";
  return analysis.explanation && !hasForest ? explanation(analysis.explanation) : ofSentence(analysis, grammar, signal);
}

/** @param {Grammar} grammar */
function showFields(grammar) {
  const offer = (/** @type {string} */ id, /** @type {string[]} */ names, /** @type {string} */ value) => {
    part(id).replaceChildren(...names.map((name) => element("option", { selected: name === value }, name)));
    part(id).hidden = names.length === 0;
  };
  const formalism = get("formalism") || grammar.formalism;
  offer("grammar", grammar.bundled, grammar.name);
  offer("formalism", grammar.formalisms, formalism);
  part("grammar-name").textContent = [
    grammar.bundled.length === 0 && grammar.name,
    grammar.sets === null ? "RCG" : `${amount(grammar.sets)} trees and sets`,
  ]
    .filter(Boolean)
    .join(" · ");
  for (const [id, usual] of Object.entries({
    k: grammar.k ?? "any",
    distance: grammar.distance ?? 2,
    axiom: grammar.axiom ?? "s",
  })) {
    Object.assign(part(id), { value: get(id), placeholder: usual });
  }
  for (const id of ["features", "used"]) part(id).checked = get(id) === "true";
  part("by-class").hidden = !grammar.has_classes;
  part("by").value = get("by") || "family";
  if (document.activeElement !== part("search")) part("search").value = get("search");
  part("problems-text").textContent = grammar.problems;
  const shown = {
    problems: grammar.problems !== null,
    settings: grammar.sets !== null,
    "k-field": formalism === "tt-mctag",
    "distance-field": !["tt-mctag", "tl-mctag"].includes(formalism),
    finder: ["rcg", "grammar"].includes(tab()),
    by: tab() === "grammar",
    "used-field": tab() === "rcg",
  };
  for (const [id, isShown] of Object.entries(shown)) part(id).hidden = !isShown;
  part("tabs")
    .querySelectorAll("button")
    .forEach((own) => (own.ariaSelected = String(own.dataset.tab === tab())));
  document.title = get("sentence") ? `${get("sentence")} – tulpe` : "tulpe";
}

/**
 * Sums up what is wrong in the user's own grammar, if that loads.
 * @param {Grammar} grammar
 */
async function showCheck(grammar) {
  const isDue = grammar.bundled.length === 0 && grammar.problems === null;
  const found = isDue ? await ask("check").catch(() => null) : null;
  if (known?.grammar !== grammar) return;
  const { errors, warnings, report } = found ?? { errors: 0, warnings: 0, report: "" };
  const some = (/** @type {number} */ count, /** @type {string} */ noun) =>
    `${amount(count)} ${noun}${count === 1 ? "" : "s"}`;
  part("check").hidden = errors + warnings === 0;
  part("check-summary").className = errors > 0 ? "bad" : "faint";
  part("check-summary").textContent = `The grammar has ${some(errors, "error")} and ${some(warnings, "warning")}.`;
  part("check-report").textContent = report;
}

/** @param {Analysis?} analysis */
function showCount(analysis) {
  part("pager").hidden = !analysis || ["0", "1"].includes(analysis.count);
  part("count").textContent = "";
  if (!analysis) return;
  const { count, total, log_prob, explanation: failure } = analysis;
  const parses = failure
    ? failure.stage === "limit"
      ? "given up"
      : "no parse"
    : `${amount(count)} ${count === "1" ? "parse" : "parses"}`;
  const notes = [
    (get("chosen") !== "" || get("kept") !== "") && !failure && `narrowed from ${amount(total)}`,
    log_prob !== null && `log probability ${log_prob.toFixed(3)}`,
  ];
  part("count").textContent = [part("pager").hidden ? parses : `of ${parses}`, ...notes].filter(Boolean).join(", ");
  const number = String(parseNumber() + 1n);
  Object.assign(part("parse"), { value: number, size: number.length });
  part("previous-parse").disabled = number === "1";
  part("next-parse").disabled = number === count;
}

function parseNumber() {
  return BigInt(/^\d+$/.test(get("parse")) ? get("parse") : 0);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { key, target } = event;
  if (key === "Escape") return part("busy").hidden ? part("sentence").blur() : work.abort();
  if (
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    !(target instanceof Element) ||
    target.matches("select, input:not([type=checkbox])")
  )
    return;
  const unit = tab() === "steps" ? "step" : tab() === "grammar" ? "page" : "parse";
  const arrows =
    target.matches(".viewport, .lines") && target.scrollWidth > target.clientWidth
      ? {}
      : { ArrowLeft: `previous-${unit}`, ArrowRight: `next-${unit}` };
  const control = part(new Map(Object.entries({ f: "features", ...arrows })).get(key) ?? "none");
  if (key === "/") part("sentence").select();
  else if (TABS[Number(key) - 1]) go({ tab: TABS[Number(key) - 1] });
  else if (control?.offsetParent) control.click();
  else return;
  event.preventDefault();
}

/** Saving a file of the grammar changes its version. */
async function watch() {
  const answer = known?.grammar.bundled.length === 0 ? await ask("version").catch(() => null) : null;
  if (answer && known && answer.version !== known.grammar.version) {
    known = null;
    render();
  }
  setTimeout(watch, WATCH_EVERY_MS);
}

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.classList.toggle("dark", isDark);
  part("theme").onclick = () => {
    localStorage.setItem("theme", isDark ? "light" : "dark");
    setTheme(!isDark);
  };
}

part("ask").onsubmit = (event) => {
  event.preventDefault();
  go({ sentence: part("sentence").value.trim(), tab: SENTENCE_VIEWS.has(tab()) ? get("tab") : "" });
};
for (const id of ["grammar", "formalism", "k", "distance", "axiom", "by"])
  part(id).onchange = () => go({ [id]: part(id).value.trim() });
for (const id of ["features", "used"]) part(id).onchange = () => go({ [id]: part(id).checked ? "true" : "" });
part("tabs")
  .querySelectorAll("button")
  .forEach((own) => (own.onclick = () => go({ tab: own.dataset.tab ?? "" })));
part("search").oninput = () => go({ search: part("search").value }, "replaceState");
part("previous-parse").onclick = () => go({ parse: String(parseNumber() - 1n) });
part("next-parse").onclick = () => go({ parse: String(parseNumber() + 1n) });
part("parse").onchange = () =>
  go({ parse: String(BigInt(part("parse").value.replace(/\D/g, "").replace(/^0*$/, "1")) - 1n) });
part("cancel").onclick = () => work.abort();
addEventListener("popstate", render);
addEventListener("keydown", onKey);
addEventListener("pointerover", light);
addEventListener("focusin", light);
setTheme(
  (localStorage.getItem("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light")) === "dark",
);
render();
watch();
