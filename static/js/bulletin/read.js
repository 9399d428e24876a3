// Which entries the reader has said that they have read. It is for exact content, so a changed entry is unread again.

import { book } from "../shared/site.js";
import { read, write } from "../shared/store.js";

/** @typedef {{id: string, hash: string}} Version */

/** Enough for years of entries. The oldest are forgotten first. */
const MOST_KEPT = 5000;

/** By book, the hashes of what has been read. @returns {Record<string, string[]>} */
const stored = () => read("read", {});

/** @param {string} [id] the book's @returns {Set<string>} */
export const readHashes = (id = book) => new Set(stored()[id] ?? []);

/** @param {Version[]} entries @param {string} [id] the book's @returns {boolean} whether it was saved */
export function markRead(entries, id = book) {
  const hashes = new Set([...readHashes(id), ...entries.map(({ hash }) => hash)]);
  return write("read", { ...stored(), [id]: [...hashes].slice(-MOST_KEPT) });
}

/** Takes the mark off all else. @param {(book: string, hash: string) => boolean} isKept */
export function keepRead(isKept) {
  const kept = Object.entries(stored()).map(([id, hashes]) => [id, hashes.filter((hash) => isKept(id, hash))]);
  write("read", Object.fromEntries(kept), true);
  dispatchEvent(new Event("readchange"));
}
