// The journey that a page's address asks for.

import { loadData } from "../shared/load.js";
import { home } from "../shared/site.js";
import { resolve, wayName } from "./chooser.js";
import { findPlace } from "./find.js";

/** @typedef {import("./find.js").Network} Network */

/** Nothing is `resolved` unless it names two different places. */
export async function askedJourney() {
  const query = new URLSearchParams(location.search);
  /** @type {Network} */
  const network = await loadData(new URL("places.json", home));
  const [start, end] = ["fran", "till"].map((name) => findPlace(network, query.get(name) ?? ""));
  const resolved = start && end && start !== end ? resolve(network, start, end, query.getAll("via")) : null;
  return { network, start, end, resolved };
}

/** It names the way if there are others. @param {Network} network @param {string} start @param {string} end @param {import("./choice.js").Way} [way] */
export function journeyTitle(network, start, end, way) {
  const ends = `${network.places[start][0]} → ${network.places[end][0]}`;
  if (!way?.via.length) return ends;
  return way.by.length ? `${ends} ${wayName(network, way)}` : `${ends} (${wayName(network, way)})`;
}
