// Narrowing a sentence down by what tells its parses apart.

import { get, go } from "./address.js";
import { amount, button, element, prose } from "./dom.js";
import { keeping } from "./keeping.js";
import { ask } from "./server.js";

/**
 * @typedef {import("./server.js").Fact} Fact
 * @typedef {import("./server.js").Claim} Claim
 */

/** @param {number} probability */
function percent(probability) {
  if (probability < 0.005) return "<1%";
  return probability < 0.995 ? `${Math.round(100 * probability)}%` : ">99%";
}

/**
 * What has been chosen, at once; what can be chosen follows when the server has it.
 * @param {import("./server.js").Analysis} analysis
 * @param {import("./server.js").Grammar} grammar
 * @param {AbortSignal} signal
 */
export function choices(analysis, { treebank }, signal) {
  const { words } = analysis;
  const chosen = analysis.chosen.map(({ fact }) => fact);
  const choose = (/** @type {Fact[]} */ facts) => () => {
    panel.focus();
    go({ chosen: facts.length > 0 ? JSON.stringify(facts) : "" });
  };
  const word = (/** @type {number} */ position) => {
    const token = words[position - 1] ?? "The sentence";
    return element("bdi", {}, words.indexOf(token) === words.lastIndexOf(token) ? token : `${token} (${position})`);
  };
  const label = (/** @type {Claim} */ { fact: { tree, head }, claim }) =>
    tree !== undefined ? [element("code", {}, tree)] : head ? ["attached to ", word(head)] : prose(claim);

  const chip = (/** @type {() => void} */ undo, /** @type {(Node | string)[]} */ ...text) =>
    Object.assign(button(undo, element("span", {}, ...text), "×"), { className: "chosen", title: "Take this back" });
  const undo = (/** @type {Claim} */ claim) =>
    chip(choose(chosen.filter((other) => other !== claim.fact)), word(claim.fact.word), ": ", ...label(claim));
  const panel = element(
    "aside",
    { className: "card list", id: "choices", tabIndex: -1 },
    element("h2", {}, "Narrow down"),
    get("kept") !== "" && chip(() => go({ kept: "" }), "The kept parse"),
    ...analysis.chosen.map(undo),
    ...(treebank === null ? [] : keeping(analysis, treebank)),
  );
  ask("choices", signal).then(
    ({ choices: open }) => {
      open.forEach(({ fact, claim, count, probability }, place) => {
        if (open[place - 1]?.fact.word !== fact.word) panel.append(element("h3", {}, word(fact.word)));
        const shown =
          count.length > 9 && count !== "infinite" ? `${count[0]}.${count[1]}e${count.length - 1}` : amount(count);
        panel.append(
          button(
            choose([...chosen, fact]),
            element("span", {}, ...label({ fact, claim })),
            element(
              "span",
              { className: "faint" },
              probability === null ? shown : `${percent(probability)} · ${shown}`,
            ),
          ),
        );
      });
      if (open.length === 0) panel.append(element("p", { className: "faint" }, "There is nothing more to choose."));
    },
    (error) => panel.append(element("p", { className: "faint" }, error.message)),
  );
  return panel;
}
