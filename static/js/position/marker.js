// The marker between the rows, and the scrolling that keeps it in view unless the reader is looking ahead.

import { el, need } from "../shared/dom.js";

/**
 * @typedef {import("../listing/rows.js").Row} Row
 * @typedef {object} Slot Where the marker stands. In pixels, `top` from the page's.
 * @property {Row} passed
 * @property {Row | undefined} next
 * @property {number} top
 * @property {number} height
 * @property {number} space what the marker slides through, in a row that is taller for a long way with no rows
 */

// Pixels from the panel down to the marker.
const ROOM_BEHIND = 64;
const RETURN_AFTER = 10_000;

export class Marker {
  /** @param {import("../listing/listing.js").Listing} listing @param {() => void} onLook called as looking ahead starts and ends */
  constructor(listing, onLook) {
    this.listing = listing;
    this.onLook = onLook;
    this.label = el("b");
    this.element = el("div", { class: "marker", "data-marker": "", "data-live": "", hidden: "" }, this.label);
    document.body.append(this.element);
    this.looking = false;
    this.touching = false;
    this.timer = 0;
    /** Where the listing was last put. Anything else is the reader's doing. @type {[Element, number] | null} */
    this.put = null;
    /** Measured once for each row, and again when the layout shifts. @type {Slot | null} */
    this.slot = null;
    this.metres = 0;
    /** Pixels from the top of the passed row. */
    this.below = Number.NaN;
    /** The row whose own distance to the next the label stands in for. @type {Element | null} */
    this.counted = null;
    this.layout = new ResizeObserver(() => this.slot && this.place(this.measure()));
    for (const part of [".top", "main"]) this.layout.observe(need(part));
    this.listeners = new AbortController();
    const options = { passive: true, signal: this.listeners.signal };
    addEventListener("scroll", () => this.notice(), options);
    for (const type of ["touchstart", "touchend", "touchcancel"]) {
      addEventListener(type, () => (this.touching = type === "touchstart"), options);
    }
  }

  remove() {
    this.listeners.abort();
    this.layout.disconnect();
    this.counted?.classList.remove("counted");
    clearTimeout(this.timer);
    this.element.remove();
  }

  /** The rows are new ones, and the reader has not scrolled. */
  forgetRows() {
    const { viewport } = this.listing;
    this.slot = null;
    this.put &&= [viewport.top, viewport.offset];
  }

  notice() {
    const { viewport } = this.listing;
    if (!this.put || (viewport.top === this.put[0] && viewport.offset === this.put[1])) return;
    this.put = [viewport.top, viewport.offset];
    this.wait();
    if (this.looking) return;
    this.looking = true;
    queueMicrotask(this.onLook);
  }

  wait() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.touching ? this.wait() : this.resume()), RETURN_AFTER);
  }

  resume() {
    this.release();
    this.onLook();
  }

  /** Leaves the scrolling to the reader, until the marker is next moved. */
  release() {
    clearTimeout(this.timer);
    this.looking = false;
    this.put = null;
  }

  /** @param {number} metres @param {boolean} scrolls whether the listing moves with it */
  moveTo(metres, scrolls) {
    const { viewport } = this.listing;
    viewport.track();
    this.notice();
    this.metres = metres;
    const before = this.slot;
    const stays = before && before.passed.distance <= metres && metres < (before.next?.distance ?? Infinity);
    const slot = stays ? before : this.measure();
    this.place(slot);
    if (!scrolls) return this.release();
    if (this.looking || this.touching) return;
    const offset = ROOM_BEHIND - this.below;
    if (this.put?.[0] === slot.passed.element && this.put[1] === offset) return;
    this.listing.goTo(slot.passed, offset);
    this.put = [viewport.top, viewport.offset];
  }

  /** @returns {Slot} */
  measure() {
    const { rows, table } = this.listing;
    const shown = (/** @type {Row} */ row) => row.exact && row.element.getClientRects().length > 0;
    const passed = rows.findLast((row) => row.distance <= this.metres && shown(row)) ?? rows[0];
    const next = rows.find((row) => row.distance > this.metres && shown(row));
    passed.element.parentElement?.classList.add("laid-out");
    const { top, height, bottom } = passed.element.getBoundingClientRect();
    const words = new Range();
    words.selectNodeContents(passed.element.lastElementChild ?? passed.element);
    const space = passed.element.matches("[data-gap]")
      ? Math.max(0, bottom - words.getBoundingClientRect().bottom - 14)
      : 0;
    const slot = { passed, next, top: scrollY + top, height, space };
    const { x, width } = table.getBoundingClientRect();
    Object.assign(this.element.style, { left: `${x}px`, width: `${width}px` });
    this.element.hidden = false;
    return slot;
  }

  /** @param {Slot} slot */
  place(slot) {
    const { passed, next, top, height, space } = slot;
    const left = space && next ? (next.distance - this.metres) / (next.distance - passed.distance) : 0;
    const below = Math.round(height - space * Math.min(1, left));
    if (slot === this.slot && below === this.below) return;
    this.slot = slot;
    this.below = below;
    this.element.style.top = `${top + below}px`;
  }

  /** On a long way with no rows, the distance to the next one. */
  countDown() {
    const { position } = this.listing;
    const { passed, next, space } = this.slot ?? {};
    const counts = position && position !== "lost" && passed && next && space;
    const words = counts ? `↓ ${position.format(next.distance - position.front)}` : "";
    if (this.label.textContent !== words) this.label.textContent = words;
    const counted = counts ? passed.element : null;
    if (counted === this.counted) return;
    this.counted?.classList.remove("counted");
    counted?.classList.add("counted");
    this.counted = counted;
  }
}
