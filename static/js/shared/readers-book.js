// A page outside the books is built with the first book's menu and top line. This gives it those of the reader's book.

import { all, el, need } from "./dom.js";
import { loadPage } from "./load.js";
import { root } from "./site.js";

/** @param {string} id the book that the reader was last in */
export async function showReadersBook(id) {
  const top = new URL(`${encodeURIComponent(id)}/`, root);
  // Larm must not wait.
  const alarm = need(".tabs .i-phone");
  const built = alarm.getAttribute("href") ?? "";
  alarm.setAttribute("href", new URL("telefon/", top).href);
  try {
    const edition = linjebok.inForce(JSON.parse((await loadPage(top)).documentElement.dataset.editions ?? ""));
    const home = new URL(edition[0], root);
    const page = await loadPage(home);
    for (const link of all(".tabs a", page)) {
      link.setAttribute("href", new URL(link.getAttribute("href") ?? "", home).href);
      link.removeAttribute("aria-current");
    }
    const validity = page.querySelector(`.edition [data-when="${linjebok.validity(edition)}"]`);
    validity?.setAttribute("data-when", "always");
    const lines = [el("p", {}, page.title), need(".edition > p", page), ...(validity ? [validity] : [])];
    need(".top [data-by-edition]").replaceWith(el("div", { class: "edition" }, ...lines));
    need(".tabs").replaceWith(need(".tabs", page));
    return home;
  } catch {
    // The book has left the site.
    alarm.setAttribute("href", built);
    return null;
  }
}
