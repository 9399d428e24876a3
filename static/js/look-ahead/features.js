// What the strip draws besides speeds, read once from a listing's rows.

import { endOf, rowKey, rowWords } from "../listing/rows.js";

/**
 * @typedef {import("../listing/rows.js").Row} Row
 * @typedef {{at: number, distance: number, name: string, short: string, kind: "dp" | "stop" | "crossing"}} Landmark
 */

/** Places and crossings. One with no km, even estimated, has no spot on a scale. @param {Row} row @param {number} at @returns {Landmark[]} */
function landmark(row, at) {
  const { element, distance, exact, km } = row;
  const place = element.querySelector(".place > b");
  if (km && place) {
    const [, name, short = name.slice(0, 4)] = /^(.*?)(?: \(([^()]+)\))?$/.exec(place.textContent ?? "") ?? ["", ""];
    const about = exact ? "" : "≈";
    const kind = element.querySelector(".place.dp") ? "dp" : "stop";
    return [{ at, distance, name: about + name, short: about + short, kind }];
  }
  if (!exact || !/^(vsi|vagkorsning)-/.test(rowKey(row))) return [];
  return [{ at, distance, name: rowWords(row).replace(/^\S+ /, ""), short: "", kind: "crossing" }];
}

/** `at` is the number of the row where each begins. @param {Row[]} rows */
export function readFeatures(rows) {
  const last = rows[rows.length - 1];
  const distances = new Map(rows.map(({ element, distance }) => [element.id, distance]));
  return {
    landmarks: rows.flatMap(landmark),
    restrictions: rows.flatMap(({ element, distance, period }, at) => {
      if (!period || !element.id.endsWith("start") || !element.dataset.kmh) return [];
      return [{ at, element, from: distance, to: distances.get(endOf(element)?.id ?? "") ?? last.distance }];
    }),
  };
}
