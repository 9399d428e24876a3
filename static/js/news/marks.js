// Marks the rows of what is new, in a listing or a journey, and the cells in a table.

import { all, el } from "../shared/dom.js";
import { home, root, t } from "../shared/site.js";
import { changeOf } from "./entry-words.js";
import { stretchesOf } from "./order.js";
import { markTables } from "./table-marks.js";
import { whereWords, whoseWords } from "./words.js";

/** @type {RouteNews[]} */
let marked = [];

// A journey's rows arrive after its page, and a new copy replaces a listing's.
for (const table of all("table.listing")) new MutationObserver(markRows).observe(table, { childList: true });
addEventListener("copychange", markRows);

/** @param {RouteNews[]} news */
export function markNews(news) {
  if (JSON.stringify(news) === JSON.stringify(marked)) return;
  marked = news;
  markTables(news.filter(({ base }) => root.href + base === home.href));
  markRows();
}

function markRows() {
  for (const tag of all("table.listing .tag.new")) tag.remove();
  for (const row of all("table.listing [data-new]")) row.removeAttribute("data-new");
  for (const group of marked) {
    for (const one of group.differences) {
      if (one.kind === "entry" && changeOf(one) === "lifted") continue;
      for (const stretch of stretchesOf(group, one)) {
        const rows = rowsOf(all(`table.listing tbody[data-route="${CSS.escape(stretch.route)}"] .row`), stretch);
        for (const row of rows) row.dataset.new = one.kind;
        // The brief listing must not hide it.
        rows[0]?.classList.add("keep");
        rows[0]?.lastElementChild?.append(el("span", { class: "tag new" }, tagWords(one)));
      }
    }
  }
}

/** @param {HTMLElement[]} rows @param {NewsStretch} stretch */
function rowsOf(rows, { anchor, from, to }) {
  const distance = (/** @type {HTMLElement} */ row) => Number(row.dataset.d);
  // A journey puts the leg's number before each anchor.
  const named = rows.findIndex((row) => row.id.replace(/^\d+~/, "") === anchor);
  if (named < 0 && !(rows.length && distance(rows[0]) < to && from <= distance(rows[rows.length - 1]))) return [];
  const first =
    named < 0
      ? Math.max(
          0,
          rows.findLastIndex((row) => distance(row) <= from),
        )
      : named;
  return rows.slice(first).filter((row, at) => at === 0 || distance(row) < to);
}

/** A change that has no row of its own says where it is. @param {Difference} one */
function tagWords(one) {
  if (!("category" in one)) return one.kind === "entry" && changeOf(one) === "changed" ? t("Changed") : t("New");
  const what = t("New: {was} → {now}", { was: one.was, now: one.now });
  return [what, whoseWords(one), one.anchor ? "" : whereWords(one)].filter(Boolean).join(", ");
}
