// What a tap on a row opens: its abbreviations spelt out, the speed there, and the reader's note.

import { inheritedDoubt, rowWords } from "../listing/rows.js";
import { speedWords } from "../listing/speed.js";
import { noteEditor } from "../notes/editor.js";
import { noteLabel, noteTarget, showNotes } from "../notes/listing.js";
import { openDialog } from "../shared/dialog.js";
import { all, el } from "../shared/dom.js";
import { home, t } from "../shared/site.js";

/** @param {import("../listing/listing.js").Listing} listing @param {import("../listing/rows.js").Row} row */
export function openRow(listing, row) {
  const { limit, speed } = listing.speeds.held[listing.rows.indexOf(row)];
  const facts = new Map([["Sth", limit.kind === "unknown" ? t("Not given") : speedWords(limit)]]);
  if (listing.train) facts.set(t("Train"), `${speedWords(speed)} (${speed.reason ?? t("The line")})`);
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
  const list = el("dl", { class: "facts" });
  for (const [name, value] of facts) list.append(el("dt", {}, name), el("dd", {}, value));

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
  openDialog(row.km ? `Km ${row.km}` : t("The book gives no km"), ...content);
}
