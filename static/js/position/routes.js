// The routes that a listing shows parts of.

import { loadData } from "../shared/load.js";
import { home } from "../shared/site.js";

/** @returns {Promise<import("./model/track.js").Tracks>} */
export const loadTracks = () => loadData(new URL("track.json", home));

/** The address of a listing that starts following when it opens. @param {string} address */
export function following(address) {
  const url = new URL(address, location.href);
  url.searchParams.set("folj", "");
  url.hash = "";
  return url.href;
}

/** @param {{id: string}} route */
export const followingRoute = ({ id }) => following(new URL(`linje/${id}/`, home).href);

/** @param {import("../listing/rows.js").Row[]} rows */
export function legsOf(rows) {
  /** @type {import("./model/track.js").Leg[]} */
  const legs = [];
  for (const { route, element, distance } of rows.filter((row) => row.route)) {
    const offset = Number(element.parentElement?.dataset.offset ?? 0);
    const last = legs.at(-1);
    if (last?.route === route && last.offset === offset) last.to = distance - offset;
    else legs.push({ route, from: distance - offset, to: distance - offset, offset });
  }
  return legs;
}
