// Shows how an answer was found: its steps, and its cell in the table.

import { all, need } from "../shared/dom.js";
import { patch, shape } from "../shared/patch.js";

/** @param {string[]} steps */
export function showSteps(steps) {
  const working = need("[data-working]");
  working.toggleAttribute("hidden", !steps.length);
  patch(
    need("ol", working),
    steps.map((step) => shape("li", {}, step)),
  );
}

/** @param {string} name the table to show @param {number[] | null} cell */
export function markCell(name, cell) {
  for (const old of all("[data-grid] :is(.found, .lead)")) {
    old.removeAttribute("class");
    old.removeAttribute("aria-current");
  }
  for (const figure of all("[data-grid]")) figure.toggleAttribute("hidden", figure.dataset.grid !== name);
  if (!cell) return;
  const box = need("[data-grid]:not([hidden]) .scroll");
  const { rows } = /** @type {HTMLTableElement} */ (need("table", box));
  const [row, column] = cell.map((at) => at + 1);
  const found = rows[row].cells[column];
  rows[0].cells[column].className = rows[row].cells[0].className = "lead";
  found.className = "found";
  found.setAttribute("aria-current", "true");
  // Only the table's own box moves, so the field being typed in stays where it is.
  const middle = (box.clientWidth + rows[0].cells[0].offsetWidth - found.offsetWidth) / 2;
  box.scrollTo(found.offsetLeft - middle, found.offsetTop - box.clientHeight / 2);
}
