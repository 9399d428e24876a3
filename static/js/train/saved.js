// The reader's usual trains, which store.js keeps as "trains".

import { announce, button, el, need } from "../shared/dom.js";
import { book, t } from "../shared/site.js";
import { followStore, read, write } from "../shared/store.js";
import { offerUndo } from "../shared/undo.js";
import { isDraft } from "./active.js";

/** @typedef {import("./active.js").Draft & {book: string}} Saved */

/** @returns {Saved[]} */
const stored = () => [read("trains", [])].flat();

/** All but this book's train of that name. @param {string} name */
const without = (name) => stored().filter((one) => one?.book !== book || one.name !== name);

/**
 * @param {(saved: Saved) => void} open puts a train in the form
 * @returns {(draft: import("./active.js").Draft) => void} saves a train, in place of any with its name
 */
export function savedTrains(open) {
  const section = need("[data-saved]");
  /** @param {string} name @param {Saved | null} saved @returns {boolean} whether it was stored */
  function keep(name, saved) {
    const isStored = write("trains", [...without(name), ...(saved ? [saved] : [])]);
    draw();
    return isStored;
  }
  /** @param {Saved} saved */
  function item(saved) {
    const remove = button(t("Remove"), () => {
      if (keep(saved.name, null)) offerUndo(t("Removed: {name}", { name: saved.name }), () => keep(saved.name, saved));
      need("main :is(.saved button, select)").focus();
    });
    remove.setAttribute("aria-label", t("Remove {name}", { name: saved.name }));
    return el(
      "li",
      {},
      button(saved.name, () => open(saved), "i-train"),
      remove,
    );
  }
  function draw() {
    const own = stored().filter((one) => isDraft(one) && one.book === book);
    section.hidden = !own.length;
    need("ul", section).replaceChildren(...own.map(item));
  }
  draw();
  followStore(draw);
  return (draft) => {
    const { name } = draft;
    const before = stored().find((one) => one?.book === book && one.name === name);
    if (!keep(name, { ...draft, book })) return;
    if (before) offerUndo(t("Replaced: {name}", { name }), () => keep(name, before));
    else announce(t("Saved: {name}", { name }));
  };
}
