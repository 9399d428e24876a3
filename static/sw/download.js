// Makes a copy whole, fetching only what the device lacks. What a failed try stored stays for the next.

import { each, Fault, ROOT } from "./base.js";
import { fromBlocks } from "./blocks.js";
import { matches, parseJson } from "./network.js";
import { brokenParts, cacheOf, responseOf, storedFile, storedList, storedParts, storeList } from "./storage.js";

/** @typedef {import("./network.js").Network} Network */

/** @param {Part} part */
const addressOf = (part) => `static/parts/${part.sha256.slice(0, 16)}`;

/** @param {Index} index @param {Network} network @param {(percent: number) => void} onProgress */
export async function download(index, network, onProgress) {
  const parts = await brokenParts(index);
  if (!parts.length) return;
  const total = parts.reduce((sum, part) => sum + part.count, 0);
  let done = 0;
  /** @param {number} files */
  const advance = (files) => {
    done += files;
    onProgress(Math.floor((99 * done) / total));
  };
  advance(0);
  const spares = await filesOutside(index);
  await each(parts, 3, (part) => fillPart(part, network, spares, advance));
  if ((await brokenParts(index)).length) throw new Fault("storage");
}

/** The part's list, from the device or else the server. @param {Part} part @param {Network} network @returns {Promise<List>} */
export async function listOf(part, network) {
  const stored = await storedList(cacheOf(part));
  if (stored) return stored;
  const bytes = await network.verified(`${addressOf(part)}.json`, part);
  await storeList(await caches.open(cacheOf(part)), bytes);
  return parseJson(bytes);
}

/** The files of other copies and unfinished downloads, by hash and by path. @param {Index} index */
async function filesOutside(index) {
  const own = new Set(index.parts.map(cacheOf));
  /** @type {Map<string, Spare[]>} */
  const spares = new Map();
  for (const cacheName of (await storedParts()).filter((name) => !own.has(name))) {
    for (const entry of (await storedList(cacheName))?.files ?? [])
      for (const key of [entry.sha256, entry.path])
        spares.set(key, [{ ...entry, cacheName }, ...(spares.get(key) ?? [])]);
  }
  return spares;
}

/**
 * @param {Part} part
 * @param {Network} network
 * @param {Awaited<ReturnType<typeof filesOutside>>} spares
 * @param {(files: number) => void} advance
 */
async function fillPart(part, network, spares, advance) {
  const list = await listOf(part, network);
  const cache = await caches.open(cacheOf(part));
  const present = new Set((await cache.keys()).map((request) => request.url));
  const missing = new Set(list.files.filter((entry) => !present.has(ROOT + entry.path)));
  advance(part.count - missing.size);

  /** @param {Entry} entry @param {Bytes} bytes */
  async function store(entry, bytes) {
    await cache.put(ROOT + entry.path, responseOf(list, entry, bytes));
    if (missing.delete(entry)) advance(1);
  }

  await each([...missing], 8, async (entry) => {
    for (const { cacheName, path } of spares.get(entry.sha256) ?? []) {
      const bytes = new Uint8Array((await (await storedFile(cacheName, path))?.arrayBuffer().catch(() => {})) ?? []);
      if (await matches(bytes, entry.sha256)) return store(entry, bytes);
    }
  });
  const packed = list.files.filter((entry) => entry.packed);
  const wanted = packed.filter((entry) => missing.has(entry)).length;
  /** @type {Promise<void> | undefined} */
  let unpacked;
  const unpack = async () => {
    const files = await filesInPack(part, list, network);
    await each([...missing], 16, async (entry) => {
      const bytes = files.get(entry);
      if (bytes && (await matches(bytes, entry.sha256))) await store(entry, bytes);
    });
  };
  if (wanted > 4 && wanted > packed.length / 2) {
    unpacked = unpack();
    await unpacked;
  }
  await each([...missing], 4, async (entry) => {
    try {
      if (missing.has(entry)) await store(entry, await fetchChanged(entry, spares.get(entry.path) ?? [], network));
    } catch (error) {
      if (!mayBeInPack(entry, error)) throw error;
      unpacked ??= unpack();
      await unpacked;
      if (missing.has(entry)) throw error;
    }
  });
}

/** @param {Entry} entry @param {Spare[]} earlier its other versions, newest first @param {Network} network */
async function fetchChanged(entry, earlier, network) {
  for (const spare of earlier) {
    const bytes = await fromBlocks(entry, spare, network).catch((error) => {
      if (error instanceof Fault && error.reason === "stalled") throw error;
    });
    if (bytes) return bytes;
    // A block is missing or damaged, and would be so for the next version too.
    if (bytes === undefined) break;
  }
  return network.verified(entry.path, entry);
}

/** One file, by its own address or else from its pack. @param {Part} part @param {List} list @param {Entry} entry @param {Network} network */
export async function fetchFile(part, list, entry, network) {
  try {
    return await network.verified(entry.path, entry);
  } catch (error) {
    const bytes = mayBeInPack(entry, error) && (await filesInPack(part, list, network)).get(entry);
    if (bytes && (await matches(bytes, entry.sha256))) return bytes;
    throw error;
  }
}

/** A host that rewrites pages, or has no folder indexes, still sends the packs as they are. @param {Entry} entry @param {unknown} error */
const mayBeInPack = (entry, error) => entry.packed && error instanceof Fault && error.reason !== "stalled";

/**
 * A pack is its files end to end. They are not yet verified, and are empty if the host would not give the pack.
 * @param {Part} part @param {List} list @param {Network} network @returns {Promise<Map<Entry, Bytes>>}
 */
async function filesInPack(part, list, network) {
  let size = 0;
  const spans = list.files
    .filter((entry) => entry.packed)
    .map((entry) => {
      size += entry.size;
      return { entry, end: size };
    });
  const pack = await network.get(`${addressOf(part)}.txt`, size).catch((/** @type {Fault} */ fault) => {
    if (fault.reason === "network" || fault.reason === "stalled") throw fault;
    return new Uint8Array();
  });
  return new Map(spans.map(({ entry, end }) => [entry, pack.subarray(end - entry.size, end)]));
}
