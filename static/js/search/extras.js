// What is searched besides the book: the bulletin's entries that have not ended, and the reader's notes.

import { phaseWords } from "../bulletin/list.js";
import { allNotes } from "../notes/notes.js";
import { timeSpan } from "../shared/clock.js";
import { holds, phase } from "../shared/phase.js";
import { book, t } from "../shared/site.js";

/** @param {import("../bulletin/entries.js").Entry[]} entries @returns {import("./index.js").Extra[]} */
export function extras(entries) {
  const current = entries.flatMap(({ id, name, where, only, number, text, period, spans, starts, ends }) => {
    const found = phase(starts, ends, timeSpan());
    if (found === "over") return [];
    const standing = phaseWords(found) || t("In force");
    const words = [number, holds(found) && t("In force"), ...spans.map(({ between }) => between)].filter(Boolean);
    const about = [standing, only, period].filter(Boolean).join(" · ");
    return [{ title: `${name} · ${where}`, about, text, address: `galler-nu/#${id}`, words: words.join(" "), spans }];
  });
  const notes = allNotes()
    .filter((note) => note.book === book)
    .map(({ label, text, target }) => {
      // A note from a file may name any address.
      const address = /^(plats|linje)\/[\w-]+\/(#|$)/.test(target) ? target : "anteckningar/";
      return { title: label, about: t("My note"), text, address, words: t("My note") };
    });
  return [...current, ...notes];
}

/** Changes when `extras` would, and is far quicker. @param {import("../bulletin/entries.js").Entry[]} entries */
export function extrasState(entries) {
  const time = timeSpan();
  return JSON.stringify([entries.map(({ starts, ends }) => phase(starts, ends, time)), allNotes()]);
}
