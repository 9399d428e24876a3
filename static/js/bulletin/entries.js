// The bulletin as bulletin.json has it: a book's restrictions, closures, warnings and messages.

import { loadData } from "../shared/load.js";
import { home, locale, t, timeZone } from "../shared/site.js";

/**
 * @typedef {object} Span Where an entry lies on one route.
 * @property {string} route @property {string} title
 * @property {string} anchor its first row in the route's listing
 * @property {string} km @property {string} toKm empty where the book gives none
 * @property {number} from @property {number} to metres travelled
 * @property {string} where in words, for this direction
 * @property {string} between the places on each side
 *
 * @typedef {object} Entry One thing that was issued, in all its directions.
 * @property {string} id stays when the entry is changed
 * @property {string} hash of what it says
 * @property {"restriction" | "closure" | "warning" | "message"} kind
 * @property {string} number
 * @property {number | null} kmh
 * @property {number} starts @property {number | null} ends milliseconds since 1970
 * @property {string} text
 * @property {{slug: string, name: string} | null} place
 * @property {string[]} places the slugs of the places that it names or reaches into
 * @property {boolean} general whether it is for the whole book
 * @property {string} name @property {string} where @property {string} period in words
 * @property {string} only names the direction, if it does not hold both ways
 * @property {Span[]} spans
 */

/** In running order, ended ones included. @param {URL} [top] an edition's top @returns {Promise<Entry[]>} */
export const loadEntries = async (top = home) => (await loadData(new URL("bulletin.json", top))).entries;

/** @param {Pick<Entry, "kind" | "kmh">} entry */
export function entryName({ kind, kmh }) {
  if (kind === "restriction") return `${t("Temporary restriction")} ${kmh}`;
  return kind === "closure" ? t("Closure") : kind === "warning" ? t("Warning") : t("Message");
}

/** @type {Intl.DateTimeFormat | undefined} */
let moments;

/** A day and a time in Sweden. @param {number} time */
export function momentWords(time) {
  moments ??= new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeStyle: "short", timeZone });
  return moments.format(time);
}
