// Shows a place without leaving the listing.

import { openDialog } from "../shared/dialog.js";
import { need } from "../shared/dom.js";
import { followFiles } from "../shared/live.js";
import { PLACE_PAGES, placeContent } from "./content.js";

/** @type {{href: string, content: HTMLElement} | undefined} */
let opened;

followFiles(PLACE_PAGES, async () => {
  const { href, content } = opened ?? {};
  if (href && content?.isConnected) content.replaceChildren(...(await placeContent(href)).content.childNodes);
});

/** In the pane where the screen has one, and else in a dialog. @param {string} href the place's page */
export async function showPlace(href) {
  if (need(".pane").offsetWidth) {
    (await import("./pane.js")).choose(href);
    return;
  }
  const { title, content } = await placeContent(href);
  opened = { href, content };
  openDialog(title, content);
}
