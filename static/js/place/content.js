// A place's numbers and rules, taken from its own page.

import { all, el, need } from "../shared/dom.js";
import { loadPage } from "../shared/load.js";
import { reportButtons } from "../shared/report.js";
import { home, t } from "../shared/site.js";

/** The places' own pages, for `followFiles`. */
export const PLACE_PAGES = /\/plats\/[^/]+\/$/;

/** @param {string} href the place's page @returns {Promise<{title: string, content: HTMLElement}>} */
export async function placeContent(href) {
  const page = await loadPage(new URL(href)).catch(() => null);
  if (!page) {
    const fault = el("p", { class: "callout" }, t("The place could not be read. See the offline status."));
    return { title: t("Place"), content: fault };
  }
  const parts = ["phones", "rules", "passages"].flatMap((name) => all(`[data-part=${name}]`, page));
  const content = el("div", { class: "about-place" }, ...parts);
  for (const name of ["href", "src"]) {
    for (const one of all(`[${name}]`, content))
      one.setAttribute(name, new URL(one.getAttribute(name) ?? "", href).href);
  }
  for (const one of all("[id]", content)) one.removeAttribute("id");
  // The place's name is the heading above these.
  for (const heading of all("h2", content)) heading.replaceWith(el("h3", {}, ...heading.childNodes));
  content.append(el("p", {}, el("a", { class: "button quiet", href }, t("The place's own page"))));
  const title = need("h1", page).textContent ?? "";
  content.append(...reportButtons({ subject: title, path: href.replace(home.href, "") }));
  return { title, content };
}
