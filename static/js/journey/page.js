// A listing from one place to another, cut from the routes' own pages.

import { openListing, renewListing } from "../cab/open.js";
import { frameRenewer } from "../cab/renew.js";
import { ROUTE_PAGES } from "../listing/rows.js";
import { all, el, need } from "../shared/dom.js";
import { followFiles, followPage } from "../shared/live.js";
import { t } from "../shared/site.js";
import { askedJourney, journeyTitle } from "./asked.js";
import { findWays, settled, viaBack } from "./choice.js";
import { journeyQuery, wayChooser } from "./chooser.js";
import { loadJourney } from "./cut.js";

/**
 * @typedef {import("./find.js").Network} Network
 * @typedef {import("./choice.js").Way} Way
 */

const renewFrame = frameRenewer();
/** Cuts the rows anew, and says whether it could. @type {(() => Promise<boolean>) | undefined} */
let renew;

followFiles(ROUTE_PAGES, () => renew?.() ?? true);
followFiles(/\/places\.json$/, () => renew?.() ?? false);
followPage((page) => renew !== undefined && renewFrame(/** @type {Document} */ (page.cloneNode(true))) && renew());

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

/** @param {Way} way */
const routesOf = ({ legs }) => legs.map(({ route }) => route.id).join();

/** @returns {Promise<string>} what is wrong, if anything */
async function open() {
  if (!/[?&](fran|till)=/.test(location.search)) return "";
  const { network, start, end, resolved } = await askedJourney();
  /** @type {HTMLSelectElement} */ (need("[name=fran]")).value = start ?? "";
  /** @type {HTMLSelectElement} */ (need("[name=till]")).value = end ?? "";
  if (!start || !end || !resolved) return t("Choose two different places.");
  const { way, offered } = resolved;
  if (!way && !offered.length) return t("The book has no way between these places.");
  const title = journeyTitle(network, start, end, way);
  if (!way) {
    need("h1").textContent = document.title = title;
    const chooser = wayChooser(network, resolved, (via) => journeyQuery(network, start, end, via));
    need("form").before(chooser, el("h2", {}, t("Choose another journey")));
    return "";
  }
  need("table.listing").append(...(await loadJourney(network, way.legs)).table.tBodies);

  if (way.via.length) {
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
  let turn = turner(network, start, end, way);
  const query = journeyQuery(network, start, end, way.via);
  const opened = openListing((row) => {
    turn(row);
    need("[data-profile]").setAttribute("href", `profil/${query}#d${row.distance}`);
  });
  document.querySelector("[data-in-force-now]")?.setAttribute("href", `../galler-nu/${query}`);
  renew = async () => {
    // A new row renumbers the legs. Another way needs a reload.
    const fresh = await askedJourney();
    const same = fresh.resolved?.way;
    if (!same || routesOf(same) !== routesOf(way) || journeyTitle(fresh.network, start, end, same) !== title)
      return false;
    turn = turner(fresh.network, start, end, same);
    const [listing, { table }] = await Promise.all([opened, loadJourney(fresh.network, same.legs)]);
    return !linjebok.isPlain() && renewListing(listing, table);
  };
  return "";
}

need(".fault").textContent = await open().catch(() => t("The listing could not be read. See the offline status."));
