// A route's own listing.

import { openListing } from "../cab/open.js";
import { need } from "../shared/dom.js";

const turn = document.querySelector("[data-turn]");
const opposite = turn?.getAttribute("href");
const profile = need("[data-profile]");

if (!linjebok.isPlain())
  openListing((row) => {
    turn?.setAttribute("href", `${opposite}#r${row.element.dataset.t}`);
    profile.setAttribute("href", `profil/#d${row.distance}`);
  });
