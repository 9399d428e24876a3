// The reader's active train, which store.js keeps as "train"; see docs/compatibility.md.

import { clockResets } from "../shared/clock.js";
import { book, followClock } from "../shared/site.js";
import { followStore, read, write } from "../shared/store.js";

/**
 * @typedef {import("./limits.js").Train} Train
 * @typedef {{name: string, train: Train, typed?: import("../brakes/form.js").Values}} Draft
 * @typedef {Draft & {book: string, bookTitle: string, confirmed: number, clockResets?: number}} Active
 */

const CONFIRM_AFTER = 12 * 60 * 60 * 1000;
// A clock that is set back a little is no reason to ask again.
const CLOCK_SLACK = 5 * 60 * 1000;
const CHANGED = "linjebok:train";

/** What could not be stored holds until the page is left. @type {Active | null | undefined} */
let unsaved;

/** @param {any} entry @returns {boolean} */
export const isDraft = (entry) =>
  typeof entry?.name === "string" && typeof entry.book === "string" && Array.isArray(entry.train?.units);

/** @returns {Active | null} */
export function activeTrain() {
  const entry = unsaved === undefined ? read("train", null) : unsaved;
  return isDraft(entry) ? entry : null;
}

/** Only a train that is `applied` is used. @param {Active} entry @returns {"applied" | "old" | "other"} */
export function standing(entry) {
  if (entry.book !== book) return "other";
  // A clock that is wrong still measures an age, unless it has been reset meanwhile.
  if ((entry.clockResets ?? 0) !== clockResets()) return "old";
  const age = Date.now() - entry.confirmed;
  return age >= -CLOCK_SLACK && age <= CONFIRM_AFTER ? "applied" : "old";
}

export function appliedTrain() {
  const entry = activeTrain();
  return entry && standing(entry) === "applied" ? entry : null;
}

/** Makes it the active train from now, or clears it. @param {(Draft & {bookTitle: string}) | null} draft */
export function setActive(draft) {
  restoreActive(draft && { ...draft, book, confirmed: Date.now(), clockResets: clockResets() || undefined });
}

/** Makes it the active train, with the book and the age that it has. @param {Active | null} entry */
export function restoreActive(entry) {
  unsaved = write("train", entry) ? undefined : entry;
  dispatchEvent(new Event(CHANGED));
}

/** Calls `update` when the train or its standing changes: here, in another tab, or by the clock. @param {() => void} update */
export function followActive(update) {
  const state = () => {
    const entry = activeTrain();
    return JSON.stringify(entry && [entry, standing(entry)]);
  };
  let seen = state();
  const check = () => {
    if (seen === state()) return;
    seen = state();
    update();
  };
  addEventListener(CHANGED, check);
  followStore(check);
  followClock(check);
}
