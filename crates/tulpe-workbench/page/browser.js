// The elementary trees, by family, word or name.

import { get, go } from "./address.js";
import { classes } from "./classes.js";
import { amount, box, element } from "./dom.js";
import { figures } from "./figure.js";
import { heading, nameButton } from "./listing.js";
import { ask } from "./server.js";

/** @type {import("./main.js").GrammarView} */
export async function browser(grammar, signal) {
  if (grammar.sets === null)
    return element("p", {}, "An RCG has no trees. The RCG tab shows its clauses, once a sentence is parsed.");
  if (get("by") === "class") return classes(signal);
  const [{ total, names, has_families }, trees] = await Promise.all([ask("names", signal), ask("trees", signal)]);
  if (!has_families && get("by") === "") go({ by: "tree" }, "replaceState");
  else if (get("name") === "" && names.length > 0) go({ name: names[0] }, "replaceState");

  const rest =
    total > names.length
      ? `${amount(total - names.length)} more; search to find them.`
      : total === 0 && "Nothing has such a name.";
  const list = element(
    "aside",
    { className: "card list", id: "names" },
    ...names.map(nameButton),
    element("p", { className: "faint" }, rest),
  );

  const shown =
    trees.total > 0
      ? [heading(trees, ["tree or set", "trees or sets"]), figures(trees.figures)]
      : [element("p", {}, get("name") ? `No tree belongs to “${get("name")}”.` : "There is no tree to show.")];
  return box("split", list, box("stack", ...shown));
}
