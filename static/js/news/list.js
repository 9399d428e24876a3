// Names each thing that is new, with a link to it.

import { now } from "../shared/clock.js";
import { openDialog } from "../shared/dialog.js";
import { button, el } from "../shared/dom.js";
import { page, root, t } from "../shared/site.js";
import { changeOf, entryOf } from "./entry-words.js";
import { aheadOfTrain, only } from "./order.js";
import { groupWords, remarkWords, whatWords, whereWords } from "./words.js";

/** From the edition's top. An entry opens in the listing that is on the screen, if it is there. @param {RouteNews} group @param {Difference} one */
function pathTo({ route, table }, one) {
  if (one.kind === "entry") {
    if (changeOf(one) === "lifted") return "galler-nu/";
    const span = entryOf(one).spans.find((found) => page === `linje/${found.route}/`);
    return span ? `${page}#${span.anchor}` : `galler-nu/#${one.id}`;
  }
  if ("fact" in one) return one.now?.path ?? (one.kind === "phone" ? one.fact.path : "");
  return table ?? `linje/${route}/${"anchor" in one ? `#${one.anchor || `d${one.from}`}` : ""}`;
}

/** @param {RouteNews} group @param {Difference} one */
function item(group, one) {
  const address = new URL(group.base + pathTo(group, one), root);
  // Without `?utgava`, a row of an edition that is still to come would open in the one in force.
  if ((group.starts ?? 0) > now()) address.search = "utgava";
  const where = el("span", {}, whereWords(one));
  const words = el("span", {}, el("b", {}, whatWords(one)), " ", where, " ", el("small", {}, remarkWords(one)));
  return el("li", { "data-news": one.kind }, el("a", { href: address.href }, words));
}

/** @param {string} title @param {HTMLElement[]} items */
const section = (title, items) => (items.length ? [el("h3", {}, title), el("ul", { class: "links" }, ...items)] : []);

/** @param {RouteNews[]} news */
function sections(news) {
  const ahead = aheadOfTrain(news);
  const rest = only(news, (one) => !ahead.some((found) => found.one === one));
  const namesBooks = new Set(news.map(({ book }) => book)).size > 1;
  return [
    ...section(
      t("Ahead of the train"),
      ahead.map(({ group, one }) => item(group, one)),
    ),
    ...rest.flatMap((group) =>
      section(
        [namesBooks && group.bookTitle, groupWords(group)].filter(Boolean).join(": "),
        group.differences.map((one) => item(group, one)),
      ),
    ),
  ];
}

/**
 * @param {RouteNews[]} news @param {(() => void) | null} onSeen null where the reader cannot answer for the device
 * @param {HTMLDialogElement} [open] the dialog, if it is open and other news have come
 */
export function openNews(news, onSeen, open) {
  const confirm = () => {
    onSeen?.();
    dialog.close();
  };
  const seen = onSeen ? [button(t("I have seen this"), confirm, "primary")] : [];
  const list = el("div", { class: "news" }, ...sections(news), ...seen);
  open?.querySelector(".news")?.replaceWith(list);
  const dialog = open ?? openDialog(t("What is new"), list);
  for (const link of list.querySelectorAll("a")) link.addEventListener("click", () => dialog.close());
  return dialog;
}
