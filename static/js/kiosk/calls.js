// The alarm numbers and the home place's, on the board.

import { all, el, need } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { Leaves } from "./leaves.js";

/** @param {Document} phones the book's page of them @param {Document} place */
export function showCalls(phones, place) {
  /** @param {Document} page @param {string} part @param {HTMLElement[]} heading */
  const section = (page, part, ...heading) =>
    all(`[data-part=${part}] .phones`, page).map((list) =>
      el("section", { "data-part": part }, el("div", {}, ...heading, el("p", { class: "muted" })), list),
    );
  // The masthead names the book.
  const alarm = section(phones, "alarm", el("h2", {}, t("Alarm number")));
  need("[data-calls]").replaceChildren(...alarm, ...section(place, "phones"));
}

/** However many there are, they leave the speeds their room. */
export function cutCalls() {
  return all("[data-calls] section").map((section) => {
    const numbers = all("li", section);
    const leaves = new Leaves(need("ul", section), need(".muted", section), numbers);
    section.classList.remove("full");
    if (!leaves.fits(numbers)) section.classList.add("full");
    leaves.cut(section.dataset.part === "alarm" ? numbers.slice(0, 1) : []);
    leaves.turn(Date.now());
    return leaves;
  });
}
