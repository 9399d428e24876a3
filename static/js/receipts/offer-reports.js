// Puts Rapportera fel after each rule and table of a page, and at the end of a page that is about one thing.

import { all, el, need } from "../shared/dom.js";
import { reportButtons } from "../shared/report.js";
import { page } from "../shared/site.js";

const HEADINGS = ":is(h2, h3, h4, h5, h6)[id]";
const REPORTED_PAGES = /^(plats\/.+|kapitel\/.+|telefon\/|tabeller\/)$/;

/** @param {Element | null} element */
const wordsOf = (element) => (element?.textContent ?? "").replace(/\s+/g, " ").trim();

/** @param {string} subject @param {string} anchor @param {string} style */
const offer = (subject, anchor, style) =>
  reportButtons({ subject, path: page + (anchor && `#${anchor}`) }, style).map((one) => el("p", {}, one));

export function offerReports() {
  if (!REPORTED_PAGES.test(page ?? "")) return;
  const title = wordsOf(need("h1"));
  for (const table of all("main figure.table[id]"))
    table.after(
      ...offer(`${title}: ${table.querySelector("figcaption")?.firstChild?.textContent?.trim()}`, table.id, "quiet"),
    );
  const headings = all(`main .prose > ${HEADINGS}`);
  for (const heading of headings) {
    /** @type {Element} */
    let last = heading;
    while (last.nextElementSibling && !last.nextElementSibling.matches(HEADINGS)) last = last.nextElementSibling;
    if (last !== heading && !last.querySelector(".report"))
      last.after(...offer(`${title}: ${wordsOf(heading)}`, heading.id, "quiet"));
  }
  if (page?.startsWith("kapitel/")) {
    // What stands before the first heading is the chapter's own.
    const prose = need("main .prose");
    const own = (headings[0] ? headings[0].previousElementSibling : prose.lastElementChild) ?? null;
    if (own && !own.querySelector(".report")) own.after(...offer(title, "", "quiet"));
  } else if (page !== "tabeller/") need("main").append(...offer(title, "", ""));
}
