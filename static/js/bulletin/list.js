// Entries of the bulletin as a list. web/bulletin/entries.html draws the same for a page with scripts off.

import { heldWords, timeSpan } from "../shared/clock.js";
import { el } from "../shared/dom.js";
import { patch, shape } from "../shared/patch.js";
import { phase } from "../shared/phase.js";
import { home, t } from "../shared/site.js";

/**
 * @typedef {import("./entries.js").Entry} Entry
 * @typedef {{entry: Entry, span?: import("./entries.js").Span, unread?: boolean}} Item `span` is one direction's.
 */

/** @param {string} found a Phase */
export const phaseWords = (found) => (found === "later" ? t("Not yet in force") : found === "held" ? heldWords() : "");

/** @param {Item} item @param {import("../shared/clock.js").TimeSpan} time @param {URL} [top] the edition's top */
export function entryShape({ entry, span, unread }, time, top = home) {
  const found = phase(entry.starts, entry.ends, time);
  const first = entry.general ? undefined : (span ?? entry.spans[0]);
  const sign = entry.kmh ?? (entry.kind === "closure" ? t("Stop") : entry.kind === "warning" ? "!" : "i");
  const number = entry.number && t("No. {number}", { number: entry.number });
  const href = first && new URL(`linje/${first.route}/#${first.anchor}`, top).href;
  const where = href ? [shape("a", { href }, (span ?? entry).where), ` ${first?.between}`] : [entry.where];
  return shape(
    "li",
    { "data-entry": entry.id, "data-kind": entry.kind, "data-phase": found },
    shape("b", { class: "sign", "aria-hidden": "true" }, String(sign)),
    shape(
      "p",
      {},
      shape("b", {}, entry.name),
      shape("span", { class: "number" }, ` ${number} `),
      shape("span", { class: "tag" }, phaseWords(found)),
      shape("span", { class: "tag new" }, unread ? t("Unread") : ""),
    ),
    shape("p", {}, ...where, " ", shape("b", {}, entry.only)),
    shape("p", { lang: "sv" }, entry.text),
    shape("p", { class: "muted" }, entry.period),
  );
}

/** Those that have not ended. @param {Entry[]} entries @param {URL} [top] the edition's top */
export function entryList(entries, top = home) {
  const time = timeSpan();
  const list = el("ul", { class: "bulletin" });
  const current = entries.filter(({ starts, ends }) => phase(starts, ends, time) !== "over");
  patch(
    list,
    current.map((entry) => entryShape({ entry }, time, top)),
  );
  return list;
}
