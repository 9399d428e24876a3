// Finds every spot with a km. Km repeats, so there can be several in one route.

import { formatKm } from "../shared/km.js";
import { t } from "../shared/site.js";

/** @typedef {import("../shared/km.js").Km} Km */

/** `245,7`, `245.700`, `245+700`, `km 245` or `482+3205`. @param {string} query @returns {Km | null} */
export function parseKm(query) {
  const [, post, metres] = /^(?:km\s*)?(\d{1,4})\s*\+\s*([1-9]\d{3,4})$/i.exec(query.trim()) ?? [];
  if (post) return [Number(post) * 1000 + Number(metres), Number(post)];
  const [, whole, sign, part = ""] = /^(?:km\s*)?(\d{1,4})(?:\s*([.,+])\s*(\d{0,3}))?$/i.exec(query.trim()) ?? [];
  return whole ? Number(whole) * 1000 + Number(sign === "+" ? part : part.padEnd(3, "0")) : null;
}

/** @param {Km} km */
const metresOf = (km) => (Array.isArray(km) ? km[0] : km);
/** @param {Km} km */
const postOf = (km) => (Array.isArray(km) ? km[1] : Math.floor(km / 1000));
/** @param {Km | null} a @param {Km} b */
export const sameKm = (a, b) => a === b || (Array.isArray(a) && Array.isArray(b) && a[0] === b[0] && a[1] === b[1]);

/** `482+3205` and `485.205` count alike, but are different spots. @param {Km} km @param {Km} first @param {Km} last */
function liesBetween(km, first, last) {
  const far = metresOf(first) > metresOf(last) ? first : last;
  const within = (metresOf(first) - metresOf(km)) * (metresOf(last) - metresOf(km)) < 0;
  if (!Array.isArray(km)) return within && postOf(km) <= postOf(far);
  return within && Array.isArray(far) && postOf(km) === postOf(far);
}

/** Whether it lies on a stretch, ends included. @param {Km} km @param {string} from @param {string} to as written */
export function liesWithin(km, from, to) {
  const [first, last] = [from, to].map(parseKm);
  return sameKm(first, km) || sameKm(last, km) || (first !== null && last !== null && liesBetween(km, first, last));
}

/** @param {import("./index.js").Route[]} routes @param {Km} km @returns {import("./index.js").Result[]} */
export function findKm(routes, km) {
  return routes.flatMap((route) => {
    /** @type {import("./index.js").Result[]} */
    const found = [];
    /** @param {number} row @param {string} place @param {string} text */
    const add = (row, place, text) => {
      const title = `Km ${formatKm(km)} · ${place || route.title}`;
      found.push({ title, about: route.title, text, address: `linje/${route.id}/#r${row}` });
    };
    let before = -1;
    /** @type {Km} */
    let last = Number.NaN;
    // This runs for every row of the book at a keystroke, and taking an array apart by position would be most of its time.
    route.rows.forEach(({ 0: here, 1: after, 2: words, 3: place }, row) => {
      if (here === null) return;
      if ((sameKm(here, km) || sameKm(after, km)) && !sameKm(last, km)) {
        add(row, place, words);
      } else if (liesBetween(km, last, here)) {
        const [behind, ahead] = [last, here].map((end) => Math.abs(metresOf(end) - metresOf(km)));
        const nearer = behind <= ahead ? route.rows[before][3] : place;
        add(before, nearer, t("Between km {first} and {last}", { first: formatKm(last), last: formatKm(here) }));
      }
      before = row;
      last = after ?? here;
    });
    return found;
  });
}
