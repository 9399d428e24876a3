// The reader's receipts and reports as lists.

import { el } from "../shared/dom.js";
import { moment } from "../shared/moment.js";
import { t } from "../shared/site.js";

/** @param {HTMLElement[]} items */
export const listOf = (items) => (items.length ? [el("ul", { class: "entries" }, ...items)] : []);

/** @param {Receipt} receipt */
export function receiptItem({ title, bookTitle, book, id, read = 0, unknown }) {
  const about = [bookTitle ?? book, t("Read {time}.", { time: moment(read) })];
  if (unknown) about.push(t("The railway could not match it with anything that it has published."));
  return el("li", {}, el("p", {}, el("b", {}, title ?? id)), el("p", { class: "muted" }, about.join(" · ")));
}

/** @param {FaultReport} report @param {boolean} [isNew] whether its answer is */
export function reportItem({ route, km, subject, text, written, sent, answer }, isNew = false) {
  const spot = [route, km && `km ${km}`, subject].filter(Boolean).join(", ");
  const state = answer ? t("Answered") : sent ? t("Has arrived, and awaits an answer") : t("Fault report");
  const heading = el("b", {}, isNew ? t("New answer:") : t("The editor's answer:"));
  return el(
    "li",
    {},
    el("p", {}, el("b", {}, spot)),
    el("p", { class: "written" }, text),
    el("p", { class: "muted" }, `${state} · ${moment(written)}`),
    ...(answer ? [el("p", { class: "callout written" }, heading, " ", answer)] : []),
  );
}
