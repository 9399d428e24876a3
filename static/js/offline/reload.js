// Reloads a page that cannot be redrawn in place, and puts back what the reader had entered and opened.

import { all } from "../shared/dom.js";
import { followers } from "../shared/live.js";

/**
 * @typedef {[name: string, nth: number, value: string, checked: boolean]} SavedField
 * @typedef {{path: string, scroll: number, fields: SavedField[], open: string[]}} SavedPage
 */

const KEY = linjebok.key("reload");
/** @type {Set<HTMLInputElement>} */
const edited = new Set();
let isLeaving = false;

const fieldsNamed = (/** @type {string} */ name) =>
  /** @type {HTMLInputElement[]} */ (all("main :is(input, select, textarea)")).filter((field) => field.name === name);
const summaryOf = (/** @type {Element} */ details) => details.querySelector("summary")?.textContent ?? "";

/** Whether a reload would be noticed: the reader follows a train, uses a form or a dialog, or stands at the kiosk. */
export const isBusy = () =>
  (document.documentElement.dataset.position ?? "off") !== "off" ||
  edited.size > 0 ||
  Boolean(document.querySelector("dialog[open], iframe"));

/** Hides the page's figures while they may be those of a replaced copy. @param {boolean} stale */
export const markStale = (stale) => document.documentElement.toggleAttribute("data-stale", stale || isLeaving);

export const isReloading = () => isLeaving;

export function reloadPage() {
  if (isLeaving) return;
  isLeaving = true;
  markStale(true);
  // A note that is being written is finished first.
  const writing = document.querySelector("dialog[open] textarea")?.closest("dialog");
  if (writing) writing.addEventListener("close", saveAndReload);
  else saveAndReload();
}

function saveAndReload() {
  try {
    for (const save of followers.reload) save();
    const present = [...edited].filter((field) => field.isConnected && field.type !== "file");
    /** @type {SavedPage} */
    const saved = {
      path: location.pathname,
      scroll: scrollY,
      fields: present.map((one) => [one.name, fieldsNamed(one.name).indexOf(one), one.value, one.checked]),
      open: all("main details[open]").map(summaryOf),
    };
    linjebok.keeper(false).setItem(KEY, JSON.stringify(saved));
  } catch {
    // The new copy matters more than what could not be saved.
  }
  location.reload();
}

/** Watches the page's fields, and puts back what `reloadPage` saved. */
export async function resumePage() {
  document.addEventListener("input", ({ target }) => {
    const field = /** @type {HTMLInputElement} */ (target);
    // The last edit is put back last, which is what a group of radio buttons needs.
    edited.delete(field);
    if (field.closest("main")) edited.add(field);
  });
  const saved = takeSaved();
  if (saved?.path !== location.pathname) return;
  for (const details of all("main details"))
    if (saved.open.includes(summaryOf(details))) details.setAttribute("open", "");
  let tries = 20;
  for (const [name, nth, value, checked] of saved.fields) {
    // A page's own script may still be drawing its form.
    while (!fieldsNamed(name)[nth] && tries-- > 0) await new Promise((resolve) => setTimeout(resolve, 100));
    const field = fieldsNamed(name)[nth];
    if (!field) continue;
    Object.assign(field, { value, checked });
    for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
  }
  // A listing finds its own row again.
  if (history.scrollRestoration === "auto") scrollTo(0, saved.scroll);
}

/** @returns {SavedPage | null} */
function takeSaved() {
  try {
    const saved = linjebok.keeper(false).getItem(KEY);
    linjebok.keeper(false).removeItem(KEY);
    return JSON.parse(saved ?? "null");
  } catch {
    return null;
  }
}
