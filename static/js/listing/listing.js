// A listing on screen: its rows, the speeds along them, and the spot that the panel speaks of.

import { timeSpan } from "../shared/clock.js";
import { followClock } from "../shared/site.js";
import { Speeds } from "../speeds/speeds.js";
import { drawSpeeds } from "./columns.js";
import { markGaps } from "./gaps.js";
import { showPanel } from "./panel.js";
import { markPhases, readRows } from "./rows.js";
import { speedWords } from "./speed.js";
import { RowViewport } from "./viewport.js";

/**
 * @typedef {import("./rows.js").Row} Row
 * @typedef {import("../speeds/speeds.js").Conditions} Conditions
 * @typedef {object} Position The train is within `rear` to `front`.
 * @property {number} metres
 * @property {number} rear
 * @property {number} front
 * @property {(speeds: Speeds) => import("../speeds/speeds.js").Answer} answer
 * @property {(metres: number) => string} format a distance from the train, no finer than it is known
 */

export class Listing {
  /** @param {HTMLTableElement} table */
  constructor(table) {
    this.table = table;
    this.rows = readRows(table);
    this.top = this.rows[0];
    /** What the panel says under the speed, besides its reason. */
    this.remark = "";
    /** @type {Conditions["train"]} */
    this.train = null;
    /** Until a stored train's limits have loaded, the line's speed may be too high, and none is shown as current. */
    this.awaitsTrain = false;
    /** @type {Conditions["category"]} */
    this.category = null;
    /** With none, the listing goes by its top row. @type {Position | "lost" | null} */
    this.position = null;
    /** @type {(row: Row) => void} */
    this.onMove = () => {};
    /** Each is called when the spot or the speeds may have changed. @type {Set<() => void>} */
    this.watchers = new Set();
    /** What a main line adds to the look-ahead strip. @type {import("../look-ahead/strip.js").Layers | null} */
    this.layers = null;
    this.speeds = new Speeds(this.rows, { time: timeSpan() });
    this.viewport = new RowViewport(table, this.top.element, (element) => {
      this.top = this.rows.find((row) => row.element === element) ?? this.top;
      this.show();
    });
    addEventListener("beforeprint", () => this.labelForPrint());
  }

  async start() {
    if (markPhases(this.rows, timeSpan())) await this.redraw();
    else markGaps(this.rows);
    followClock(() => markPhases(this.rows, timeSpan()) && this.redraw());
    this.show();
  }

  /** Shows a train's speed in place of the line's, or none. @param {Conditions["train"]} train */
  async setTrain(train) {
    this.train = train;
    await this.redraw();
  }

  /** @param {boolean} awaits */
  awaitTrain(awaits) {
    if (awaits === this.awaitsTrain) return;
    this.awaitsTrain = awaits;
    this.show();
  }

  /** @param {Position | "lost" | null} position */
  setPosition(position) {
    this.position = position;
    this.show();
  }

  /** What holds and what comes next, at the train or else at the top row. Null while the train is lost or awaited. */
  answer() {
    const { position, speeds } = this;
    if (position === "lost" || this.awaitsTrain) return null;
    return position ? position.answer(speeds) : speeds.atStep(this.rows.indexOf(this.top));
  }

  async redraw() {
    const time = timeSpan();
    markPhases(this.rows, time);
    this.speeds = new Speeds(this.rows, { time, train: this.train, category: this.category });
    this.keepStill(() => {
      drawSpeeds(this.rows, this.speeds.held, Boolean(this.train));
      this.show();
    });
  }

  labelForPrint() {
    this.speeds.held.forEach(({ speed }, at) => {
      const cell = this.rows[at].element.cells[1];
      cell.dataset.inPrint = cell.firstElementChild ? "" : speedWords(speed);
    });
  }

  /** Runs a change of layout without moving the top row. @param {() => void} change */
  keepStill(change) {
    this.viewport.keepStill(() => {
      change();
      markGaps(this.rows);
    });
  }

  /** @param {Row} row @param {number} [offset] pixels below the top bar */
  goTo(row, offset = 0) {
    this.viewport.goTo(row.element, offset);
  }

  show() {
    showPanel(this);
    this.onMove(this.top);
    for (const watcher of this.watchers) watcher();
  }
}
