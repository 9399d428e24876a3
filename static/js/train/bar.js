// Names the active train in the top bar of every page.

import { clockResets } from "../shared/clock.js";
import { button, el, need } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { offerUndo } from "../shared/undo.js";
import { activeTrain, followActive, restoreActive, setActive, standing } from "./active.js";

/**
 * @typedef {{keepStill: (change: () => void) => void, chooser?: import("./chooser.js").Chooser,
 *   isUnusable?: boolean}} Host `isUnusable` is set when the book's tables refuse the active train
 */

const bar = el("div", { class: "train-bar", role: "group", "aria-label": t("My train"), hidden: "" });
/** @type {Host | undefined} */
let host;
let following = false;

/** @param {import("./active.js").Active} entry */
function clearTrain(entry) {
  setActive(null);
  offerUndo(t("Cleared: {name}", { name: entry.name }), () => restoreActive(entry));
}

/** @param {import("./active.js").Active | null} entry @returns {HTMLElement[]} */
function content(entry) {
  if (!entry) return host?.chooser ? [host.chooser.element] : [];
  const state = standing(entry);
  const clear = button(t("Clear"), () => clearTrain(entry), "clear");
  clear.setAttribute("aria-label", t("Clear the train {name}", { name: entry.name }));
  const name = el("b", {}, entry.name);
  if (state === "other") {
    const why = t("Not used here: it is for {book}.", { book: entry.bookTitle ?? entry.book });
    return [el("p", {}, name, el("small", {}, why)), clear, ...(host?.chooser ? [host.chooser.element] : [])];
  }
  if (state === "old") {
    const words =
      (entry.clockResets ?? 0) === clockResets()
        ? t("Older than 12 hours, and not in use. Is it still right?")
        : t("Not in use, since the clock has changed. Is it still right?");
    const why = el("small", {}, words);
    const confirm = button(t("Confirm"), () => setActive(entry), "primary");
    return [el("p", { role: "alert" }, name, why), confirm, clear];
  }
  if (host?.isUnusable) {
    const why = el("small", {}, t("The stored train cannot be used. Enter it again."));
    return [el("p", { role: "alert" }, name, why), clear];
  }
  if (host?.chooser && !entry.typed) return [host.chooser.element, clear];
  const href = document.querySelector(".tabs a.i-train[href]")?.getAttribute("href");
  if (entry.train.also) name.append(el("small", {}, t("The change is not finished. The lower speed holds.")));
  return [el(href ? "a" : "p", { class: "i-train", ...(href ? { href } : {}) }, name), clear];
}

/** Over a listing, a train in use is only named in the column heads. The bar shows when it asks something. @param {import("./active.js").Active | null} entry */
function place(entry) {
  const inUse = entry && standing(entry) === "applied" && !host?.isUnusable;
  const name = document.querySelector("[data-train-name]");
  if (name) name.textContent = inUse ? t("for {train}", { train: entry.name }) : "";
  // A class with a footnote, or a change that is not finished, stays in view.
  const menu = inUse && !bar.querySelector("small:not(:empty)") && document.querySelector("[data-choices]");
  // The column heads and the answers must stay next to what they head.
  const top = need(".top");
  if (bar.parentElement === (menu || top)) return;
  if (menu) menu.prepend(bar);
  else top.insertBefore(bar, top.querySelector(":scope > :is(.panel, [data-journey], [data-above-train])"));
}

function draw() {
  const entry = activeTrain();
  host?.chooser?.show();
  const parts = content(entry);
  const focused = bar.contains(document.activeElement) ? document.activeElement : null;
  bar.dataset.standing = entry ? standing(entry) : "";
  // It asks for the reader's attention, as an old train does.
  if (host?.isUnusable && bar.dataset.standing === "applied") bar.dataset.standing = "old";
  bar.replaceChildren(...parts);
  bar.hidden = !parts.length;
  place(entry);
  const next = focused?.isConnected ? focused : focused && bar.querySelector("a, select, button");
  const inMenu = focused && bar.closest("details:not([open])")?.querySelector("summary");
  if (inMenu) inMenu.focus({ preventScroll: true });
  else if (next instanceof HTMLElement) next.focus({ preventScroll: true });
}

const redraw = () => (host ? host.keepStill(draw) : draw());

/**
 * It may be called again at any time.
 * @param {Host} [listing] keeps its top row in place, and may lend the bar a chooser of locomotive class
 */
export function showTrainBar(listing) {
  // A listing draws the bar itself, once the train's speeds are in it.
  const waiting = !host && document.body.matches(".with-listing");
  if (!listing && (following || waiting)) return;
  host = listing;
  if (!following) followActive(redraw);
  following = true;
  redraw();
}
