// What the listings and the bulletin say of a train's way. The speeds are those of speeds/, as in every view.

import { loadEntries } from "../bulletin/entries.js";
import { entryShape } from "../bulletin/list.js";
import { loadJourney } from "../journey/cut.js";
import { chosenCategory } from "../main-line/category.js";
import { timeSpan } from "../shared/clock.js";
import { el } from "../shared/dom.js";
import { patch } from "../shared/patch.js";
import { holds, phase } from "../shared/phase.js";
import { figureOf } from "../speeds/speed.js";
import { Speeds } from "../speeds/speeds.js";

/**
 * @typedef {import("../bulletin/list.js").Item} Item
 * @typedef {{rows: import("../listing/rows.js").Row[], items: Item[]}} Way `items` are the entries on it, ended or not
 *
 * @typedef {object} Conditions
 * @property {Item[]} restrictions @property {Item[]} notices in force or to come, the gravest kind first
 * @property {boolean} closed
 * @property {number | null} slowest the lowest figure on the way
 * @property {number} fastest the highest, or Infinity if some part has none
 */

/**
 * @param {import("../journey/find.js").Network} network @param {import("../journey/find.js").Leg[]} legs
 * @param {string[]} places all on the way, since some have no listing
 * @returns {Promise<Way>}
 */
export async function loadWay(network, legs, places) {
  const [entries, { rows }] = await Promise.all([loadEntries(), loadJourney(network, legs)]);
  /** Each entry's first row. */
  const met = new Map(rows.map(({ element }, at) => /** @type {const} */ ([element.dataset.entry, at])).reverse());
  const items = entries
    .filter(({ id, general, place }) => general || met.has(id) || (place && places.includes(place.slug)))
    .sort((a, b) => (met.get(a.id) ?? -1) - (met.get(b.id) ?? -1))
    .map((entry) => ({ entry, span: entry.spans.find(({ route }) => route === rows[met.get(entry.id) ?? -1]?.route) }));
  return { rows, items };
}

/** @param {Item} item */
export const phaseOf = ({ entry }) => phase(entry.starts, entry.ends, timeSpan());

/**
 * @param {Way} way @param {import("../speeds/speeds.js").Conditions["train"]} train
 * @param {boolean} whole whether the listings reach all the way
 * @returns {Conditions}
 */
export function conditionsOn({ rows, items }, train, whole) {
  const current = items.filter((item) => phaseOf(item) !== "over");
  const speeds = rows.length ? new Speeds(rows, { time: timeSpan(), train, category: chosenCategory() }) : null;
  const listed = speeds?.held.filter((_, at) => rows[at].route) ?? [];
  const figures = listed.map(({ speed }) => figureOf(speed) ?? Infinity);
  return {
    restrictions: current.filter(({ entry }) => entry.kind === "restriction"),
    notices: ["closure", "warning", "message"].flatMap((kind) => current.filter(({ entry }) => entry.kind === kind)),
    closed:
      listed.some(({ speed }) => speed.kind === "closed") ||
      current.some((item) => item.entry.kind === "closure" && holds(phaseOf(item))),
    slowest: speeds?.slowest() ?? null,
    fastest: whole && figures.length ? Math.max(...figures) : Infinity,
  };
}

/** A way may have hundreds of entries, so a list is drawn again only when they change. @type {Map<string, {items: Item[], phases: string, list: HTMLElement}>} */
const drawn = new Map();

/** @param {string} title @param {"notices" | "restrictions"} style @param {Item[]} items */
export function drawEntries(title, style, items) {
  const phases = String(items.map(phaseOf));
  const before = drawn.get(style);
  const list = before?.list ?? el("ul", { class: `bulletin ${style}` });
  if (before?.phases !== phases || items.some((item, at) => item !== before.items[at]))
    patch(
      list,
      items.map((item) => entryShape(item, timeSpan())),
    );
  drawn.set(style, { items, phases, list });
  return items.length ? [el("h3", {}, title), list] : [];
}
