// What the reader has yet to acknowledge, shown in full, with one button for all of it.

import { loadEntries } from "../bulletin/entries.js";
import { entryList } from "../bulletin/list.js";
import { openNews } from "../news/list.js";
import { acknowledge } from "../offline/holdings.js";
import { button, el, need } from "../shared/dom.js";
import { followFiles } from "../shared/live.js";
import { root, t } from "../shared/site.js";
import { listOf } from "./lists.js";
import { contentOf, due, followReceipts } from "./stored.js";

const section = need('[data-list="due"]');
const confirm = need("[data-acknowledge]");

/** @type {RouteNews[]} */
let news = [];
/** What is on the screen, and so what a tap acknowledges. @type {Holding[]} */
let shown = [];
let drawn = "";

/** @param {Receipt} receipt @returns {Holding} */
const holdingOf = ({ book, kind, id, hash }) => ({ book, kind, id, hash });

/** @param {Receipt} receipt */
const newsOf = ({ book, hash }) => news.filter((one) => one.book === book && one.edition?.hash === hash);

/** An edition that has news is acknowledged beneath them, so that no lowered speed goes unseen. @param {Receipt} one */
function editionItem(one) {
  const link = el("a", { href: new URL(`${one.base}?utgava`, root).href }, one.title ?? "");
  const open = () => openNews(newsOf(one), () => acknowledge([holdingOf(one)]));
  return el("li", {}, link, ...(newsOf(one).length ? [button(t("Read what is new, and acknowledge"), open)] : []));
}

/** @param {string} book @param {Receipt[]} own */
async function bookPart(book, own) {
  const top = new URL(`${book}/`, root);
  const hashes = own.map(({ hash }) => hash);
  const entries = (await loadEntries(top).catch(() => [])).filter(({ hash }) => hashes.includes(hash));
  const editions = own.filter(({ kind }) => kind === "edition");
  const isShown = (/** @type {Receipt} */ one) =>
    one.kind === "edition" ? !newsOf(one).length : entries.some(({ hash }) => hash === one.hash);
  return {
    nodes: [el("h3", {}, own[0].bookTitle ?? book), entryList(entries, top), ...listOf(editions.map(editionItem))],
    holdings: own.filter(isShown).map(holdingOf),
  };
}

async function draw() {
  const list = due();
  const state = JSON.stringify(list.map((one) => [contentOf(one), newsOf(one).length]));
  if (state === drawn) return;
  drawn = state;
  const books = [...new Set(list.map(({ book }) => book))];
  const ofBook = (/** @type {string} */ book) => list.filter((one) => one.book === book);
  const parts = await Promise.all(books.map((book) => bookPart(book, ofBook(book))));
  if (state !== drawn) return;
  shown = parts.flatMap(({ holdings }) => holdings);
  need("div", section).replaceChildren(...parts.flatMap(({ nodes }) => nodes));
  section.hidden = !list.length;
  confirm.hidden = !shown.length;
  confirm.textContent = t("I have read this ({count})", { count: shown.length });
}

export function showDue() {
  addEventListener("offlinestatus", (event) => {
    news = /** @type {CustomEvent<OfflineStatus>} */ (event).detail.news ?? [];
    draw();
  });
  // The receipts follow the copy, and this follows them.
  followFiles(/\/bulletin\.json$/, () => {});
  confirm.addEventListener("click", () => acknowledge(shown));
  followReceipts(draw);
}
