// Records the two facts: that something has reached the device, and that the reader has read it.

import { keepRead } from "../bulletin/read.js";
import { holdings } from "../offline/holdings.js";
import { now } from "../shared/clock.js";
import { t } from "../shared/site.js";
import { concerns, contentOf, hasEnded, receipts, saveReceipts, saveTie, tie } from "./stored.js";

/** Gäller nu offers its button only for what is not marked as read, so a mark with no receipt must go. */
export function alignMarks() {
  const given = new Set(receipts().flatMap(({ book, hash, read, gone }) => (read && !gone ? `${book} ${hash}` : [])));
  keepRead((book, hash) => given.has(`${book} ${hash}`));
}

/** @param {Holding[]} read */
export function noteRead(read) {
  const [list, time] = [receipts(), Math.round(now())];
  for (const { book, kind, id, hash } of read) {
    const holding = { book, kind, id, hash };
    const known = list.findLast((one) => contentOf(one) === contentOf(holding));
    // Content that has come back is read anew. A removal has no content to come back.
    if (!known || (known.gone && known.read && hash)) list.push({ ...holding, reached: time, read: time, gone: !hash });
    else if (!known.read) Object.assign(known, { read: time, sent: false });
  }
  if (!saveReceipts(list, false)) alignMarks();
  // The next comparison gives it its words.
  if (list.some(({ title, gone }) => !title && !gone)) saveTie({ ...tie(), noted: undefined });
}

/** @param {Held} held */
const wordsOf = ({ kind, id, about }) =>
  kind === "edition" ? { ...about, title: t("Edition {edition}", { edition: id }) } : about;

/** Compares the receipts with the copy that the page shows. @param {OfflineStatus} status */
export async function noteReached({ state, copy, newer, stored }) {
  const { token, reader, noted } = tie();
  const compared = JSON.stringify([copy, reader?.books]);
  if (!reader || state !== "ready" || !copy || newer === "waiting" || compared === noted) return;
  const held = new Map((await holdings()).map((one) => [contentOf(one), one]));
  if (!held.size || tie().token !== token) return;

  const [list, own, reached] = [receipts(), tie(), Math.round(stored ?? now())];
  const ids = new Set([...held.values()].map((one) => contentOf({ ...one, hash: "" })));
  for (const old of list.filter(({ gone }) => !gone)) {
    const same = held.get(contentOf(old));
    Object.assign(old, same ? wordsOf(same) : { gone: true });
    if (held.delete(contentOf(old))) continue;
    const removal = { book: old.book, kind: old.kind, id: old.id, hash: "" };
    if (old.kind !== "entry" || ids.has(contentOf(removal)) || hasEnded(old)) continue;
    const title = t("Lifted: {entry}", { entry: old.title ?? "" });
    list.push({ ...removal, reached, gone: true, title, bookTitle: old.bookTitle });
  }
  for (const fresh of held.values()) {
    const { book, kind, id, hash } = fresh;
    if (concerns(book, own)) list.push({ book, kind, id, hash, reached, ...wordsOf(fresh) });
  }
  if (saveReceipts(list)) saveTie({ ...tie(), noted: compared });
  alignMarks();
}
