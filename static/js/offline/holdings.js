// What the device holds, and what the driver has acknowledged of it.

import { markRead } from "../bulletin/read.js";
import { answerTo } from "./worker.js";

/** Every edition and entry in this page's copy. It is empty until a copy is stored. @returns {Promise<Held[]>} */
export const holdings = async () => (await answerTo({ holdings: true })) ?? [];

/**
 * Marks exactly this content as read, takes it out of Nytt, and raises the event `acknowledged` with it as `detail`.
 * @param {Holding[]} read
 */
export function acknowledge(read) {
  const entries = read.filter(({ kind }) => kind === "entry");
  for (const book of new Set(entries.map((entry) => entry.book)))
    markRead(
      entries.filter((entry) => entry.book === book),
      book,
    );
  dispatchEvent(new CustomEvent("acknowledged", { detail: read }));
  answerTo({ seen: read });
}
