// The elementary trees, by family, word or name.

import { get, go } from "./address.js";
import { amount, box, button, element } from "./dom.js";
import { figures } from "./figure.js";
import { ask } from "./server.js";

/** @type {import("./main.js").GrammarView} */
export async function browser(grammar, signal) {
  if (grammar.sets === null)
    return element("p", {}, "An RCG has no trees. The RCG tab shows its clauses, once a sentence is parsed.");
  const [{ total, names, has_families }, trees] = await Promise.all([ask("names", signal), ask("trees", signal)]);
  if (!has_families && get("by") === "") go({ by: "tree" }, "replaceState");
  else if (get("name") === "" && names.length > 0) go({ name: names[0] }, "replaceState");

  const entry = (/** @type {string} */ name) =>
    Object.assign(
      button(() => go({ name }), name),
      { id: `name-${name}`, dir: "auto", ariaCurrent: String(name === get("name")) },
    );
  const rest =
    total > names.length
      ? `${amount(total - names.length)} more; search to find them.`
      : total === 0 && "Nothing has such a name.";
  const list = element(
    "aside",
    { className: "card list", id: "names" },
    ...names.map(entry),
    element("p", { className: "faint" }, rest),
  );

  const page = Number(get("page"));
  const turn = (/** @type {string} */ id, /** @type {string} */ text, /** @type {number} */ to) =>
    Object.assign(
      button(() => go({ page: to }), text),
      { id, disabled: to < 0 || to >= trees.pages },
    );
  const size = element(
    "span",
    { className: "faint" },
    trees.total === 1 ? "1 tree or set" : `${amount(trees.total)} trees or sets`,
  );
  const pager =
    trees.pages > 1
      ? [turn("previous-page", "‹", page - 1), `${page + 1} of ${trees.pages}`, turn("next-page", "›", page + 1)]
      : [];
  return box(
    "split",
    list,
    box("stack", box("bar", element("strong", { dir: "auto" }, get("name")), size, ...pager), figures(trees.figures)),
  );
}
