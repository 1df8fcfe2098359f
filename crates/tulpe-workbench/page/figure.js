// A picture that can be moved, zoomed and saved, and that lights up with the others.

import { go } from "./address.js";
import { box, button, element } from "./dom.js";
import { toggleNode } from "./features.js";

/** A picture is shrunk to fit, but not so far that it cannot be read. */
const SMALLEST_FIT = 0.75;
/** A pointer that moves further than so many pixels drags, and does not click. */
const LONGEST_CLICK = 4;

/** @param {import("./server.js").Figure[]} all */
export function figures(all) {
  return box("figures", ...all.map(figure));
}

/** @param {import("./server.js").Figure} picture */
function figure({ title, svg, latex, classes = [] }) {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const [width, height] = ["width", "height"].map((size) => Number(drawing.getAttribute(size)));
  const viewport = element("div", { className: "viewport", tabIndex: 0 }, drawing);
  if (title === "Derivation")
    drawing.querySelectorAll("[data-set]").forEach((node) => node.setAttribute("tabindex", "0"));

  let scale = 1;
  const zoomTo = (/** @type {number} */ wanted, x = viewport.clientWidth / 2, y = viewport.clientHeight / 2) => {
    const factor = Math.min(8, Math.max(0.05, wanted)) / scale;
    const [left, top] = [(viewport.scrollLeft + x) * factor - x, (viewport.scrollTop + y) * factor - y];
    scale *= factor;
    drawing.setAttribute("width", String(width * scale));
    drawing.setAttribute("height", String(height * scale));
    viewport.scrollTo(left, top);
  };
  const fit = (least = 0) =>
    zoomTo(Math.max(least, Math.min(1, (viewport.clientWidth - 2) / width, (0.77 * innerHeight) / height)), 0, 0);
  /** @type {Record<string, () => void>} */
  const keys = { "+": () => zoomTo(scale * 1.25), "-": () => zoomTo(scale / 1.25), 0: () => fit() };
  const firstSize = new ResizeObserver(() => {
    firstSize.disconnect();
    fit(SMALLEST_FIT);
  });
  firstSize.observe(viewport);

  viewport.onkeydown = (event) => keys[event.key.replace("=", "+")]?.();
  viewport.onpointermove = (event) => {
    if (event.buttons === 1 && event.pointerType === "mouse") viewport.scrollBy(-event.movementX, -event.movementY);
  };
  let pressed = { screenX: 0, screenY: 0 };
  viewport.onmousedown = (event) => {
    event.preventDefault();
    pressed = event;
  };
  viewport.onclick = ({ screenX, screenY, target }) => {
    viewport.focus({ preventScroll: true });
    if (Math.hypot(screenX - pressed.screenX, screenY - pressed.screenY) <= LONGEST_CLICK) toggleNode(target);
  };
  viewport.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const corner = viewport.getBoundingClientRect();
    zoomTo(scale * Math.exp(-event.deltaY / 400), event.clientX - corner.left, event.clientY - corner.top);
  };

  const tool = (/** @type {string} */ text, /** @type {string} */ meaning, /** @type {() => void} */ action) =>
    Object.assign(button(action, text), { title: meaning, ariaLabel: meaning });
  const tools = [
    tool("−", "Zoom out", keys["-"]),
    tool("+", "Zoom in", keys["+"]),
    tool("Fit", "Show all of it", keys[0]),
    tool("SVG", "Save as SVG", () => save(`${title}.svg`, svg)),
    tool("LaTeX", "Save as LaTeX", () => save(`${title}.tex`, latex)),
  ];
  return element(
    "figure",
    {},
    element("figcaption", {}, title, box("spacer"), ...tools),
    viewport,
    classes.length > 0 && box("classes", ...classes.map(classButton)),
  );
}

/**
 * Pointing at it lights up the nodes that the class gave.
 * @param {{name: string, nodes: number[]}} given
 */
function classButton({ name, nodes }) {
  const made = button(() => go({ by: "class", name }), name);
  made.dataset.set = nodes.join(" ");
  return made;
}

/**
 * @param {string} name
 * @param {string} text
 */
function save(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name.replaceAll(" ", "-") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/**
 * Lights up all that comes from the set which is pointed at, in the pictures beside it too.
 * @param {Event} event
 */
export function light({ target }) {
  const sets = (/** @type {Element | null | undefined} */ node) =>
    node?.getAttribute("data-set")?.split(" ").filter(Boolean) ?? [];
  const pointed = target instanceof Element ? target.closest("[data-set]") : null;
  const [own, scope] = [sets(pointed), pointed?.closest(".linked") ?? pointed?.closest("figure")];
  document.querySelectorAll(".lit").forEach((node) => node.classList.remove("lit"));
  scope?.querySelectorAll("[data-set]").forEach((node) =>
    node.classList.toggle(
      "lit",
      // Classes have nodes in common, but do not light up each other.
      sets(node).some((set) => own.includes(set)) && !(pointed?.matches("button") && node.matches("button")),
    ),
  );
}
