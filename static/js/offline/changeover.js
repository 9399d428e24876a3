// Takes an open page over to the current copy: in place where its views follow what changed, and else by a reload.

import { all } from "../shared/dom.js";
import { followers } from "../shared/live.js";
import { root } from "../shared/site.js";
import { isBusy, reloadPage } from "./reload.js";
import { answerTo } from "./worker.js";

const REDRAW_TIMEOUT = 5000;

const pathOf = (/** @type {string} */ address) =>
  address.slice(root.href.length).replace(/(index\.html)?([?#].*)?$/, "");

/** The site's files that this page has loaded. @type {Set<string>} */
const loaded = new Set();
const noteLoaded = (/** @type {PerformanceEntryList} */ entries) => {
  for (const entry of /** @type {PerformanceResourceTiming[]} */ (entries))
    if (entry.name.startsWith(root.href) && entry.initiatorType !== "iframe") loaded.add(pathOf(entry.name));
};
const loads = new PerformanceObserver((list) => noteLoaded(list.getEntries()));
loads.observe({ type: "resource", buffered: true });

/**
 * A new version of the app that brings no news waits until the reader is not busy.
 * @param {string | null} from the copy that the page shows
 * @returns {Promise<string | null>} the current copy, if the page now shows it
 */
export async function changeOver(from) {
  /** @type {Move | null} */
  const move = await answerTo({ moveFrom: from });
  if (!move?.to) return null;
  if (!move.changed) {
    if (move.urgent || !isBusy()) reloadPage();
    return null;
  }
  // What boot/plain.js has kept of the page is now out of date.
  document.documentElement.toggleAttribute("data-changed", true);
  const late = new Promise((resolve) => setTimeout(resolve, REDRAW_TIMEOUT, false));
  if (await Promise.race([redraw(move.changed).catch(() => false), late])) return move.to;
  reloadPage();
  return null;
}

/** @param {string[]} changed @returns {Promise<boolean>} false if the page needs a reload */
async function redraw(changed) {
  // The page that is missing may be in the new copy.
  if (document.querySelector("[data-not-found]")) return false;
  const own = pathOf(location.href);
  noteLoaded(loads.takeRecords());
  const used = changed.filter((path) => path === own || loaded.has(path));
  if (linjebok.isPlain()) return !used.length;
  const isFollowed = (/** @type {string} */ path) =>
    path === own ? followers.page.length > 0 : followers.files.some(([pattern]) => pattern.test(path));
  if (!used.every(isFollowed)) return false;
  if (changed.includes(own)) {
    const page = new DOMParser().parseFromString(await (await fetch(root + own)).text(), "text/html");
    if (editionOf(page) !== editionOf(document)) return false;
    for (const follow of followers.page) if ((await follow(page)) === false) return false;
  }
  for (const [pattern, follow] of followers.files) {
    const paths = changed.filter((path) => pattern.test(path));
    if (paths.length && (await follow(paths)) === false) return false;
  }
  return true;
}

/** With another edition at this address, boot.js must choose anew which one to open. @param {Document} page */
function editionOf(page) {
  const { editions, books } = page.documentElement.dataset;
  const notice = page.querySelector("[data-offline-notice]");
  return JSON.stringify([
    editions,
    books,
    all(".top .edition > p:not(.awake)", page).map((line) => line.textContent),
    notice?.getAttribute("data-warn-after"),
  ]);
}
