// A listing on screen: which row is at the top, and what holds there.

import { need } from "../dom.js";
import { followClock } from "../site.js";
import { showPanel } from "./panel.js";
import { applyClock, readRows } from "./rows.js";
import { reductions, speedWords } from "./speed.js";

/**
 * @typedef {import("./rows.js").Row} Row
 * @typedef {import("./speed.js").Speed} Speed
 */

// A row counts as the top one when no more than this much of the one above still shows.
const SLIVER = 10;

export class Listing {
  /** @param {HTMLTableElement} table */
  constructor(table) {
    this.table = table;
    this.bar = need(".top");
    this.rows = readRows(table);
    this.top = this.rows[0];
    /** @type {((row: Row) => Speed) | null} */
    this.train = null;
    /** @type {(row: Row) => void} */
    this.onMove = () => {};
    this.judge();
    addEventListener("scroll", () => this.track(), { passive: true });
    addEventListener("resize", () => this.track());
    addEventListener("beforeprint", () => this.labelForPrint());
  }

  async start() {
    if (applyClock(this.rows)) await this.redraw();
    followClock(() => applyClock(this.rows) && this.redraw());
    this.show();
  }

  /**
   * Shows a train's speed beside the line's, or none. `train` should start from `row.limit`.
   * @param {((row: Row) => Speed) | null} train
   */
  async setTrain(train) {
    this.train = train;
    await this.redraw();
  }

  judge() {
    for (const row of this.rows) row.speed = this.train && row.route ? this.train(row) : row.limit;
    reductions(this.rows.map((row) => row.speed)).forEach((lower, at) => {
      this.rows[at].lower = lower;
    });
  }

  async redraw() {
    const { drawLimits, drawTrain } = await import("./columns.js");
    this.judge();
    this.keepStill(() => {
      drawLimits(this.rows);
      drawTrain(this.table, this.rows, this.train !== null);
      this.show();
    });
  }

  labelForPrint() {
    for (const { element, limit, speed } of this.rows) {
      [limit, ...(this.train ? [speed] : [])].forEach((inForce, column) => {
        const cell = element.cells[column + 1];
        cell.dataset.inPrint = cell.firstElementChild ? "" : speedWords(inForce);
      });
    }
  }

  /** Pixels from the top bar down to a row. @param {Row} row */
  offset(row) {
    return row.element.getBoundingClientRect().top - this.bar.getBoundingClientRect().bottom;
  }

  /** Runs a change of layout without moving the top row. @param {() => void} change */
  keepStill(change) {
    this.track();
    const { top } = this;
    const offset = scrollY > 0 ? this.offset(top) : null;
    change();
    if (offset !== null && (!top.element.offsetHeight || Math.abs(this.offset(top) - offset) >= 1))
      this.goTo(top, offset);
  }

  /** @param {Row} row @param {number} [offset] */
  goTo(row, offset = 0) {
    const group = row.element.parentElement;
    for (const near of [group?.previousElementSibling, group]) near?.classList.add("laid-out");
    this.select(row);
    const distance = this.offset(row) - offset;
    if (Math.abs(distance) >= 1) scrollBy(0, distance);
    this.track();
  }

  /** The page opens with only what is in view laid out. The rest follows a group at a time, so that no row jumps later. */
  layOutRest() {
    const group = this.table.querySelector("tbody:not(.laid-out)");
    if (!group) return;
    this.keepStill(() => group.classList.add("laid-out"));
    setTimeout(() => this.layOutRest(), 20);
  }

  track() {
    const edge = this.bar.getBoundingClientRect().bottom + SLIVER;
    /** @param {Element} part */
    const hasBegun = (part) => {
      const { top, height } = part.getBoundingClientRect();
      return height > 0 && top <= edge;
    };
    const groups = [...this.table.tBodies];
    let at = Math.max(0, groups.findLastIndex(hasBegun));
    /** @type {Element | undefined} */
    let top;
    for (; at >= 0 && !top; at--) top = [...groups[at].getElementsByClassName("row")].findLast(hasBegun);
    const found = this.rows.find((row) => row.element === top) ?? this.rows[0];
    if (found !== this.top) this.select(found, false);
  }

  /** @param {Row} row @param {boolean} [reveal] also when the filter would hide it */
  select(row, reveal = true) {
    this.top.element.classList.remove("here");
    this.top = row;
    if (reveal) row.element.classList.add("keep");
    this.show();
  }

  show() {
    this.top.element.classList.add("here");
    showPanel(this.rows, this.rows.indexOf(this.top));
    this.onMove(this.top);
  }
}
