// Brings what stands around a listing's rows up to date with a new copy of its page.

import { all, need } from "../shared/dom.js";

/** What cannot be changed in place. A journey keeps its bar in a template until it has its rows. @param {Document} page */
function frameOf(page) {
  const bar = page.querySelector("template[data-journey-bar]");
  const tabs = need(".tabs", bar instanceof HTMLTemplateElement ? bar.content : page);
  const styles = all("link[rel=stylesheet]", page).map((link) => link.getAttribute("href"));
  return JSON.stringify([
    styles,
    all("[data-follow], [data-turn], .i-train, .i-alert", tabs).map(({ className }) => className),
  ]);
}

/** Call it before the page is changed. The function that it gives says whether the new page could be taken over. */
export function frameRenewer() {
  const opened = frameOf(document);
  return (/** @type {Document} */ page) => {
    if (frameOf(page) !== opened) return false;
    const edition = need(".edition");
    edition.replaceChildren(...need(".edition", page).children, ...all(".awake", edition));
    linjebok.applyEdition();
    need("body > footer").replaceChildren(...need("body > footer", page).children);
    need(".age").hidden &&= need(".age", page).hidden;
    return true;
  };
}
