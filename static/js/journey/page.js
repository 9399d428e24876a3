// A listing from one place to another, cut from the routes' own pages.

import { openListing } from "../cab/open.js";
import { bookSpeed, endOf, inheritedDoubt } from "../listing/rows.js";
import { speedSign } from "../listing/speed.js";
import { all, el, need } from "../shared/dom.js";
import { loadData, loadPage } from "../shared/load.js";
import { home, t } from "../shared/site.js";
import { speedOf } from "../speeds/speed.js";
import { findWays, settled, viaBack } from "./choice.js";
import { changeWords, journeyQuery, resolve, wayChooser, wayName } from "./chooser.js";
import { findPlace } from "./find.js";

/**
 * @typedef {import("./find.js").Leg} Leg
 * @typedef {import("./find.js").Network} Network
 * @typedef {import("./choice.js").Way} Way
 */

/** A restriction that began before the journey is told of at its first row. @param {HTMLElement} start @param {HTMLElement} opening */
function restate(start, opening) {
  for (const name of ["i", "d", "s", "t", "restrictions", "doubt", "categories", "slowest", "holds"]) {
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
  const keys = all(".row", table).map((row) => row.id);
  const last = destination + beyond;
  const opening = /** @type {HTMLTableRowElement} */ (need(`.row[data-i="${first}"]:not(.temporary)`, table));
  // A temporary restriction's row has the number of the row before it.
  const isBefore = (/** @type {HTMLElement | null} */ row) =>
    row !== null && Boolean(row.compareDocumentPosition(opening) & Node.DOCUMENT_POSITION_FOLLOWING);
  const begun = all('.temporary[id$="start"]', table).filter((start) => isBefore(start) && !isBefore(endOf(start)));
  for (const start of begun.reverse()) restate(start, opening);
  for (const row of all("tbody tr", table)) {
    const index = Number(row.dataset.i);
    const outside = row.dataset.period ? isBefore(row) || index >= last : index < first || index > last;
    if (outside && !begun.includes(row)) row.remove();
    else if (row.id) row.id = `${number}~${row.id}`;
  }
  for (const link of all("a.place", table)) {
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

/** @param {Network} network @param {Leg[]} legs */
async function splice(network, legs) {
  const table = need("table.listing");
  let travelled = 0;
  for (const [number, bodies] of (await Promise.all(legs.map(cut))).entries()) {
    const distances = bodies.flatMap((body) => all(".row", body)).map((row) => Number(row.dataset.d));
    for (const body of bodies) body.dataset.offset = String(travelled - distances[0]);
    travelled += distances[distances.length - 1] - distances[0];
    if (number) bodies[0].prepend(changeOfRoute(changeWords(network, legs[number - 1], legs[number])));
    table.append(...bodies, ...(legs[number].gap ? [gap(legs[number].gap, number)] : []));
  }
}

/**
 * Keeps Vänd pointing at the same spot of the same way back.
 * @param {Network} network @param {string} start @param {string} end @param {Way} way
 */
function turner(network, start, end, way) {
  const via = viaBack(network, start, end, way);
  const back = settled(findWays(network, end, start, via))?.legs ?? [];
  const address = journeyQuery(network, end, start, via);
  return (/** @type {import("../listing/rows.js").Row} */ { element }) => {
    const spot = Number(element.dataset.t);
    const opposite = back.filter(({ route }) => route.id === element.parentElement?.dataset.opposite);
    // A way may come back to a route that it has left.
    const leg = opposite.find(({ last }) => spot <= last) ?? opposite.at(-1);
    need("[data-turn]").setAttribute("href", leg && spot >= 0 ? `${address}#${back.indexOf(leg)}~r${spot}` : address);
  };
}

/** @returns {Promise<string>} what is wrong, if anything */
async function open() {
  const query = new URLSearchParams(location.search);
  if (!query.has("fran") && !query.has("till")) return "";
  /** @type {Network} */
  const network = await loadData(new URL("places.json", home));
  const [start, end] = ["fran", "till"].map((name) => {
    const place = findPlace(network, query.get(name) ?? "");
    /** @type {HTMLSelectElement} */ (need(`[name=${name}]`)).value = place ?? "";
    return place;
  });
  if (!start || !end || start === end) return t("Choose two different places.");
  const resolved = resolve(network, start, end, query.getAll("via"));
  const { way, offered } = resolved;
  if (!way && !offered.length) return t("The book has no way between these places.");
  let title = `${network.places[start][0]} → ${network.places[end][0]}`;
  if (!way) {
    need("h1").textContent = document.title = title;
    const chooser = wayChooser(network, resolved, (via) => journeyQuery(network, start, end, via));
    need("form").before(chooser, el("h2", {}, t("Choose another journey")));
    return "";
  }
  await splice(network, way.legs);

  if (way.via.length) {
    title += way.by.length ? ` ${wayName(network, way)}` : ` (${wayName(network, way)})`;
    const link = el("a", { class: "i-line", href: journeyQuery(network, start, end, []) }, t("Choose another way"));
    need(".after .links").prepend(el("li", {}, link));
  }
  document.title = title;
  need("h1").textContent = need("[data-title]").textContent = title;
  need("h1").className = "listing-title";
  need("form").hidden = true;
  for (const part of all("[data-journey]")) part.hidden = false;
  if (linjebok.isPlain()) return "";
  // The rows are the build's own, so they are what a failure falls back to.
  linjebok.rememberPlain();
  openListing(turner(network, start, end, way));
  return "";
}

need(".fault").textContent = await open().catch(() => t("The listing could not be read. See the offline status."));
