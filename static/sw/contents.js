// What a stored copy holds: its files, its books' editions and their bulletins.

import { cacheOf, partOf, storedFile, storedList } from "./storage.js";

/** @param {Index} copy @param {string} path @returns {Promise<any>} undefined if the copy lacks it */
const dataIn = async (copy, path) => (await storedFile(cacheOf(partOf(copy, path)), path))?.json().catch(() => {});

/** Oldest first. @param {Index} copy @param {string} book @returns {Promise<EditionSpeeds[]>} */
export const editionsIn = async (copy, book) => (await dataIn(copy, `${book}/speed-list.json`)) ?? [];

/** @param {Index} copy @param {EditionSpeeds | undefined} edition @returns {Promise<BulletinEntry[]>} */
export const entriesIn = async (copy, edition) =>
  (edition && (await dataIn(copy, `${edition.base}bulletin.json`))?.entries) ?? [];

/** The last edition that has begun, or else the first. @param {EditionSpeeds[]} editions @param {number} time */
export const inForceAt = (editions, time) => editions.findLast(({ starts }) => (starts ?? 0) <= time) ?? editions[0];

/** @param {Index} copy @returns {Promise<Held[]>} */
export async function holdingsOf(copy) {
  /** @type {Held[]} */
  const found = [];
  for (const book of copy.tops) {
    const editions = await editionsIn(copy, book);
    const bookTitle = editions.at(-1)?.title ?? book;
    for (const [at, { name, hash = "", base }] of editions.entries()) {
      const about = { title: name, bookTitle, base, ends: editions[at + 1]?.starts ?? null };
      found.push({ book, kind: "edition", id: name, hash, about });
    }
    // Every edition's bulletin has the same ids and hashes.
    for (const { id, hash, name, where, ends } of await entriesIn(copy, editions.at(-1)))
      found.push({ book, kind: "entry", id, hash, about: { title: `${name}, ${where}`, bookTitle, ends } });
  }
  return found;
}

/** The paths that are added, changed or removed. @param {Index} old @param {Index} fresh @returns {Promise<string[] | null>} null if a list is evicted */
export async function changedPaths(old, fresh) {
  const [was, now] = await Promise.all([filesOnlyIn(old, fresh), filesOnlyIn(fresh, old)]);
  if (!was || !now) return null;
  return [...new Set([...was.keys(), ...now.keys()])].filter((path) => was.get(path) !== now.get(path));
}

/** Hashes by path, of the parts that `other` lacks. @param {Index} copy @param {Index} other */
async function filesOnlyIn(copy, other) {
  const shared = new Set(other.parts.map(cacheOf));
  const names = copy.parts.map(cacheOf).filter((name) => !shared.has(name));
  const lists = await Promise.all(names.map(storedList));
  if (!lists.every(Boolean)) return null;
  return new Map(lists.flatMap((list) => list?.files ?? []).map(({ path, sha256 }) => [path, sha256]));
}
