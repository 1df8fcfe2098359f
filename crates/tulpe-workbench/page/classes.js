// The classes of a metagrammar, each under the first that it imports.

import { get, go } from "./address.js";
import { box, button, element } from "./dom.js";
import { figures } from "./figure.js";
import { heading, nameButton } from "./listing.js";
import { ask } from "./server.js";

/** @param {AbortSignal} signal */
export async function classes(signal) {
  const hierarchy = (await ask("classes", signal)).classes;
  if (get("name") === "" && hierarchy.length > 0) go({ name: hierarchy[0].name }, "replaceState");
  const list = element(
    "aside",
    { className: "card list", id: "names" },
    ...hierarchy.map(({ name, depth }) => {
      const entry = nameButton(name);
      entry.style.paddingInlineStart = `${8 + 14 * depth}px`;
      return entry;
    }),
    hierarchy.length === 0 && element("p", { className: "faint" }, "No class has such a name."),
  );
  if (get("name") === "") return box("split", list);

  const shown = await ask("class", signal);
  const relatives = (/** @type {string} */ relation, /** @type {string[]} */ names) =>
    names.length > 0 &&
    box(
      "classes",
      element("span", { className: "faint" }, relation),
      ...names.map((name) => button(() => go({ name }), name)),
    );
  const unit = shown.is_fragment ? ["description", "descriptions"] : ["tree or set", "trees or sets"];
  return box(
    "split",
    list,
    box(
      "stack",
      heading(shown, unit, element("span", { className: "faint" }, shown.place)),
      relatives("imports", shown.imports),
      relatives("calls", shown.calls),
      relatives("is used by", shown.users),
      figures(shown.figures),
    ),
  );
}
