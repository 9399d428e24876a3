// A journey's rows, cut from its routes' own pages.

import { bookSpeed, endOf, inheritedDoubt, readRows } from "../listing/rows.js";
import { speedSign } from "../listing/speed.js";
import { all, el, need } from "../shared/dom.js";
import { loadPage } from "../shared/load.js";
import { home } from "../shared/site.js";
import { speedOf } from "../speeds/speed.js";
import { changeWords } from "./chooser.js";

/** @typedef {import("./find.js").Leg} Leg */

/** The data of a row that tells where it is and what holds there. */
const STATE = ["i", "d", "s", "t", "step", "restrictions", "closures", "doubt", "categories", "slowest", "holds"];

/** An entry that began before the journey is told of at its first row. @param {HTMLElement} start @param {HTMLElement} opening */
function restate(start, opening) {
  for (const name of STATE) {
    if (name in opening.dataset) start.dataset[name] = opening.dataset[name];
    else delete start.dataset[name];
  }
  need("a", start).textContent = need("a", opening).textContent;
  opening.after(start);
}

/** The leg's groups of rows. @param {Leg} leg @param {number} number */
async function cut({ route, first, last: destination, beyond = 0 }, number) {
  const address = new URL(`linje/${route.id}/`, home);
  const page = await loadPage(address);
  const table = need("table.listing", page);
  const keys = all(".row", table).map((row, step) => {
    // For the profile, whose scale goes by the rows of the whole route.
    row.dataset.step = String(step);
    return row.id;
  });
  const last = destination + beyond;
  const opening = /** @type {HTMLTableRowElement} */ (need(`.row[data-i="${first}"]:not(.temporary)`, table));
  const isBefore = (/** @type {Element} */ row) =>
    Boolean(row.compareDocumentPosition(opening) & Node.DOCUMENT_POSITION_FOLLOWING);
  const begun = all('.temporary[id$="start"]', table).filter((start) => {
    const end = endOf(start);
    // Its last row may be cut away.
    start.toggleAttribute("data-has-end", end !== null);
    return isBefore(start) && (end ? !isBefore(end) : start.dataset.d === opening.dataset.d);
  });
  for (const start of begun.reverse()) restate(start, opening);
  for (const row of all("tbody tr", table)) {
    // An entry's row has the number of the row before it.
    const index = Number(row.dataset.i);
    const outside = row.dataset.period ? isBefore(row) || index >= last : index < first || index > last;
    if (outside && !begun.includes(row)) row.remove();
    else if (row.id) row.id = `${number}~${row.id}`;
  }
  for (const link of all('a[href]:not([href^="#"])', table)) {
    link.setAttribute("href", new URL(link.getAttribute("href") ?? "", address).href);
  }
  // For the notes, which must tell a row that is gone from one outside the journey.
  opening.dataset.keys = keys.join(" ");
  opening.classList.add("change");
  if (!opening.querySelector(".sth")) opening.cells[1].append(speedSign(bookSpeed(opening), false));
  opening.lastElementChild?.append(...inheritedDoubt(opening));
  opening.toggleAttribute("data-derived", page.querySelector("[data-derived]") !== null);
  return all("tbody", table).filter((body) => body.firstElementChild);
}

/** @param {string} text @param {number} number */
function gap(text, number) {
  const cells = [el("td"), el("td", {}, speedSign(speedOf("unknown"), false)), el("td", {}, el("b", {}, text))];
  return el("tbody", {}, el("tr", { id: `${number}~lucka`, class: "row change missing" }, ...cells));
}

/** @param {string} words */
const changeOfRoute = (words) =>
  el("tr", { class: "heading", "data-change": "" }, el("td", { colspan: "3" }, el("b", {}, words)));

/** The groups of rows of all the legs, in a table that is in no page. @param {import("./find.js").Network} network @param {Leg[]} legs */
export async function loadJourney(network, legs) {
  const table = el("table");
  let travelled = 0;
  for (const [number, bodies] of (await Promise.all(legs.map(cut))).entries()) {
    const distances = bodies.flatMap((body) => all(".row", body)).map((row) => Number(row.dataset.d));
    for (const body of bodies) body.dataset.offset = String(travelled - distances[0]);
    travelled += distances[distances.length - 1] - distances[0];
    if (number) bodies[0].prepend(changeOfRoute(changeWords(network, legs[number - 1], legs[number])));
    table.append(...bodies, ...(legs[number].gap ? [gap(legs[number].gap, number)] : []));
  }
  return { table, rows: readRows(table) };
}
