// Keeping the parse that is shown, and saying which parse of the sentence is kept.

import { go } from "./address.js";
import { button, element } from "./dom.js";
import { ask } from "./server.js";

/** What the last keep has answered. Writing the file renders the page again, and the answer is to stay. */
let last = { address: "", message: "" };

/**
 * The buttons, and the line that says how it stands.
 * @param {import("./server.js").Analysis} analysis
 * @param {string} file
 */
export function keeping({ kept, version }, file) {
  const standing = { this: `Kept in ${file}.`, other: "Another parse of this sentence is kept." };
  const text = kept === "this" && last.address === location.search ? last.message : kept ? standing[kept] : "";
  const outcome = element("p", { className: "faint", id: "kept", role: "status" }, text);
  const keep = () => {
    const address = location.search;
    ask("keep", null, { version: String(version) }).then(
      ({ message }) => {
        last = { address, message };
        Object.assign(outcome, { className: "faint", textContent: message });
      },
      (error) => Object.assign(outcome, { className: "bad", textContent: error.message }),
    );
  };
  const label = { this: "✓ This parse is kept", other: "Keep this parse instead" };
  return [
    Object.assign(button(keep, kept ? label[kept] : "Keep this parse"), { id: "keep", title: `Write it into ${file}` }),
    outcome,
    kept === "other" && button(() => go({ kept: "true", chosen: "" }), "Show the kept parse"),
  ];
}
