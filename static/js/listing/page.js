// A route's own listing.

import { need } from "../dom.js";
import { openListing } from "./open.js";

const turn = document.querySelector("[data-turn]");
const opposite = turn?.getAttribute("href");
const profile = need("[data-profile]");

openListing((row) => {
  /** @type {Element | null} */
  let own = row.element;
  while (own && !own.hasAttribute("data-t")) own = own.previousElementSibling;
  if (own) turn?.setAttribute("href", `${opposite}#r${own.getAttribute("data-t")}`);
  profile.setAttribute("href", `profil/#d${row.distance}`);
});
