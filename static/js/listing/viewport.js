// Which row lies just under the top bar. Only scrolling changes that: when the layout shifts, the row is put back.

import { need } from "../shared/dom.js";

// A row counts as the top one when no more than this much of the one above still shows.
const SLIVER = 10;

export class RowViewport {
  /** @param {HTMLTableElement} table @param {Element} first @param {(row: Element) => void} onTop */
  constructor(table, first, onTop) {
    this.table = table;
    this.bar = need(".top");
    this.first = first;
    this.onTop = onTop;
    this.top = first;
    /** Pixels from the bar down to the top row, when the page was scrolled to `scrolled`. */
    this.offset = 0;
    this.scrolled = 0;
    first.classList.add("here");
    addEventListener("scroll", () => this.track(), { passive: true });
    const layout = new ResizeObserver(() => {
      this.leaveRoom();
      this.hold();
    });
    for (const part of [this.bar, need("main"), need("body > footer")]) layout.observe(part);
    addEventListener("resize", () => this.leaveRoom());
  }

  /** The page ends where its last row has reached the top, and the panel reads it. */
  leaveRoom() {
    const last = [...this.table.getElementsByClassName("row")].findLast((row) => row.getClientRects().length);
    const after = document.querySelector(".after");
    if (!last || !(after instanceof HTMLElement) || linjebok.isPlain()) return;
    const { top, bottom } = after.getBoundingClientRect();
    const others =
      top - last.getBoundingClientRect().top + need("body > footer").getBoundingClientRect().bottom - bottom;
    const room = `${Math.max(0, Math.ceil(innerHeight - this.bar.offsetHeight - others))}px`;
    if (after.style.getPropertyValue("--room") !== room) after.style.setProperty("--room", room);
  }

  /** Goes on with new rows, at the same offset. @param {Element} first @param {Element} top */
  moveOver(first, top) {
    this.first = first;
    this.top = top;
    top.classList.add("here");
    this.leaveRoom();
  }

  /** @param {Element} row */
  measure(row) {
    return row.getBoundingClientRect().top - this.bar.getBoundingClientRect().bottom;
  }

  /** @param {Element} row @param {number} offset */
  settle(row, offset) {
    this.offset = offset;
    this.scrolled = scrollY;
    if (row === this.top) return;
    this.top.classList.remove("here");
    row.classList.add("here");
    this.top = row;
    this.onTop(row);
  }

  track() {
    if (scrollY === this.scrolled || linjebok.isPlain()) return;
    const edge = this.bar.getBoundingClientRect().bottom + SLIVER;
    /** @param {Element} part */
    const hasBegun = (part) => {
      const { top, height } = part.getBoundingClientRect();
      return height > 0 && top <= edge;
    };
    const groups = [...this.table.tBodies];
    /** @type {Element | undefined} */
    let row;
    for (let at = groups.findLastIndex(hasBegun); at >= 0 && !row; at--) {
      row = [...groups[at].getElementsByClassName("row")].findLast(hasBegun);
    }
    this.settle(row ?? this.first, this.measure(row ?? this.first));
  }

  /** The row shows even if the filter would hide it. @param {Element} row @param {number} offset */
  goTo(row, offset) {
    if (linjebok.isPlain()) return;
    row.parentElement?.classList.add("laid-out");
    if (!row.getClientRects().length) row.classList.add("keep");
    // A temporary restriction's row goes when its time is over, and the row after it takes its place.
    const rows = row.getClientRects().length ? [row] : [...this.table.getElementsByClassName("row")];
    const target = rows.slice(rows.indexOf(row)).find((one) => one.getClientRects().length) ?? this.first;
    const distance = this.measure(target) - offset;
    if (Math.abs(distance) >= 1) scrollBy(0, distance);
    this.settle(target, offset);
  }

  hold() {
    if (this.scrolled > 0) this.goTo(this.top, this.offset);
  }

  /** @param {() => void} change */
  keepStill(change) {
    this.track();
    change();
    this.hold();
  }

  /** The page opens with only what is in view laid out. The rest follows a group at a time. */
  layOutRest() {
    const group = this.table.querySelector("tbody:not(.laid-out)");
    if (!group) return;
    this.keepStill(() => group.classList.add("laid-out"));
    setTimeout(() => this.layOutRest(), 20);
  }
}
