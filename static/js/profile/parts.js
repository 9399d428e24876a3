// The drawings that a profile is made of: a route's whole, or a piece of one for each leg of a journey.

import { loadJourney } from "../journey/cut.js";
import { loadRows, rowKey } from "../listing/rows.js";
import { all, el, need } from "../shared/dom.js";
import { loadPage } from "../shared/load.js";
import { home } from "../shared/site.js";
import { Scale } from "./scale.js";

/**
 * @typedef {import("../listing/rows.js").Row} Row
 * @typedef {import("./bars.js").Part} Part
 * @typedef {import("./show.js").Profile} Profile
 */

// The room that a name needs, as in web/profile/.
const NAME_HEIGHT = 32;

/** @param {string} route */
async function loadDrawing(route) {
  const page = await loadPage(new URL(`linje/${route}/profil/`, home));
  return /** @type {SVGSVGElement} */ (page.querySelector("svg.profile"));
}

/** @param {SVGSVGElement} drawing @param {Row[]} rows @param {number} first @param {number} last @returns {Part} */
function partOf(drawing, rows, first, last) {
  const scale = new Scale(JSON.parse(drawing.dataset.scale ?? ""));
  const offset = Number(rows[first].element.parentElement?.dataset.offset ?? 0);
  const y = (/** @type {number} */ at) =>
    scale.y(rows[at].distance - offset, Number(rows[at].element.dataset.step ?? at));
  return { drawing, first, last, y, scale, offset, perKmh: Number(drawing.dataset.perKmh) };
}

/** @param {string} route @returns {Promise<Profile>} */
export async function routeProfile(route) {
  const [drawing, rows] = await Promise.all([loadDrawing(route), loadRows(route)]);
  return { rows, parts: [partOf(drawing, rows, 0, rows.length - 1)], content: [drawing], listing: "../" };
}

/** Takes out what lies outside the leg, and links the rest to the journey. @param {Part} part @param {Row[]} rows @param {string} listing */
function trim({ drawing, first, last, y }, rows, listing) {
  const [top, bottom] = [y(first), y(last)];
  const ids = new Map(rows.slice(first, last + 1).map((row) => [rowKey(row), row.element.id]));
  need(".bars:not(.own)", drawing).remove();
  let above = top;
  for (const link of all("a", drawing)) {
    const id = ids.get(link.getAttribute("href")?.split("#")[1] ?? "");
    const whole = link.closest(".temporary, .landmark") ?? link;
    if (!id) whole.remove();
    link.setAttribute("href", `${listing}#${id}`);
    const labelled = Number(need("text", link).getAttribute("y"));
    if (!id || labelled >= top) continue;
    // An entry that began before the leg is named above it.
    above -= NAME_HEIGHT;
    for (const one of link.children) one.setAttribute("y", String(Number(one.getAttribute("y")) + above - labelled));
  }
  need(".track", drawing).setAttribute("d", `M${drawing.dataset.axis} ${top}V${bottom}`);
  for (const path of all(".erased, .stretched", drawing)) {
    const pieces = [...(path.getAttribute("d") ?? "").matchAll(/M\d+ (\d+)v(\d+)/g)];
    const within = pieces.filter(([, from, height]) => Number(from) >= top && Number(from) + Number(height) <= bottom);
    path.setAttribute("d", within.map(([piece]) => piece).join(""));
  }
}

/**
 * @param {import("../journey/find.js").Network} network @param {import("../journey/find.js").Leg[]} legs
 * @param {string} listing the journey's address
 * @returns {Promise<Profile>}
 */
export async function journeyProfile(network, legs, listing) {
  const [{ rows }, drawings] = await Promise.all([
    loadJourney(network, legs),
    Promise.all(legs.map(({ route }) => loadDrawing(route.id))),
  ]);
  // A speed is as long a bar in every leg.
  const perKmh = Math.min(...drawings.map(({ dataset }) => Number(dataset.perKmh)));
  const parts = drawings.map((drawing, leg) => {
    const isOwn = (/** @type {Row} */ { element, route }) => Boolean(route) && element.id.startsWith(`${leg}~`);
    return { ...partOf(drawing, rows, rows.findIndex(isOwn), rows.findLastIndex(isOwn)), perKmh };
  });
  const content = parts.flatMap((part, leg) => {
    trim(part, rows, listing);
    const change = rows[part.first].element.parentElement?.querySelector("[data-change]")?.textContent;
    const told = (/** @type {string | null | undefined} */ words) => (words ? [el("p", { class: "gap" }, words)] : []);
    return [...told(change), part.drawing, ...told(legs[leg].gap)];
  });
  return { rows, parts, content, listing };
}
