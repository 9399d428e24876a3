// The tie, the receipts and the reports on the device. Each change reads the store anew, since another tab may write too.

import { timeSpan } from "../shared/clock.js";
import { followStore, read, write } from "../shared/store.js";

/** Of what is settled and no longer in the book, only the latest are kept. */
const MOST_KEPT = 50;

/** @returns {Tie} */
export const tie = () => read("tie", {});
/** Oldest first. @returns {Receipt[]} */
export const receipts = () => read("receipts", []);
/** Oldest first. @returns {FaultReport[]} */
export const reports = () => read("reports", []);

/** @param {string} name @param {unknown} data @param {boolean} quiet */
function save(name, data, quiet) {
  if (JSON.stringify(data) === JSON.stringify(read(name, null))) return true;
  const isSaved = write(name, data, quiet);
  dispatchEvent(new Event("receiptschange"));
  return isSaved;
}

/** @param {Tie} next @param {boolean} [quiet] */
export const saveTie = (next, quiet = true) => save("tie", next, quiet);

/** @param {Receipt[]} list @param {boolean} [quiet] */
export function saveReceipts(list, quiet = true) {
  const past = list.filter(({ gone, sent }) => gone && sent);
  // A lifted entry may yet be acknowledged in Nytt, and only this has its words.
  const kept = past.filter((one) => one.read || !one.hash).slice(-MOST_KEPT);
  const left = list.filter((one) => !(one.gone && one.sent) || kept.includes(one));
  return save("receipts", left, quiet);
}

/** @param {FaultReport[]} list @param {boolean} [quiet] */
export function saveReports(list, quiet = true) {
  const old = list.filter(({ seen }) => seen).slice(0, -MOST_KEPT);
  const left = list.filter((one) => !old.includes(one));
  return save("reports", left, quiet);
}

/** Calls `update` now, and whenever any of the three may have changed. @param {() => void} update */
export function followReceipts(update) {
  addEventListener("receiptschange", update);
  followStore(update);
  update();
}

/** @param {Holding} holding */
export const contentOf = ({ book, kind, id, hash }) => [book, kind, id, hash].join(" ");

/** @param {string} book */
export function concerns(book, { reader } = tie()) {
  return Boolean(reader && (!reader.books.length || reader.books.includes(book)));
}

/** By a time that has been confirmed, since a clock alone ends nothing. @param {Receipt} receipt */
export const hasEnded = ({ ends }) => (ends ?? Infinity) <= timeSpan()[0];

/** What the reader has yet to acknowledge. */
export function due() {
  const own = tie();
  if (own.reader?.isKiosk) return [];
  return receipts().filter((one) => !one.read && !one.gone && concerns(one.book, own) && !hasEnded(one));
}

/** What the reader has given or written, and the desk does not yet have. */
export const unsent = () => ({
  receipts: receipts().filter((one) => one.read && !one.sent),
  reports: reports().filter((one) => !one.sent),
});

export const unsentCount = () => Object.values(unsent()).flat().length;

export const newAnswers = () => reports().filter(({ answer, seen }) => answer && !seen);

export function newToken() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}
