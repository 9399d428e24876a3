// Marks a long way between two rows. The build marks those of the whole listing; this follows what is hidden.

import { formatDistance } from "../shared/site.js";

// Metres, as in web/listing.py.
const [LONG, FAR] = [3000, 10000];
// As in css/listing/40-marks.css. Asking for each row's style would lay out the whole listing.
const IN_BRIEF = ".stop, .change, .shift, .keep, .edited, .heading + *";

/** @param {import("./rows.js").Row[]} rows */
export function markGaps(rows) {
  const brief = document.documentElement.dataset.rows === "brief";
  const shown = rows.filter(({ element, period }) =>
    period ? element.dataset.phase !== "over" : !brief || element.matches(IN_BRIEF),
  );
  shown.forEach(({ element, distance, exact, route }, at) => {
    const next = shown[at + 1];
    const metres = exact && route && next?.exact ? next.distance - distance : 0;
    const words = metres >= LONG ? formatDistance(metres) : null;
    if (words === element.getAttribute("data-gap")) return;
    if (words) element.setAttribute("data-gap", words);
    else element.removeAttribute("data-gap");
    element.classList.toggle("far", metres >= FAR);
  });
}
