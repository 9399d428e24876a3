// A listing opens without the style of dialogs, notices and other parts that it may never show.

import { el } from "./dom.js";
import { root } from "./site.js";

/**
 * Adds a style sheet and waits for it. Without it a part can still be read, so a failure is no error.
 * @param {string} name @param {Element | null} own what it follows; with none, the page has the sheet already
 */
export const loadStyle = (name, own) =>
  new Promise((done) => {
    if (!own) return done(null);
    const link = el("link", { rel: "stylesheet", href: `${root}static/css/${name}.css` });
    link.onload = link.onerror = done;
    own.after(link);
  });

/** @type {Promise<unknown> | undefined} */
let partsStyled;

/** Waits for the parts' style as well. @template Module @param {Promise<Module>} loading */
export async function styled(loading) {
  partsStyled ??= loadStyle("parts", document.querySelector("[data-lacks-parts]"));
  return (await Promise.all([loading, partsStyled]))[0];
}
