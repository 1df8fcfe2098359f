// Narrowing a sentence down by what tells its parses apart.

import { get, go } from "./address.js";
import { amount, button, element } from "./dom.js";
import { ask } from "./server.js";

/** @typedef {import("./server.js").Fact} Fact */

/** @param {number} probability */
function percent(probability) {
  if (probability < 0.005) return "<1%";
  return probability < 0.995 ? `${Math.round(100 * probability)}%` : ">99%";
}

/**
 * The button that keeps the parse which is shown, and the line that says how that went.
 * @param {string} file
 */
function keeping(file) {
  const outcome = element("p", { className: "faint", id: "kept", role: "status" });
  const keep = () =>
    ask("keep").then(
      ({ sentences }) => (outcome.textContent = `Kept in ${file}, with ${sentences - 1} more.`),
      (error) => Object.assign(outcome, { className: "bad", textContent: error.message }),
    );
  return [Object.assign(button(keep, "Keep this parse"), { id: "keep", title: `Write it into ${file}` }), outcome];
}

/**
 * What has been chosen, at once; what can be chosen follows when the server has it.
 * @param {import("./server.js").Analysis} analysis
 * @param {import("./server.js").Grammar} grammar
 * @param {AbortSignal} signal
 */
export function choices({ words }, { treebank }, signal) {
  /** @type {Fact[]} */
  const chosen = JSON.parse(get("chosen") || "[]");
  const choose = (/** @type {Fact[]} */ facts) => () => {
    panel.focus();
    go({ chosen: facts.length > 0 ? JSON.stringify(facts) : "" });
  };
  const word = (/** @type {number} */ position) => {
    const token = words[position - 1];
    return element("bdi", {}, words.indexOf(token) === words.lastIndexOf(token) ? token : `${token} (${position})`);
  };
  const claim = (/** @type {Fact} */ { tree, head }) =>
    tree !== undefined ? [element("code", {}, tree)] : head ? ["attached to ", word(head)] : ["is the root"];

  const undo = (/** @type {Fact} */ fact) => {
    const own = button(
      choose(chosen.filter((other) => other !== fact)),
      element("span", {}, word(fact.word), ": ", ...claim(fact)),
      "×",
    );
    return Object.assign(own, { className: "chosen", title: "Take this back" });
  };
  const panel = element(
    "aside",
    { className: "card list", id: "choices", tabIndex: -1 },
    element("h2", {}, "Narrow down"),
    ...chosen.map(undo),
    ...(treebank === null ? [] : keeping(treebank)),
  );
  ask("choices", signal).then(
    ({ choices: open }) => {
      open.forEach(({ fact, count, probability }, place) => {
        if (open[place - 1]?.fact.word !== fact.word) panel.append(element("h3", {}, word(fact.word)));
        const shown =
          count.length > 9 && count !== "infinite" ? `${count[0]}.${count[1]}e${count.length - 1}` : amount(count);
        panel.append(
          button(
            choose([...chosen, fact]),
            element("span", {}, ...claim(fact)),
            element(
              "span",
              { className: "faint" },
              probability === null ? shown : `${percent(probability)} · ${shown}`,
            ),
          ),
        );
      });
      if (open.length === 0)
        panel.append(element("p", { className: "faint" }, "Trees and attachments leave nothing more to choose."));
    },
    (error) => panel.append(element("p", { className: "faint" }, error.message)),
  );
  return panel;
}
