// A route's own listing.

import { openListing, renewListing } from "../cab/open.js";
import { frameRenewer } from "../cab/renew.js";
import { all, need } from "../shared/dom.js";
import { followPage } from "../shared/live.js";

const turn = document.querySelector("[data-turn]");
const opposite = turn?.getAttribute("href");
const profile = need("[data-profile]");

if (!linjebok.isPlain()) {
  const renewFrame = frameRenewer();
  const opened = openListing((row) => {
    turn?.setAttribute("href", `${opposite}#r${row.element.dataset.t}`);
    profile.setAttribute("href", `profil/#d${row.distance}`);
  });
  followPage(async (fresh) => {
    const page = /** @type {Document} */ (fresh.cloneNode(true));
    const listing = await opened;
    if (linjebok.isPlain() || !renewFrame(page)) return false;
    const table = /** @type {HTMLTableElement} */ (need("table.listing", page));
    return renewListing(listing, table, () => {
      // The whole book's entries renew themselves.
      const others = "main > :not([data-bulletin])";
      const parts = all(others, page);
      for (const old of all(others)) if (old !== listing.table) old.remove();
      need("main").prepend(...parts.slice(0, parts.indexOf(table)));
      listing.table.after(...parts.slice(parts.indexOf(table) + 1));
      document.title = page.title;
      need(".panel [data-title]").textContent = need("h1").textContent;
    });
  });
}
