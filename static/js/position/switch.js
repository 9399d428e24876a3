// Starts and stops following and Provkörning. Only one of them runs at a time.

import { fill, showSearching } from "../listing/panel.js";
import { ROUTE_PAGES } from "../listing/rows.js";
import { announce } from "../shared/dom.js";
import { followFiles } from "../shared/live.js";
import { wantFollowing } from "../shared/settings.js";
import { t } from "../shared/site.js";
import { legsOf } from "./routes.js";

/**
 * @typedef {import("../listing/listing.js").Listing} Listing
 * @typedef {"follow" | "trial"} Mode
 * @typedef {{stop: () => void, renew: () => Promise<void>}} Run `renew` reads the other pages that it uses again.
 * @typedef {{listing: Listing, mode: Mode, legs: string, run?: Run}} Session
 */

/** @type {Session | null} */
let current = null;

/** @param {Listing} listing */
const legsKey = ({ rows }) => JSON.stringify(legsOf(rows));

/** The train is looked for anew when a new copy has moved what its position is measured along. */
const restart = () => current && switchTo(current.listing, current.mode);
const restartIfMoved = () => current && current.legs !== legsKey(current.listing) && restart();

followFiles(/\/track\.json$/, restart);
followFiles(ROUTE_PAGES, () => current?.run?.renew());
followFiles(/\/(telefon|plats\/[^/]+)\/$/, () => current?.run?.renew());

/** Null ends what runs. @param {Listing} listing @param {Mode | null} mode */
export async function switchTo(listing, mode) {
  current?.run?.stop();
  /** @type {Session | null} */
  const session = mode && { listing, mode, legs: legsKey(listing) };
  current = session;
  if (mode === "follow") showSearching(listing);
  else showOff(listing);
  if (!session) return;
  listing.rowWatchers.add(restartIfMoved);
  const { prepare } = await (mode === "follow" ? import("./follow.js") : import("./trial.js"));
  const start = await prepare(listing).catch(() => null);
  if (current !== session) return;
  if (start) {
    session.run = start(() => choose(listing, null));
  } else {
    switchTo(listing, null);
    announce(t("The listing could not be read. See the offline status."));
  }
}

/** @param {Listing} listing */
function showOff(listing) {
  document.documentElement.dataset.position = "off";
  document.querySelector("[data-follow]")?.setAttribute("aria-pressed", "false");
  fill("state", []);
  listing.setPosition(null);
}

/** As `switchTo`, and it lasts to the next page. @param {Listing} listing @param {Mode | null} mode */
function choose(listing, mode) {
  wantFollowing(mode === "follow");
  return switchTo(listing, mode);
}

/** @param {Listing} listing @param {Mode} mode */
export function toggle(listing, mode) {
  // A tap while the files load is a second tap on the same thing.
  if (!current || current.run) choose(listing, current?.mode === mode ? null : mode);
}
