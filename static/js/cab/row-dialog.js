// What a tap on a row opens: its abbreviations spelt out, the speed there, and the reader's note.

import { inheritedDoubt, rowKey, rowWords } from "../listing/rows.js";
import { speedWords } from "../listing/speed.js";
import { noteEditor } from "../notes/editor.js";
import { noteLabel, noteTarget, showNotes } from "../notes/listing.js";
import { openDialog } from "../shared/dialog.js";
import { all, el } from "../shared/dom.js";
import { reportButtons } from "../shared/report.js";
import { home, t } from "../shared/site.js";

/**
 * @typedef {import("../listing/listing.js").Listing} Listing
 * @typedef {import("../listing/rows.js").Row} Row
 */

/** @param {Listing} listing @param {Row} row */
function factsOf(listing, row) {
  const { limit, speed } = listing.speeds.held[listing.rows.indexOf(row)];
  const closed = speed.kind === "closed";
  const facts = new Map(closed ? [[t("Closure"), [t("Stop"), speed.reason].join(". ")]] : []);
  facts.set("Sth", limit.kind === "unknown" ? t("Not given") : speedWords(limit));
  if (listing.train && !closed) facts.set(t("Train"), `${speedWords(speed)} (${speed.reason ?? t("The line")})`);
  if (limit.kind === "signal") facts.set("Enl Hsi", t("The main signal decides the speed"));
  if (limit.kind === "etcs") facts.set("Enl ETCS", t("The cab display of ETCS gives the speed"));
  const speeds = [...(row.byCategory ?? [])].map(([name, own]) => `${name}: ${speedWords(own)}`);
  if (speeds.length) facts.set(t("Category"), speeds.join("\n"));
  if (row.element.dataset.holds) facts.set(t("Holds here"), row.element.dataset.holds);
  if (limit.kind === "locomotive") facts.set("Enl lok", t("The locomotive class decides the speed"));
  for (const { textContent, title } of all("abbr", row.element)) {
    // "Sth" in a row's text must not replace the speed.
    if (!facts.has(textContent ?? "")) facts.set(textContent ?? "", title);
  }
  if (row.km && !row.exact) facts.set("≈", t("Estimated from the book's tables. The book gives no km here."));
  if (row.element.matches(".no-atc")) facts.set("ATC", t("No ATC here"));
  const gradients = all(".gradient .each > span", row.element).map(({ textContent }) => textContent);
  if (gradients.length) facts.set(t("Gradient"), gradients.join("\n"));
  return [...facts].flatMap(([name, value]) => [el("dt", {}, name), el("dd", {}, value)]);
}

/** @param {Listing} listing @param {Row} row */
export function openRow(listing, row) {
  const list = el("dl", { class: "facts" }, ...factsOf(listing, row));
  let { speeds } = listing;
  const renew = () => {
    if (speeds === listing.speeds) return;
    speeds = listing.speeds;
    list.replaceChildren(...factsOf(listing, listing.find(row)));
  };
  listing.watchers.add(renew);

  /** @type {Node[]} */
  const content = [
    el("p", {}, rowWords(row)),
    ...all(".doubt", row.element).map((doubt) => doubt.cloneNode(true)),
    ...inheritedDoubt(row.element),
    list,
  ];
  const opposite = row.element.parentElement?.dataset.opposite;
  if (opposite && row.element.dataset.t) {
    const href = new URL(`linje/${opposite}/#r${row.element.dataset.t}`, home).href;
    content.push(el("p", {}, el("a", { class: "button i-turn", href }, t("Turn here"))));
  }
  content.push(noteEditor(noteTarget(row), noteLabel(row), () => showNotes(listing)));
  const spot = { route: row.element.parentElement?.dataset.title, km: row.km, subject: rowWords(row) };
  content.push(...reportButtons({ ...spot, path: row.route && `linje/${row.route}/#${rowKey(row)}` }));
  const dialog = openDialog(row.km ? `Km ${row.km}` : t("The book gives no km"), ...content);
  dialog.addEventListener("close", () => listing.watchers.delete(renew));
}
