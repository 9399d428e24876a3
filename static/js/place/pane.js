// The pane beside a listing on a wide screen: the next place's rules and numbers, and the places after it.

import { button, el, need } from "../shared/dom.js";
import { followFiles } from "../shared/live.js";
import { formatDistance, t } from "../shared/site.js";
import { reach } from "../speeds/stretches.js";
import { PLACE_PAGES, placeContent } from "./content.js";

/**
 * @typedef {import("../listing/listing.js").Listing} Listing
 * @typedef {{at: number, href: string, name: string, ownRow: boolean}} Stop
 */

const COMING = 3;
const pane = need(".pane");
const kicker = el("p", { class: "kicker" });
const body = el("div");
const coming = el("ul", { class: "links coming" });
const onward = el("section", { hidden: "" }, el("h3", {}, t("After that")), coming);
const back = button(t("Show the next place"), () => choose(""));

/** The reader's choice holds until the next place is another. */
let chosen = "";
let next = "";
let shown = "";
let update = () => {};

/** @param {string} href a place's page, or empty for the next place */
export function choose(href) {
  chosen = href === next ? "" : href;
  update();
}

/** A place stands in a row of its own, or else only in a heading. @param {Listing["rows"]} rows @returns {Stop[]} */
function readStops(rows) {
  const found = rows.flatMap(({ element }, at) => {
    const own = element.querySelector("a.place");
    const link = own ?? element.previousElementSibling?.querySelector(".heading a.place");
    if (!(link instanceof HTMLAnchorElement)) return [];
    return [{ at, href: link.href, name: link.firstElementChild?.textContent ?? "", ownRow: Boolean(own) }];
  });
  const withRow = new Set(found.flatMap(({ href, ownRow }) => (ownRow ? [href] : [])));
  return found.filter(({ href, ownRow }) => ownRow || !withRow.has(href));
}

/** A driftplats's rules hold to its boundary, so it stays until then. @param {Listing["rows"]} rows @param {Stop[]} stops @param {number} at */
function current(rows, stops, at) {
  const ahead = stops.findIndex((stop) => stop.at >= at);
  const passed = (ahead < 0 ? stops.length : ahead) - 1;
  const within = (/** @type {number} */ first, /** @type {number} */ last) =>
    rows.slice(first, last + 1).every(({ element }) => element.matches(".in"));
  if (ahead >= 0 && (stops[ahead].at === at || within(at, stops[ahead].at))) return ahead;
  return passed >= 0 && (ahead < 0 || within(stops[passed].at, at)) ? passed : ahead;
}

/** @param {string} href */
async function load(href) {
  shown = href;
  // The rules of the place before must not stand under the new distance.
  body.replaceChildren();
  await fillWith(href);
  if (shown === href) pane.scrollTop = 0;
}

/** @param {string} href */
async function fillWith(href) {
  const { title, content } = await placeContent(href);
  if (shown === href) body.replaceChildren(el("h2", {}, title), content);
}

/** @param {Listing} listing */
export function followPane(listing) {
  let stops = readStops(listing.rows);
  if (!stops.length) return;
  listing.rowWatchers.add(() => {
    stops = readStops(listing.rows);
    delete coming.dataset.stops;
  });
  followFiles(PLACE_PAGES, () => shown && fillWith(shown));
  pane.append(kicker, body, back, onward);
  update = () => {
    const { top, speeds, rows } = listing;
    if (!stops.length) return;
    const position = listing.position === "lost" ? null : listing.position;
    const at = position ? speeds.within(position.metres, position.metres)[1] : rows.indexOf(top);
    const first = current(rows, stops, at);
    if (stops[first].href !== next) chosen = "";
    next = stops[first].href;
    /** @param {Stop} stop */
    const away = (stop) => {
      const metres = Math.floor(rows[stop.at].distance - (position?.front ?? top.distance));
      const known = stop.ownRow && rows[stop.at].exact && (position || top.exact) && listing.position !== "lost";
      const unbroken = stop.at <= reach(rows, at).last;
      return known && unbroken && metres > 0
        ? t("in {distance}", { distance: (position?.format ?? formatDistance)(metres) })
        : "";
    };
    const standing = stops[first].at > at ? t("The next place") : t("This place");
    kicker.textContent = chosen ? t("Chosen place") : `${standing} ${away(stops[first])}`;
    back.hidden = !chosen;
    listComing(stops.slice(first + 1, first + 1 + COMING), away);
    if ((chosen || next) !== shown) load(chosen || next);
  };
  listing.watchers.add(() => pane.offsetWidth && update());
  addEventListener("resize", () => pane.offsetWidth && update());
  update();
}

/** The links stay while only the distances change, so that a tap does not lose its target. @param {Stop[]} stops @param {(stop: Stop) => string} away */
function listComing(stops, away) {
  const key = stops.map(({ at }) => at).join();
  if (coming.dataset.stops !== key) {
    coming.dataset.stops = key;
    coming.replaceChildren(
      ...stops.map(({ href, name }) => {
        const link = el("a", { href }, name, el("small"));
        link.addEventListener("click", (event) => {
          event.preventDefault();
          choose(href);
        });
        return el("li", {}, link);
      }),
    );
  }
  stops.forEach((stop, at) => {
    need("small", coming.children[at]).textContent = away(stop);
  });
  onward.hidden = !stops.length;
}
