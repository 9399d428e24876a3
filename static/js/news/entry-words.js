// A new, changed or lifted entry of the bulletin, in words.

import { entryName } from "../bulletin/entries.js";
import { timeSpan } from "../shared/clock.js";
import { moment } from "../shared/moment.js";
import { phase } from "../shared/phase.js";
import { t } from "../shared/site.js";

const stands = (/** @type {BulletinEntry | null} */ entry) =>
  Boolean(entry) && phase(entry?.starts ?? 0, entry?.ends ?? null, timeSpan()) !== "over";

/** Null once it would have ended either way. @param {EntryChange} change @returns {"new" | "changed" | "lifted" | null} */
export const changeOf = ({ was, now }) =>
  stands(now) ? (stands(was) ? "changed" : "new") : stands(was) ? "lifted" : null;

/** As it stands, or as it stood before it was lifted. @param {EntryChange} change */
export const entryOf = ({ was, now }) => /** @type {BulletinEntry} */ (stands(now) ? now : (was ?? now));

/** "Ändrad: Tillfällig nedsättning 20". @param {EntryChange} change */
export function entryWords(change) {
  const entry = entryName(entryOf(change));
  const words = { new: entry, changed: t("Changed: {entry}", { entry }), lifted: t("Lifted: {entry}", { entry }) };
  return words[changeOf(change) ?? "new"];
}

/** @param {BulletinEntry} entry */
const periodOf = ({ starts, ends }) => `${moment(starts)} – ${ends ? moment(ends) : t("until further notice")}`;

/** Its text, routes and period, and what of these it had before. @param {EntryChange} change */
export function entryRemark(change) {
  const entry = entryOf(change);
  const routes = entry.general ? [] : [...new Set(entry.spans.map(({ title }) => title))];
  const told = [entry.text, routes.join(", ")];
  if (changeOf(change) !== "lifted") told.push(periodOf(entry));
  if (change.was && changeOf(change) === "changed") {
    const [old, fresh] = [change.was, entry].map((one) => [entryName(one), one.where, periodOf(one), one.text]);
    const before = old.filter((words, at) => words && words !== fresh[at]).join(", ");
    if (before) told.push(t("Earlier: {before}", { before }));
  }
  return told.filter(Boolean).join(" · ");
}
