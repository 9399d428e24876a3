// The reader's settings and position. boot.js applies the settings.

import { book, page } from "./site.js";
import { read, write } from "./store.js";

/** @returns {Record<string, string>} */
export const settings = () => ({ theme: "auto", size: "normal", rows: "all", awake: "off", ...read("settings", {}) });

/** @param {string} name @param {string} value */
export function setSetting(name, value) {
  write("settings", { ...settings(), [name]: value });
  linjebok.applySettings();
}

/**
 * Addresses are from the book's top, so they hold in its next edition.
 * @typedef {{book: string, address: string, title: string}} Spot
 * @returns {{last?: Spot, listings: Record<string, string>}}
 */
export const position = () => ({ listings: {}, ...read("position", {}) });

/** Following lasts, in every listing of the book, until the driver ends it. */
export const wantsFollowing = () => Boolean(book) && read("following", "") === book;

/** @param {boolean} wanted */
export function wantFollowing(wanted) {
  if (wanted !== wantsFollowing()) write("following", wanted ? book : "", true);
}

/** Remembers this page, to reopen it. @param {string} [row] the hash of a listing's top row */
export function rememberPosition(row) {
  if (page === undefined) return;
  const address = page + (location.search === "?utgava" ? "" : location.search) + (row ?? location.hash);
  const { listings } = position();
  if (row) listings[book] = address;
  write("position", { last: { book, address, title: document.title }, listings }, true);
}
