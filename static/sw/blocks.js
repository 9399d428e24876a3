// Puts a large file together from the blocks that an earlier version has, and fetches only the others.

import { each } from "./base.js";
import { matches } from "./network.js";
import { storedFile } from "./storage.js";

/** With more to fetch, the whole file in one request costs less. */
const MOST_BLOCKS = 12;

/**
 * @param {Entry} entry @param {Spare} earlier the same path in another copy
 * @param {import("./network.js").Network} network
 * @returns {Promise<Bytes | null>} verified, or null if the whole file must be fetched
 */
export async function fromBlocks(entry, earlier, network) {
  // Safari has it from 16.4.
  const Inflater = globalThis.DecompressionStream;
  const stored = Inflater && (await storedFile(earlier.cacheName, entry.path));
  if (!stored || !entry.blocks) return null;
  const blocks = cutInto(earlier.blocks ?? [], new Uint8Array(await stored.arrayBuffer()));
  const lacking = entry.blocks.filter(([name]) => !blocks.has(name));
  if (lacking.length > Math.min(MOST_BLOCKS, entry.blocks.length * 0.75)) return null;
  await each(lacking, 4, async ([name, size]) => {
    const deflated = new Blob([await network.get(`static/parts/${name}.bin`, 2 * size + 100)]);
    blocks.set(name, await network.body(new Response(deflated.stream().pipeThrough(new Inflater("deflate"))), size));
  });
  const bytes = new Uint8Array(await new Blob(entry.blocks.map(([name]) => blocks.get(name) ?? "")).arrayBuffer());
  return (await matches(bytes, entry.sha256)) ? bytes : null;
}

/** @param {Block[]} blocks @param {Bytes} bytes @returns {Map<string, Bytes>} */
function cutInto(blocks, bytes) {
  let end = 0;
  return new Map(
    blocks.map(([name, size]) => {
      end += size;
      return [name, bytes.subarray(end - size, end)];
    }),
  );
}
