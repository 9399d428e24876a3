// The book's map on the kiosk's board, with the home place marked.

import { all, need } from "../shared/dom.js";
import { loadPage } from "../shared/load.js";
import { svg } from "../shared/svg.js";

/** @param {URL} home @param {string} place */
export async function showMap(home, place) {
  const map = (await loadPage(home)).querySelector("[data-map]");
  if (!map) return need("[data-kiosk-map]").replaceChildren();
  // A link would leave the kiosk, so the board opens the place in its frame instead.
  for (const link of all("a", map)) {
    const opens = link.getAttribute("href") ?? "";
    link.replaceWith(
      svg("g", { "data-opens": opens, class: opens === `plats/${place}/` ? "home" : "" }, ...link.children),
    );
  }
  need("[data-kiosk-map]").replaceChildren(map);
}
