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
      // This lays out the last rows, which a page that opens at its top need not wait for.
      if (this.top === this.first) setTimeout(() => this.leaveRoom(), 100);
      else this.leaveRoom();
      this.hold();
    });
    for (const part of [this.bar, need("main"), need("body > footer")]) layout.observe(part);
    addEventListener("resize", () => this.leaveRoom());
    this.timer = 0;
    // A dialog makes all else inert, which restyles every row that is laid out.
    addEventListener("beforedialog", () => this.putOffRest());
    document.addEventListener("close", () => this.putOffRest(), true);
  }

  /** The page ends where its last row has reached the top, and the panel reads it. */
  leaveRoom() {
    const rows = this.table.getElementsByClassName("row");
    let at = rows.length - 1;
    while (at >= 0 && !rows[at].getClientRects().length) at--;
    const [last, after] = [rows[at], document.querySelector(".after")];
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
    // Until the page has loaded the browser may scroll to the address's row again, and the bar's height has changed.
    if (document.readyState !== "complete")
      document.documentElement.style.scrollPaddingTop = `${this.bar.getBoundingClientRect().height}px`;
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
  layOutRest(wait = 300) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const group = this.table.querySelector("tbody:not(.laid-out)");
      if (!group || document.querySelector("dialog[open]")) return;
      this.keepStill(() => group.classList.add("laid-out"));
      this.layOutRest(20);
    }, wait);
  }

  /** Call it before a change to all rows. Those out of view then keep their height, and follow as at the opening. */
  putOffRest() {
    if (linjebok.isPlain()) return;
    const far = [...this.table.querySelectorAll("tbody.laid-out")].filter((group) => {
      const { top, bottom } = group.getBoundingClientRect();
      return bottom < -innerHeight || top > 2 * innerHeight;
    });
    for (const group of far) group.classList.remove("laid-out");
    this.layOutRest();
  }
}
