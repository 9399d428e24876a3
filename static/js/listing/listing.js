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
    const { top } = this;
    const offset = scrollY > 0 ? this.offset(top) : null;
    change();
    if (offset !== null) this.goTo(top, offset);
  }

  /** @param {Row} row @param {number} [offset] */
  goTo(row, offset = 0) {
    this.select(row);
    scrollBy(0, this.offset(row) - offset);
    this.track();
  }

  track() {
    const edge = this.bar.getBoundingClientRect().bottom + SLIVER;
    let [low, high, found] = [0, this.rows.length - 1, this.rows[0]];
    while (low <= high) {
      const middle = (low + high) >> 1;
      let shown = middle;
      while (shown >= low && !this.rows[shown].element.offsetHeight) shown--;
      if (shown < low || this.rows[shown].element.getBoundingClientRect().top <= edge) {
        found = shown < low ? found : this.rows[shown];
        low = middle + 1;
      } else {
        high = shown - 1;
      }
    }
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
