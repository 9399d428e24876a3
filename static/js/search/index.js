// One search over a book's places, rows, texts, phone numbers and km, its bulletin, and the reader's notes.

import { formatKm } from "../shared/km.js";
import { t } from "../shared/site.js";
import { findKm, liesWithin, parseKm, sameKm } from "./km.js";
import { fold, TYPO, WordIndex, wordsOf } from "./words.js";

/**
 * @typedef {import("../shared/km.js").Km} Km
 * @typedef {{id: string, title: string, rows: [km: Km | null, after: Km | null, words: string, place: string][]}} Route
 * @typedef {{places: string[][], phones: string[][], texts: string[][], routes: Route[]}} Index
 * @typedef {{title: string, about: string, text: string, address: string, dial?: string}} Result
 * @typedef {Result & {words?: string, spans?: {km: string, toKm: string}[]}} Extra an entry of the bulletin, or a note
 */

// Added to a match's cost, so that of equal matches a place comes first and running text last.
const [PLACE, EXTRA, PHONE, ROW, TEXT] = [0, 1, 3, 5, 6];

/** As dialled within Sweden. @param {string} text */
const digits = (text) =>
  text
    .replace(/[^\d+]/g, "")
    .replace(/^(\+|00)460?/, "0")
    .replace("+", "00");

export class Search {
  /** @param {Index} index @param {Extra[]} [extras] */
  constructor(index, extras = []) {
    this.extras = extras;
    this.routes = index.routes;
    /** @type {{rank: number, words: string, result: () => Result}[]} */
    this.entries = [];
    /** @type {(rank: number, words: string, result: () => Result) => void} */
    const add = (rank, words, result) => this.entries.push({ rank, words, result });
    for (const [name, signature, kind, slug] of index.places) {
      const title = signature ? `${name} (${signature})` : name;
      add(PLACE, title, () => ({ title, about: `${t("Place")} ${kind}`, text: "", address: `plats/${slug}/` }));
    }
    for (const one of extras) add(EXTRA, `${one.title} ${one.text} ${one.words ?? ""}`, () => one);
    this.phones = index.phones.map(([who, number, network, dial, anchor]) => {
      const title = `${number} ${network}`.trim();
      const result = { title, about: t("Phone"), text: who, address: `telefon/#${anchor}`, dial };
      add(PHONE, `${who} ${network} ${t("Phone")} ${t("Phone number")}`, () => result);
      return { digits: digits(number), result };
    });
    for (const route of index.routes) {
      route.rows.forEach(([km, , words, place], row) => {
        if (!words) return;
        add(ROW, words, () => {
          const text = km === null ? place : `Km ${formatKm(km)} · ${place}`;
          const address = `linje/${route.id}/#r${row}`;
          const long = words.length > 50;
          return { title: long ? text : words, about: route.title, text: long ? words : text, address };
        });
      });
    }
    for (const [title, text, address] of index.texts)
      add(TEXT, `${title} ${text}`, () => ({ title, about: "", text, address }));
    this.words = new WordIndex(this.entries.map((entry) => entry.words));
  }

  /** @param {string} query @param {number} most @returns {{count: number, results: Result[]}} */
  find(query, most) {
    const km = parseKm(query);
    const over = this.extras.filter(
      ({ spans }) => km !== null && spans?.some((one) => liesWithin(km, one.km, one.toKm)),
    );
    const spots = km === null ? [] : [...over, ...findKm(this.routes, km)];
    const number = /^[\d\s()+–-]{3,}$/.test(query) && digits(query);
    const phones = number
      ? this.phones.filter((phone) => phone.digits.includes(number)).map(({ result }) => result)
      : [];

    /** @type {number[][]} */
    const byCost = [];
    const isKm = exactKm(query) !== null;
    // 111,3 is also written 111.300, so only its whole km is looked up as a word.
    const matches = this.words.find(isKm ? (query.match(/\d+/) ?? []) : wordsOf(query));
    matches.forEach((cost, entry) => {
      if (isKm && !firstMatch(this.entries[entry].words, query)) return;
      const price = cost + this.entries[entry].rank;
      byCost[price] ??= [];
      byCost[price].push(entry);
    });
    // Guesses at a typo are offered only when nothing matches as typed.
    const asTyped = byCost.slice(0, TYPO).flat();
    const best = asTyped.length ? asTyped : byCost.flat();
    const found = [...spots, ...phones, ...best.slice(0, most).map((entry) => this.entries[entry].result())];
    const results = [...new Set(found)];
    const count = spots.length + phones.length + best.length - (found.length - results.length);
    return { count, results: results.slice(0, most) };
  }
}

/** A km with decimals is one figure and not two words. @param {string} query */
const exactKm = (query) => (/[.,+]/.test(query) ? parseKm(query) : null);

const FIGURE = /\d+(?:[.,+]\d+)*/g;

/** @param {string} text @param {string} figure */
function figureAt(text, figure) {
  if (!text.includes(figure)) return -1;
  for (const found of text.matchAll(FIGURE)) if (found[0] === figure) return found.index;
  return -1;
}

/**
 * Where the query first stands in a text. Digits count only as a whole figure, so 7 is not found in 245.700 or 17.
 * @param {string} text folded @param {string} query
 * @returns {[at: number, word: string] | undefined}
 */
function firstMatch(text, query) {
  const km = exactKm(query);
  if (km !== null) {
    const found = [...text.matchAll(FIGURE)].find(([figure]) => sameKm(exactKm(figure), km));
    return found && [found.index, found[0]];
  }
  for (const word of wordsOf(query)) {
    const at = /^\d+$/.test(word) ? figureAt(text, word) : text.indexOf(word);
    if (at >= 0) return [at, word];
  }
  return undefined;
}

/** The part of a text round the first typed word, as before, match and after. @param {string} text @param {string} query */
export function excerpt(text, query) {
  const [at, word] = firstMatch(fold(text), query) ?? [0, ""];
  // Cut between words, so that no figure loses a digit.
  const start = at > 50 ? text.lastIndexOf(" ", at - 50) + 1 : 0;
  const end = text.indexOf(" ", at + 110);
  const after = end < 0 ? text.slice(at + word.length) : `${text.slice(at + word.length, end)} …`;
  return [(start ? "… " : "") + text.slice(start, at), text.slice(at, at + word.length), after];
}
