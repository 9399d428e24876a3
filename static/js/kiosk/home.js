// Which place is the kiosk's. It is known by its signature, which outlasts a change of name.

import { findPlace } from "../journey/find.js";
import { read, write } from "../shared/store.js";

/** @typedef {{search: string, signature: string}} Remembered the query of the last board shown, and its place */

/** @returns {Remembered | null} */
export const lastBoard = () => read("kiosk", null);

/** The slug of the place in the address, which may have been renamed since. @param {import("../journey/find.js").Network} network */
export function homePlace(network) {
  const last = lastBoard();
  const before = last?.search === location.search && last.signature && findPlace(network, last.signature);
  const place = before || findPlace(network, new URLSearchParams(location.search).get("plats") ?? "");
  if (place) write("kiosk", { search: location.search, signature: network.places[place][1] }, true);
  return place;
}
