// The state of the page, which lives in its address.

/** What each field is relative to: changing that resets the field. */
const DEPENDS_ON = {
  chosen: ["sentence", "formalism", "k", "distance", "axiom"],
  kept: ["sentence", "formalism", "k", "distance", "axiom"],
  parse: ["sentence", "formalism", "k", "distance", "axiom", "chosen", "kept"],
  step: ["sentence", "formalism", "k", "distance", "axiom", "chosen", "kept", "parse"],
  open: ["sentence", "chosen", "kept", "parse", "step", "tab", "name"],
  lent: ["sentence", "axiom"],
  search: ["tab", "by"],
  name: ["by"],
  page: ["by", "name"],
};

/** @param {string} field */
export function get(field) {
  return new URLSearchParams(location.search).get(field) ?? "";
}

/**
 * Changes some fields, of which an empty one is dropped, and has the page follow.
 * @param {Record<string, string | number>} changes
 * @param {"pushState" | "replaceState"} how
 */
export function go(changes, how = "pushState") {
  const state = new URLSearchParams("grammar" in changes ? "" : location.search);
  const changed = Object.keys(changes).filter((field) => String(changes[field]) !== get(field));
  // A line of the suite only lends its settings to its own sentence.
  if (changed.includes("sentence") || changes.tab === "suite")
    for (const field of get("lent").split(",")) state.delete(field);
  for (const [field, causes] of Object.entries(DEPENDS_ON)) {
    if (causes.some((cause) => changed.includes(cause))) state.delete(field);
  }
  for (const [field, value] of Object.entries(changes)) {
    if (value === "") state.delete(field);
    else state.set(field, String(value));
  }
  history[changed.length > 0 ? how : "replaceState"](null, "", `?${state}`);
  dispatchEvent(new PopStateEvent("popstate"));
}
