// One person's use of the kiosk. The app runs in a frame that stores nothing, so removing it forgets everything.

import { all, el, hit, need } from "../shared/dom.js";
import { root, t } from "../shared/site.js";
import { Keyboard } from "./keyboard.js";
import { unlink } from "./links.js";

const ACTIVITY = ["pointerdown", "keydown", "wheel", "input"];

/** @returns {Keeper} */
function memory() {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}

/** @param {HTMLAnchorElement} link */
const leavesApp = (link) =>
  !link.href.startsWith(root.href) || link.pathname.endsWith(".pdf") || link.href.startsWith(`${root.href}kiosk/`);

export class Session {
  /** @param {URL} start @param {number} idle milliseconds @param {() => void} onRest */
  constructor(start, idle, onRest) {
    this.start = start;
    this.first = start;
    this.idle = idle;
    this.onRest = onRest;
    this.timer = 0;
    /** @type {HTMLIFrameElement | null} */
    this.frame = null;
    this.keyboard = new Keyboard(need("[data-keyboard]"));
    this.watch(document);
    need("[data-close]").addEventListener("click", () => this.close());
    need("[data-previous]").addEventListener("click", () => this.back());
  }

  /** @param {URL} [first] another page than the home place's */
  open(first = this.start) {
    this.first = first;
    const frame = el("iframe", { title: t("The book"), src: first.href });
    frame.memory = memory();
    frame.addEventListener("load", () => this.enter(frame));
    this.frame = frame;
    for (const view of all("[data-rest], [data-setup]")) view.hidden = true;
    need("[data-session]").hidden = false;
    need("[data-frame]").append(frame);
    this.stir();
  }

  /** @param {HTMLIFrameElement} frame */
  enter(frame) {
    const page = frame.contentDocument;
    if (!page?.documentElement.dataset.book) return this.close();
    unlink(page, leavesApp);
    const goBack = (/** @type {Event} */ event) => {
      if (!hit(event, "[data-back]")) return;
      event.preventDefault();
      event.stopPropagation();
      this.back();
    };
    page.addEventListener("click", goBack, { capture: true });
    this.watch(page);
    this.keyboard.follow(page);
    frame.focus();
  }

  /** Going back from the first page would leave the kiosk, so it ends the visit instead. */
  back() {
    const app = /** @type {(Window & {navigation?: {canGoBack: boolean}}) | null} */ (
      this.frame?.contentWindow ?? null
    );
    if (app && (app.navigation?.canGoBack ?? app.location.pathname !== this.first.pathname)) app.history.back();
    else this.close();
  }

  /** @param {Document} page */
  watch(page) {
    for (const type of ACTIVITY) page.addEventListener(type, () => this.stir(), { capture: true, passive: true });
    page.addEventListener("contextmenu", (event) => event.preventDefault());
  }

  stir() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      // The board may have asked about the date, of someone who has walked away.
      for (const dialog of document.querySelectorAll("dialog")) dialog.close();
      if (this.frame) this.close();
    }, this.idle);
  }

  close() {
    clearTimeout(this.timer);
    this.keyboard.hide();
    this.frame?.remove();
    this.frame = null;
    need("[data-session]").hidden = true;
    this.onRest();
    need("[data-open]").focus();
  }
}
